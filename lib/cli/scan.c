/* fcovcp scan: from files to one timeline, and from that to each output that was asked for. */
#include "cli.h"

typedef struct {
    fcovcp_options *options;
    fcovcp_report *report;
    fcovcp_reader *reader;
    fcovcp_events *events;
} session;

static fcovcp_status scan(const cli_arguments *arguments, session *run) {
    fcovcp_format format = FCOVCP_FORMAT_BRIEF;
    TRY(cli_make_options(arguments, &run->options));
    TRY(cli_printed_format(arguments, &format));
    TRY(cli_check_output(arguments, "report"));
    TRY(cli_make_report(arguments, run->options, &run->report));
    TRY(cli_open_input(arguments, &run->reader));
    TRY(fcovcp_reader_scan(run->reader, run->options, &run->events));
    TRY(fcovcp_report_add_reader(run->report, run->reader));

    const char *page = cli_text(arguments, "report");
    if (page) {
        TRY(fcovcp_report_save_events(run->report, run->events, FCOVCP_FORMAT_HTML, page));
    }
    cli_end_progress();
    TRY(fcovcp_report_print_events(run->report, run->events, format, stdout));
    (void)fcovcp_report_print_events(run->report, run->events, FCOVCP_FORMAT_WARNINGS, stderr);
    return FCOVCP_OK;
}

static fcovcp_status run_scan(const cli_arguments *arguments) {
    session run = {0};
    const fcovcp_status status = scan(arguments, &run);
    fcovcp_events_destroy(run.events);
    fcovcp_reader_destroy(run.reader);
    fcovcp_report_destroy(run.report);
    fcovcp_options_destroy(run.options);
    return status;
}

static const cli_flag reworded_flags[] = {
    {"alpha", NULL, "the chance of any event in a recording that only wanders (0.05)"},
    {0},
};

static const cli_flag output_flags[] = {
    {"all", NULL, "list every event, with its intervals and p-value, and every burst"},
    {"json", NULL, "print JSON in place of the list"},
    {"csv", NULL, "print CSV, with a row for each event, in place of the list"},
    {"report", "FILE.html", "write a page with the timeline, and each event's before and after"},
    {0},
};

static const cli_group groups[] = {
    {NULL, CLI_READER, NULL},
    {NULL, CLI_JOB, reworded_flags},
    {"Output", CLI_OWN, output_flags},
    {0},
};

const cli_command cli_scan = {
    .name = "scan",
    .operands = "FILE...",
    .summary = "explore a recording: when it changed, where, in what and by how much",
    .description = "Lists the events of a whole recording, over all channels and bands, and allows "
                   "for its wander and artefacts. A FILE of - is standard input. Several files are "
                   "joined in order.",
    .job = FCOVCP_JOB_SCAN,
    .groups = groups,
    .run = run_scan,
};
