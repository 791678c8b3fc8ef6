/* fcovcp detect: from files to results, and from results to each output that was asked for. */
#include "cli.h"

#include <stdlib.h>

enum {
    MOST_SURFACE_POINTS = 8192
};

typedef struct {
    fcovcp_options *options;
    fcovcp_report *report;
    fcovcp_reader *reader;
    fcovcp_results *results;
    fcovcp_format format;
} session;

static const struct {
    const char *flag;
    fcovcp_format format;
} file_outputs[] = {
    {"report", FCOVCP_FORMAT_HTML},
    {"surfaces", FCOVCP_FORMAT_SURFACES},
    {"error-law", FCOVCP_FORMAT_ERROR_LAW},
};

enum {
    FILE_OUTPUTS = sizeof file_outputs / sizeof *file_outputs
};

static fcovcp_status check_flags(const cli_arguments *arguments, const fcovcp_options *options) {
    TRY(cli_exclude(arguments, "surface-points", "surface-times"));
    if (cli_text(arguments, "error-law") && fcovcp_options_confidence(options) == 0) {
        return MISUSE("--error-law needs the interval; leave out --no-interval");
    }
    TRY(cli_need(arguments, "surface-points", "surfaces"));
    TRY(cli_need(arguments, "surface-times", "surfaces"));
    return cli_need(arguments, "reach", "error-law");
}

static fcovcp_status set_even_times(const cli_arguments *arguments, fcovcp_report *report) {
    static double times[MOST_SURFACE_POINTS];
    size_t count = 0;
    TRY(cli_count(arguments, "surface-points", &count));
    if (count < 1 || count > MOST_SURFACE_POINTS) {
        return MISUSE("--surface-points: it must be 1 to %d, not %zu", MOST_SURFACE_POINTS, count);
    }
    for (size_t j = 0; j < count; j++) {
        times[j] = (double)j / (double)count;
    }
    return fcovcp_report_set_surface_times(report, times, count);
}

static fcovcp_status set_times(const cli_arguments *arguments, fcovcp_report *report) {
    if (cli_text(arguments, "surface-points")) {
        return set_even_times(arguments, report);
    }
    double *times = NULL;
    size_t count = 0;
    TRY(cli_reals(arguments, "surface-times", &times, &count));
    fcovcp_status status =
        times ? fcovcp_report_set_surface_times(report, times, count) : FCOVCP_OK;
    free(times);
    return cli_blame("surface-times", status);
}

static fcovcp_status prepare(const cli_arguments *arguments, session *run) {
    TRY(cli_make_options(arguments, &run->options));
    TRY(cli_printed_format(arguments, &run->format));
    TRY(check_flags(arguments, run->options));
    for (size_t i = 0; i < FILE_OUTPUTS; i++) {
        TRY(cli_check_output(arguments, file_outputs[i].flag));
    }
    int has_page = cli_text(arguments, "report") != NULL;
    TRY(fcovcp_options_set_keep_path(run->options, has_page));
    TRY(fcovcp_options_set_keep_surfaces(run->options,
                                         has_page || cli_text(arguments, "surfaces")));
    const int lists_eigenvalues = has_page || cli_is_on(arguments, "json");
    TRY(fcovcp_options_set_keep_eigenvalues(run->options, lists_eigenvalues ? FCOVCP_KEEP_AT_ONCE
                                                                            : FCOVCP_KEEP_NEVER));

    size_t reach = 0;
    TRY(cli_make_report(arguments, run->options, &run->report));
    TRY(cli_count(arguments, "reach", &reach));
    TRY(cli_blame("reach", fcovcp_report_set_reach(run->report, reach)));
    return set_times(arguments, run->report);
}

static fcovcp_status analyse(const cli_arguments *arguments, session *run) {
    TRY(cli_open_input(arguments, &run->reader));
    TRY(fcovcp_reader_analyse(run->reader, run->options, &run->results));
    return fcovcp_report_add_reader(run->report, run->reader);
}

static fcovcp_status save_files(const cli_arguments *arguments, const session *run) {
    for (size_t i = 0; i < FILE_OUTPUTS; i++) {
        const char *path = cli_text(arguments, file_outputs[i].flag);
        if (path) {
            TRY(fcovcp_report_save(run->report, run->results, file_outputs[i].format, path));
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status print(const session *run) {
    cli_end_progress();
    TRY(fcovcp_report_print(run->report, run->results, run->format, stdout));
    /* Last, so that a long table does not push them off the screen. */
    (void)fcovcp_report_print(run->report, run->results, FCOVCP_FORMAT_WARNINGS, stderr);
    return FCOVCP_OK;
}

static fcovcp_status detect(const cli_arguments *arguments, session *run) {
    TRY(prepare(arguments, run));
    TRY(analyse(arguments, run));
    TRY(save_files(arguments, run));
    return print(run);
}

static fcovcp_status run_detect(const cli_arguments *arguments) {
    session run = {.format = FCOVCP_FORMAT_BRIEF};
    fcovcp_status status = detect(arguments, &run);
    fcovcp_results_destroy(run.results);
    fcovcp_reader_destroy(run.reader);
    fcovcp_report_destroy(run.report);
    fcovcp_options_destroy(run.options);
    return status;
}

static const cli_flag reworded_flags[] = {
    {"preset", NULL,
     "`paper` is the paper's test, and `paper-application` adds the cube root and drops outliers; "
     "other flags override it wherever they stand"},
    {0},
};

static const cli_flag output_flags[] = {
    {"all", NULL, "the table lists every result, not only the significant ones"},
    {"json", NULL, "print JSON in place of the table"},
    {"csv", NULL, "print CSV in place of the table"},
    {"report", "FILE.html", "write a page with an overview and plots"},
    {"error-law", "FILE.csv", "write the paper's limit law of each change's error in location"},
    {"reach", "N",
     "the largest error in that law, in epochs (twice the interval's width, at least 20)"},
    {"surfaces", "FILE.json",
     "write the covariance before and after the change, and the difference"},
    {"surface-points", "N", "give surfaces at the times j/N of an epoch (50)"},
    {"surface-times", "T1,T2", "give surfaces at these times, from 0 to 1"},
    {0},
};

static const cli_group groups[] = {
    {NULL, CLI_READER, NULL},
    {NULL, CLI_JOB, reworded_flags},
    {"Output", CLI_OWN, output_flags},
    {0},
};

const cli_command cli_detect = {
    .name = "detect",
    .operands = "FILE...",
    .summary = "test a recording for a change, and say when it happened",
    .description = "Tests each channel and band for a change in covariance. A FILE is EDF, BDF, "
                   "delimited text, .npy or raw binary, and - is standard input. Several files are "
                   "joined in order.",
    .job = FCOVCP_JOB_DETECT,
    .groups = groups,
    .run = run_detect,
};
