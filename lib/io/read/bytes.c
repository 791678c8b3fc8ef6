#include "io/read/bytes.h"

#include "core/error.h"
#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static fcovcp_status fail_with(int code) {
    if (code == EINTR) {
        return FCP_FAIL(FCOVCP_ERROR_CANCELLED, "a signal interrupted the reading");
    }
    char cause[128] = "unknown error";
    (void)strerror_r(code, cause, sizeof cause);
    return FCP_FAIL(FCOVCP_ERROR_FILE, "cannot be read: %s", cause);
}

fcovcp_status fcp_bytes_open(fcp_bytes *bytes, const char *path) {
    int standard = strcmp(path, "-") == 0;
    bytes->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    bytes->owned = !standard && bytes->descriptor >= 0;
    struct stat facts;
    if (bytes->descriptor < 0 || fstat(bytes->descriptor, &facts) != 0) {
        return fail_with(errno);
    }
    if (S_ISDIR(facts.st_mode)) {
        return fail_with(EISDIR);
    }
    off_t origin = lseek(bytes->descriptor, 0, SEEK_CUR);
    if (S_ISREG(facts.st_mode) && origin >= 0 && origin <= facts.st_size) {
        bytes->is_file = 1;
        bytes->origin = (uint64_t)origin;
        bytes->size = (uint64_t)(facts.st_size - origin);
    }
    return FCOVCP_OK;
}

void fcp_bytes_close(fcp_bytes *bytes) {
    if (bytes->owned) {
        (void)close(bytes->descriptor);
    }
    free(bytes->buffer);
    *bytes = (fcp_bytes){0};
}

static fcovcp_status make_room(fcp_bytes *bytes, size_t count) {
    if (bytes->available > 0) {
        memmove(bytes->buffer, bytes->next, bytes->available);
    }
    bytes->next = bytes->buffer;
    char *buffer = fcp_grow(bytes->buffer, &bytes->capacity, count, 1);
    if (!buffer) {
        return FCOVCP_ERROR_MEMORY;
    }
    bytes->next = bytes->buffer = buffer;
    return FCOVCP_OK;
}

fcovcp_status fcp_bytes_fill(fcp_bytes *bytes, size_t least, size_t most) {
    if (bytes->available >= least) {
        return FCOVCP_OK;
    }
    most = fcp_max(least, most);
    FCP_TRY(make_room(bytes, most));
    while (bytes->available < least && !bytes->ended) {
        char *end = bytes->next + bytes->available;
        size_t room = most - bytes->available;
        off_t offset = (off_t)(bytes->origin + bytes->position + bytes->available);
        ssize_t count = bytes->is_file ? pread(bytes->descriptor, end, room, offset)
                                       : read(bytes->descriptor, end, room);
        if (count < 0) {
            return fail_with(errno);
        }
        bytes->available += (size_t)count;
        bytes->ended = count == 0;
    }
    return FCOVCP_OK;
}

void fcp_bytes_take(fcp_bytes *bytes, size_t count) {
    bytes->next += count;
    bytes->available -= count;
    bytes->position += count;
}

fcovcp_status fcp_bytes_fetch(fcp_bytes *bytes, uint64_t position, size_t count) {
    bytes->position = position;
    bytes->available = 0;
    bytes->ended = 0;
    FCP_TRY(fcp_bytes_fill(bytes, count, count));
    if (bytes->available < count) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "the file became shorter while it was read");
    }
    return FCOVCP_OK;
}

double fcp_bytes_fraction(const fcp_bytes *bytes) {
    return bytes->size > 0 ? (double)bytes->position / (double)bytes->size : 0;
}
