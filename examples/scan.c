/* From a recording to its timeline and a page, with libfcovcp-io. */
#include <fcovcp/io.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: scan RECORDING PAGE.html\n");
        return EXIT_FAILURE;
    }
    /* The file must tell its rate, as EDF does; fcovcp_reader_options_set_rate() serves others. */
    const char *const recording = argv[1];
    fcovcp_reader *reader = NULL;
    fcovcp_events *events = NULL;
    fcovcp_report *report = NULL;
    const int failed =
        fcovcp_reader_create(NULL, &recording, 1, &reader) ||
        fcovcp_reader_scan(reader, NULL, &events) || fcovcp_report_create(NULL, &report) ||
        fcovcp_report_add_input(report, recording) || fcovcp_report_add_reader(report, reader) ||
        fcovcp_report_print_events(report, events, FCOVCP_FORMAT_BRIEF, stdout) ||
        fcovcp_report_save_events(report, events, FCOVCP_FORMAT_HTML, argv[2]);
    if (failed) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
    }
    fcovcp_report_destroy(report);
    fcovcp_events_destroy(events);
    fcovcp_reader_destroy(reader);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
