/* Surfaces on the caller's grid, as JSON. */
#include "io/report/surfaces.h"
#include "io/settings/message.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/report/json.h"
#include "io/report/writers.h"

static size_t covariance_count(const fcovcp_report *report) {
    return fcovcp_options_keep_surfaces(report->options) ? FCOVCP_SURFACE_EIGENFUNCTION : 0;
}

size_t fcp_kept_surface_count(const fcovcp_report *report, const fcovcp_result *result) {
    return fcovcp_result_error(result)
               ? 0
               : covariance_count(report) + fcovcp_result_eigenfunction_count(result);
}

fcp_kept_surface fcp_kept_surface_at(const fcovcp_report *report, size_t number) {
    static const char *const names[] = {"before", "after", "difference"};
    size_t covariances = covariance_count(report);
    return number < covariances ? (fcp_kept_surface){names[number], (fcovcp_surface)number, 0}
                                : (fcp_kept_surface){"eigenfunctions", FCOVCP_SURFACE_EIGENFUNCTION,
                                                     number - covariances};
}

static fcovcp_status write_square(const fcp_document *document, const fcovcp_result *result,
                                  fcp_kept_surface kept) {
    const fcovcp_report *report = document->report;
    size_t side = fcp_times(report->time_count, fcovcp_result_channel_count(result));
    FCP_SCRATCH(scratch);
    double *values = fcp_arena_doubles(&scratch, side, side);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcovcp_result_surface(result, kept.surface, kept.index, report->times,
                                  report->time_count, values));
    for (size_t row = 0; row < side; row++) {
        FCP_TRY(fcp_tree_print(document->stream, row ? ",\n    " : "[\n    ",
                               fcp_tree_reals(values + row * side, side)));
    }
    fcp_print(document->stream, "]");
    return FCOVCP_OK;
}

static fcovcp_status write_names(const fcp_document *document, const fcovcp_result *result) {
    FILE *stream = document->stream;
    FCP_TRY(fcp_tree_print(stream, "{\"channel\": ", fcp_tree_text(fcovcp_result_channel(result))));
    FCP_TRY(fcp_tree_print(stream, ", \"band\": ", fcp_tree_text(fcovcp_result_band(result))));
    if (fcovcp_result_error(result)) {
        return fcp_tree_print(stream, ", \"error\": ",
                              fcp_tree_text(fcp_with_flags(fcovcp_result_error(result)).text));
    }
    fcp_print(stream, ", \"channels\": %zu, \"change\": %zu", fcovcp_result_channel_count(result),
              fcovcp_change_epoch(fcovcp_result_change(result)));
    return FCOVCP_OK;
}

static fcovcp_status write_result(const fcp_document *document, size_t index) {
    const fcovcp_result *result = fcovcp_results_at(document->results, index);
    fcp_print(document->stream, "%s", fcp_json_separator(index));
    FCP_TRY(write_names(document, result));
    int in_list = 0;
    for (size_t i = 0; i < fcp_kept_surface_count(document->report, result); i++) {
        fcp_kept_surface kept = fcp_kept_surface_at(document->report, i);
        fcp_print(document->stream, ",\n   ");
        if (!in_list) {
            in_list = kept.surface == FCOVCP_SURFACE_EIGENFUNCTION;
            fcp_print(document->stream, "\"%s\": %s", kept.name, in_list ? "[" : "");
        }
        FCP_TRY(write_square(document, result, kept));
    }
    fcp_print(document->stream, "%s}", in_list ? "]" : "");
    return FCOVCP_OK;
}

fcovcp_status fcp_write_surfaces(const fcp_document *document) {
    const fcovcp_report *report = document->report;
    if (!covariance_count(report) && !fcovcp_options_eigenfunctions(report->options)) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "the options keep no surfaces and no eigenfunctions");
    }
    FCP_TRY(fcp_json_begin(document->stream, document->report, FCOVCP_JOB_DETECT));
    FCP_TRY(fcp_tree_print(document->stream,
                           ",\n \"times\": ", fcp_tree_reals(report->times, report->time_count)));
    return fcp_json_finish(document, write_result);
}
