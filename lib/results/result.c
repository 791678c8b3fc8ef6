#include "results/result.h"

void fcp_result_destroy(fcovcp_result *result) {
    if (!result) {
        return;
    }
    for (size_t i = 0; i < result->channel_count; i++) {
        fcovcp_basis_destroy(result->columns[i].basis);
    }
    fcp_eigenvalue_list_destroy(result->eigenvalues);
    fcp_timeline_release(&result->timeline);
    fcp_arena_release(&result->arena);
    free(result);
}

fcovcp_status fcp_result_fail(fcovcp_result *result, fcovcp_status status) {
    result->status = status;
    result->error = fcp_arena_text(&result->arena, fcovcp_last_error());
    return result->error ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

fcovcp_status fcp_result_warn(fcovcp_result *result, fcovcp_warning warning, const char *format,
                              ...) {
    char text[FCP_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    const char *kept = fcp_arena_text(&result->arena, text);
    const size_t count = result->warning_count;
    fcp_warning *warnings = fcp_arena_take(&result->arena, count + 1, sizeof *warnings);
    if (!warnings) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        warnings[i] = result->warnings[i];
    }
    warnings[result->warning_count++] = (fcp_warning){warning, kept};
    result->warnings = warnings;
    return FCOVCP_OK;
}
