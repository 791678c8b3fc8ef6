/* Windows has no stream into memory. A temporary file is the nearest: it stays in the cache. */
#include "os/capture.h"

#include "os/windows/native.h"

#include <errno.h>
#include <stdlib.h>

int fcp_capture_open(fcp_capture *capture) {
    *capture = (fcp_capture){0};
    wchar_t folder[MAX_PATH + 1];
    wchar_t name[MAX_PATH];
    if (!GetTempPathW(MAX_PATH + 1, folder) || !GetTempFileNameW(folder, L"fcp", 0, name)) {
        return fcp_last_code();
    }
    HANDLE handle = CreateFileW(name, GENERIC_READ | GENERIC_WRITE, 0, NULL, CREATE_ALWAYS,
                                FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        const int code = fcp_last_code();
        DeleteFileW(name);
        return code;
    }
    return fcp_handle_to_stream(handle, "w+b", &capture->stream);
}

static int read_back(fcp_capture *capture) {
    const int64_t size = _ftelli64(capture->stream);
    if (size < 0 || _fseeki64(capture->stream, 0, SEEK_SET) != 0) {
        return errno;
    }
    capture->bytes = calloc((size_t)size + 1, 1);
    if (!capture->bytes) {
        return ENOMEM;
    }
    capture->size = fread(capture->bytes, 1, (size_t)size, capture->stream);
    return capture->size == (size_t)size ? 0 : EIO;
}

int fcp_capture_close(fcp_capture *capture) {
    const int code = read_back(capture);
    (void)fclose(capture->stream);
    return code;
}
