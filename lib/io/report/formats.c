/* From a format to its writer. */
#include "core/error.h"
#include "io/report/writers.h"

static fcovcp_status (*const writers[])(const fcp_document *) = {
    [FCOVCP_FORMAT_TABLE] = fcp_write_table,
    [FCOVCP_FORMAT_WARNINGS] = fcp_write_warnings,
    [FCOVCP_FORMAT_CSV] = fcp_write_csv,
    [FCOVCP_FORMAT_JSON] = fcp_write_json,
    [FCOVCP_FORMAT_HTML] = fcp_write_html,
    [FCOVCP_FORMAT_SURFACES] = fcp_write_surfaces,
    [FCOVCP_FORMAT_ERROR_LAW] = fcp_write_error_law,
    [FCOVCP_FORMAT_BRIEF] = fcp_write_brief,
};

typedef struct {
    const fcovcp_report *report;
    const fcovcp_results *results;
    fcovcp_format format;
} request;

static fcovcp_status check(const request *asked) {
    FCP_REQUIRE(asked->report, "the report is NULL");
    FCP_REQUIRE(asked->results, "the results are NULL");
    FCP_REQUIRE((size_t)asked->format < sizeof writers / sizeof *writers, "there is no format %d",
                (int)asked->format);
    return FCOVCP_OK;
}

static fcovcp_status write_document(const void *context, FILE *stream) {
    const request *asked = context;
    return writers[asked->format](&(fcp_document){asked->report, asked->results, stream});
}

fcovcp_status fcovcp_report_print(const fcovcp_report *report, const fcovcp_results *results,
                                  fcovcp_format format, FILE *file) {
    request asked = {report, results, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(file);
    return fcp_write_stream(file, "the output", write_document, &asked);
}

fcovcp_status fcovcp_report_save(const fcovcp_report *report, const fcovcp_results *results,
                                 fcovcp_format format, const char *path) {
    request asked = {report, results, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(path);
    return fcp_write_file(path, write_document, &asked);
}

fcovcp_status fcovcp_report_write(const fcovcp_report *report, const fcovcp_results *results,
                                  fcovcp_format format, fcovcp_write_fn write, void *context) {
    request asked = {report, results, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(write);
    return fcp_write_callback(write, context, write_document, &asked);
}
