#include "os/file.h"

#include "os/posix/facts.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

int fcp_file_open(const char *path, int *descriptor) {
    const int opened = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (opened < 0) {
        return errno;
    }
    struct stat status;
    if (fstat(opened, &status) == 0 && S_ISDIR(status.st_mode)) {
        fcp_file_close(opened);
        return EISDIR;
    }
    *descriptor = opened;
    return 0;
}

int fcp_standard_input(void) {
    return STDIN_FILENO;
}

void fcp_file_close(int descriptor) {
    (void)close(descriptor);
}

int fcp_file_examine(int descriptor, fcp_file_facts *facts) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return errno;
    }
    *facts = fcp_facts_from(&status);
    return 0;
}

int fcp_file_position(int descriptor, uint64_t *position) {
    const off_t offset = lseek(descriptor, 0, SEEK_CUR);
    if (offset < 0) {
        return errno;
    }
    *position = (uint64_t)offset;
    return 0;
}

static int give_count(ssize_t result, size_t *count) {
    *count = result < 0 ? 0 : (size_t)result;
    return result < 0 ? errno : 0;
}

int fcp_file_read(int descriptor, void *bytes, size_t room, size_t *count) {
    return give_count(read(descriptor, bytes, room), count);
}

int fcp_file_read_at(int descriptor, uint64_t position, void *bytes, size_t room, size_t *count) {
    return give_count(pread(descriptor, bytes, room, (off_t)position), count);
}

int fcp_file_is_ready(int descriptor, double seconds) {
    struct pollfd watched = {.fd = descriptor, .events = POLLIN};
    const int ready = poll(&watched, 1, (int)(1000 * seconds));
    return ready > 0 || (ready < 0 && errno != EINTR);
}

int fcp_stream_open(const char *path, const char *mode, FILE **stream) {
    const int writing = O_WRONLY | O_CREAT | (*mode == 'a' ? O_APPEND : O_TRUNC);
    const int descriptor =
        open(path, (*mode == 'r' ? O_RDONLY : writing) | O_CLOEXEC | O_NOCTTY, 0666);
    if (descriptor < 0) {
        return errno;
    }
    *stream = fdopen(descriptor, mode);
    const int code = *stream ? 0 : errno;
    if (!*stream) {
        fcp_file_close(descriptor);
    }
    return code;
}

fcp_cause fcp_cause_of(int code) {
    fcp_cause cause = {"unknown error"};
    (void)strerror_r(code, cause.text, sizeof cause.text);
    return cause;
}
