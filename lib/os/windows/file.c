#include "os/file.h"

#include "os/clock.h"
#include "os/windows/native.h"

#include <errno.h>
#include <io.h>
#include <string.h>

int fcp_file_open(const char *path, int *descriptor) {
    HANDLE handle = NULL;
    const int code = fcp_handle_open(path, GENERIC_READ, OPEN_EXISTING, &handle);
    return code != 0 ? code : fcp_handle_to_descriptor(handle, descriptor);
}

/* Reads go straight to the system, which has no text mode. */
int fcp_standard_input(void) {
    return _fileno(stdin);
}

void fcp_file_close(int descriptor) {
    if (descriptor >= 0) {
        (void)_close(descriptor);
    }
}

int fcp_file_examine(int descriptor, fcp_file_facts *facts) {
    return fcp_handle_examine(fcp_handle_of(descriptor), facts);
}

int fcp_file_position(int descriptor, uint64_t *position) {
    LARGE_INTEGER offset = {.QuadPart = 0};
    if (!SetFilePointerEx(fcp_handle_of(descriptor), offset, &offset, FILE_CURRENT)) {
        return fcp_last_code();
    }
    *position = (uint64_t)offset.QuadPart;
    return 0;
}

static int read_from(int descriptor, OVERLAPPED *place, void *bytes, size_t room, size_t *count) {
    const DWORD most = room < MAXLONG ? (DWORD)room : MAXLONG;
    DWORD given = 0;
    SetLastError(ERROR_SUCCESS);
    const BOOL succeeded = ReadFile(fcp_handle_of(descriptor), bytes, most, &given, place);
    const DWORD error = GetLastError();
    *count = given;
    /* A console that Ctrl-C has interrupted reports success. */
    const int is_end = error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF ||
                       (succeeded && error != ERROR_OPERATION_ABORTED);
    return given > 0 || is_end ? 0 : fcp_last_code();
}

int fcp_file_read(int descriptor, void *bytes, size_t room, size_t *count) {
    return read_from(descriptor, NULL, bytes, room, count);
}

int fcp_file_read_at(int descriptor, uint64_t position, void *bytes, size_t room, size_t *count) {
    OVERLAPPED place = {.Offset = (DWORD)position, .OffsetHigh = (DWORD)(position >> 32U)};
    return read_from(descriptor, &place, bytes, room, count);
}

/* A pipe cannot be waited on, so it is looked into again and again. */
int fcp_file_is_ready(int descriptor, double seconds) {
    HANDLE handle = fcp_handle_of(descriptor);
    const double end = fcp_clock_seconds() + seconds;
    DWORD waiting = 0;
    while (GetFileType(handle) == FILE_TYPE_PIPE &&
           PeekNamedPipe(handle, NULL, 0, NULL, &waiting, NULL) && waiting == 0) {
        if (fcp_clock_seconds() >= end) {
            return 0;
        }
        Sleep(1);
    }
    return 1;
}

int fcp_stream_open(const char *path, const char *mode, FILE **stream) {
    const DWORD writing = *mode == 'a' ? FILE_APPEND_DATA | SYNCHRONIZE : GENERIC_WRITE;
    const DWORD creating = *mode == 'a' ? OPEN_ALWAYS : CREATE_ALWAYS;
    HANDLE handle = NULL;
    const int code = *mode == 'r' ? fcp_handle_open(path, GENERIC_READ, OPEN_EXISTING, &handle)
                                  : fcp_handle_open(path, writing, creating, &handle);
    return code != 0 ? code : fcp_handle_to_stream(handle, mode, stream);
}

fcp_cause fcp_cause_of(int code) {
    fcp_cause cause = {"unknown error"};
    (void)strerror_s(cause.text, sizeof cause.text, code);
    return cause;
}
