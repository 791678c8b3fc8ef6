#include "io/report/output.h"

#include "core/system_error.h"
#include "os/capture.h"
#include "os/draft.h"
#include "os/locale.h"

#include <stdlib.h>

void fcp_print(FILE *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stream, format, arguments);
    va_end(arguments);
}

void fcp_put(FILE *stream, const void *bytes, size_t count) {
    (void)fwrite(bytes, 1, count, stream);
}

static fcovcp_status status_of(int code, const char *name) {
    return code == 0 ? FCOVCP_OK : FCP_FAIL_SYSTEM(code, "cannot write %s", name);
}

fcovcp_status fcp_write_stream(FILE *stream, const char *name, fcp_content_fn content,
                               const void *context) {
    fcp_plain_locale locale;
    FCP_TRY(status_of(fcp_plain_locale_enter(&locale), name));
    errno = 0;
    fcovcp_status status = content(context, stream);
    if (status == FCOVCP_OK && (fflush(stream) != 0 || ferror(stream))) {
        status = status_of(errno != 0 ? errno : EIO, name);
    }
    fcp_plain_locale_leave(&locale);
    return status;
}

fcovcp_status fcp_write_callback(fcovcp_write_fn write, void *write_context, fcp_content_fn content,
                                 const void *context) {
    const char *const name = "the output";
    fcp_capture capture;
    FCP_TRY(status_of(fcp_capture_open(&capture), name));
    fcovcp_status status = fcp_write_stream(capture.stream, name, content, context);
    const int code = fcp_capture_close(&capture);
    status = status == FCOVCP_OK ? status_of(code, name) : status;
    if (status == FCOVCP_OK && capture.size > 0) {
        /* The callback may set a message of its own. */
        fcp_set_message("the callback did not take the output");
        status = write(write_context, capture.bytes, capture.size);
    }
    free(capture.bytes);
    return status;
}

fcovcp_status fcp_write_file(const char *path, fcp_content_fn content, const void *context) {
    fcp_draft draft;
    FCP_TRY(status_of(fcp_draft_open(path, &draft), path));
    const fcovcp_status status = fcp_write_stream(draft.stream, path, content, context);
    if (status != FCOVCP_OK) {
        fcp_draft_discard(&draft);
        return status;
    }
    return status_of(fcp_draft_keep(&draft), path);
}
