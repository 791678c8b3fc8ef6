/* From a recording to a table and an HTML page, with libfcovcp-io. */
#include <fcovcp/io.h>
#include <stdio.h>
#include <stdlib.h>

static void check(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: report RECORDING PAGE.html\n");
        return EXIT_FAILURE;
    }
    /* The file must tell its rate, as EDF does; fcovcp_reader_options_set_rate() serves others. */
    const char *const recording = argv[1];
    fcovcp_reader *reader = NULL;
    fcovcp_results *results = NULL;
    check(fcovcp_reader_create(NULL, &recording, 1, &reader));
    check(fcovcp_reader_analyse(reader, NULL, &results));

    fcovcp_report *report = NULL;
    check(fcovcp_report_create(NULL, &report));
    check(fcovcp_report_add_input(report, recording));
    check(fcovcp_report_add_reader(report, reader));
    check(fcovcp_report_print(report, results, FCOVCP_FORMAT_TABLE, stdout));
    check(fcovcp_report_save(report, results, FCOVCP_FORMAT_HTML, argv[2]));

    fcovcp_report_destroy(report);
    fcovcp_results_destroy(results);
    fcovcp_reader_destroy(reader);
    return EXIT_SUCCESS;
}
