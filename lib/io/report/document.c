#include "io/report/document.h"

#include "core/error.h"

fcovcp_status fcp_write_results(const fcp_document *document,
                                fcovcp_status (*write)(const fcp_document *, size_t index)) {
    void *context = NULL;
    fcovcp_progress_fn progress = fcovcp_options_progress(document->report->options, &context);
    size_t count = fcovcp_results_count(document->results);
    for (size_t i = 0; i < count && !ferror(document->stream); i++) {
        if (progress && progress(context, (double)i / (double)count)) {
            return FCP_FAIL(FCOVCP_ERROR_CANCELLED, "writing was cancelled");
        }
        FCP_TRY(write(document, i));
    }
    return FCOVCP_OK;
}
