#include "io/source/bytes.h"

#include "core/memory.h"
#include "core/system_error.h"
#include "io/source/bounds.h"

#include <string.h>

static fcovcp_status ask_to_go_on(const fcp_interrupt *interrupt) {
    return interrupt && interrupt->ask && interrupt->ask(interrupt->context, 0) != 0
               ? FCP_FAIL(FCOVCP_ERROR_CANCELLED, "a signal interrupted the reading")
               : FCOVCP_OK;
}

static fcovcp_status open_descriptor(fcp_bytes *bytes, const char *path) {
    if (strcmp(path, "-") == 0) {
        bytes->descriptor = fcp_standard_input();
        return FCOVCP_OK;
    }
    int code = 0;
    /* Opening a named pipe waits for its writer. */
    while ((code = fcp_file_open(path, &bytes->descriptor)) == EINTR) {
        FCP_TRY(ask_to_go_on(bytes->interrupt));
    }
    bytes->owned = code == 0;
    return code == 0 ? FCOVCP_OK : FCP_FAIL_SYSTEM(code, "cannot be read");
}

fcovcp_status fcp_bytes_open(fcp_bytes *bytes, const char *path) {
    FCP_TRY(open_descriptor(bytes, path));
    fcp_file_facts facts;
    int code = fcp_file_examine(bytes->descriptor, &facts);
    if (code != 0 || facts.kind == FCP_FILE_FOLDER) {
        return FCP_FAIL_SYSTEM(code != 0 ? code : EISDIR, "cannot be read");
    }
    uint64_t origin = 0;
    if (facts.kind == FCP_FILE_REGULAR && fcp_file_position(bytes->descriptor, &origin) == 0 &&
        origin <= facts.size) {
        bytes->is_file = 1;
        bytes->origin = origin;
        bytes->size = facts.size - origin;
    }
    return FCOVCP_OK;
}

void fcp_bytes_close(fcp_bytes *bytes) {
    if (bytes->owned) {
        fcp_file_close(bytes->descriptor);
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
        uint64_t offset = bytes->origin + bytes->position + bytes->available;
        size_t count = 0;
        int code = bytes->is_file ? fcp_file_read_at(bytes->descriptor, offset, end, room, &count)
                                  : fcp_file_read(bytes->descriptor, end, room, &count);
        if (code == EINTR) {
            FCP_TRY(ask_to_go_on(bytes->interrupt));
            continue;
        }
        if (code != 0) {
            return FCP_FAIL_SYSTEM(code, "cannot be read");
        }
        bytes->available += count;
        bytes->ended = count == 0;
    }
    return FCOVCP_OK;
}

void fcp_bytes_take(fcp_bytes *bytes, size_t count) {
    bytes->next += count;
    bytes->available -= count;
    bytes->position += count;
}

fcovcp_status fcp_bytes_fill_all(fcp_bytes *bytes, size_t limit) {
    while (!bytes->ended && bytes->available <= limit) {
        FCP_TRY(fcp_bytes_fill(bytes, bytes->available + 1,
                               2 * bytes->available + FCP_TEXT_CHUNK_BYTES));
    }
    if (bytes->available > limit) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "it is past the limit of %zu bytes", limit);
    }
    FCP_TRY(make_room(bytes, bytes->available + 1));
    bytes->next[bytes->available] = '\0';
    return FCOVCP_OK;
}

void fcp_bytes_seek(fcp_bytes *bytes, uint64_t position) {
    bytes->position = position;
    bytes->available = 0;
    bytes->ended = 0;
}

fcovcp_status fcp_bytes_fetch(fcp_bytes *bytes, uint64_t position, size_t count) {
    fcp_bytes_seek(bytes, position);
    FCP_TRY(fcp_bytes_fill(bytes, count, count));
    if (bytes->available < count) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "the file became shorter while it was read");
    }
    return FCOVCP_OK;
}

double fcp_bytes_fraction(const fcp_bytes *bytes) {
    return bytes->size > 0 ? (double)bytes->position / (double)bytes->size : 0;
}
