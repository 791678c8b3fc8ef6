/* From a format to its writer of timelines. */
#include "core/error.h"
#include "io/report/events/writers.h"

#include <fcovcp/io/events.h>

static fcovcp_status (*const writers[])(const fcp_timeline *) = {
    [FCOVCP_FORMAT_TABLE] = fcp_timeline_table, [FCOVCP_FORMAT_WARNINGS] = fcp_timeline_warnings,
    [FCOVCP_FORMAT_CSV] = fcp_timeline_csv,     [FCOVCP_FORMAT_JSON] = fcp_timeline_json,
    [FCOVCP_FORMAT_HTML] = fcp_timeline_html,   [FCOVCP_FORMAT_BRIEF] = fcp_timeline_brief,
};

typedef struct {
    const fcovcp_events *events;
    const fcovcp_report *report;
    fcovcp_format format;
} request;

static fcovcp_status check(const request *asked) {
    FCP_REQUIRE(asked->events, "the events are NULL");
    FCP_REQUIRE(asked->report, "the report is NULL");
    FCP_REQUIRE((size_t)asked->format < sizeof writers / sizeof *writers && writers[asked->format],
                "events cannot be written in format %d", (int)asked->format);
    return FCOVCP_OK;
}

static fcovcp_status write_timeline(const void *context, FILE *stream) {
    const request *asked = context;
    FCP_SCRATCH(arena);
    fcp_timeline timeline = {.events = asked->events, .report = asked->report, .stream = stream};
    FCP_TRY(fcp_timeline_prepare(&timeline, &arena));
    return writers[asked->format](&timeline);
}

fcovcp_status fcovcp_report_print_events(const fcovcp_report *report, const fcovcp_events *events,
                                         fcovcp_format format, FILE *file) {
    const request asked = {events, report, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(file);
    return fcp_write_stream(file, "the output", write_timeline, &asked);
}

fcovcp_status fcovcp_report_save_events(const fcovcp_report *report, const fcovcp_events *events,
                                        fcovcp_format format, const char *path) {
    const request asked = {events, report, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(path);
    return fcp_write_file(path, write_timeline, &asked);
}

fcovcp_status fcovcp_report_write_events(const fcovcp_report *report, const fcovcp_events *events,
                                         fcovcp_format format, fcovcp_write_fn write,
                                         void *context) {
    const request asked = {events, report, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(write);
    return fcp_write_callback(write, context, write_timeline, &asked);
}
