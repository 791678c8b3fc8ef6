/* fcovcp detect: from files to results, and from results to each output that was asked for. */
#include "detect.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_SURFACE_POINTS = 8192
};

typedef struct {
    fcovcp_options *options;
    fcovcp_report *report;
    fcovcp_reader *reader;
    fcovcp_results *results;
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

static fcovcp_status check_needs(const cli_arguments *arguments, const char *flag,
                                 const char *needed) {
    return cli_text(arguments, flag) && !cli_text(arguments, needed)
               ? MISUSE("--%s needs --%s", flag, needed)
               : FCOVCP_OK;
}

static fcovcp_status check_flags(const cli_arguments *arguments, const fcovcp_options *options) {
    if (cli_is_on(arguments, "json") && cli_is_on(arguments, "csv")) {
        return MISUSE("choose --json or --csv, not both");
    }
    if (cli_text(arguments, "surface-points") && cli_text(arguments, "surface-times")) {
        return MISUSE("choose --surface-points or --surface-times, not both");
    }
    if (cli_text(arguments, "error-law") && fcovcp_options_confidence(options) == 0) {
        return MISUSE("--error-law needs the interval; leave out --no-interval");
    }
    TRY(check_needs(arguments, "surface-points", "surfaces"));
    TRY(check_needs(arguments, "surface-times", "surfaces"));
    return check_needs(arguments, "reach", "error-law");
}

static int is_same_file(const char *first, const char *second) {
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* Finds a slip in an output's path before the analysis, and not after it. */
static fcovcp_status check_output(const cli_arguments *arguments, const char *flag) {
    const char *path = cli_text(arguments, flag);
    if (!path) {
        return FCOVCP_OK;
    }
    for (size_t i = 0; i < arguments->file_count; i++) {
        if (is_same_file(path, arguments->files[i])) {
            return MISUSE("--%s would replace the input %s", flag, path);
        }
    }
    char *copy = strdup(path);
    int is_writable =
        copy && (access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(copy), W_OK) == 0));
    int cause = is_writable ? 0 : errno;
    free(copy);
    return cause ? FAIL(FCOVCP_ERROR_FILE, "cannot write %s: %s", path, strerror(cause))
                 : FCOVCP_OK;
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

/* Records what bears on the results but is not among the options. */
static fcovcp_status describe_run(const cli_arguments *arguments, fcovcp_report *report) {
    static const char *const recorded[] = {"rate", "channels", "raw", "grid", "basis"};
    for (size_t i = 0; i < arguments->file_count; i++) {
        TRY(fcovcp_report_add_input(report, arguments->files[i]));
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        for (size_t j = 0; j < sizeof recorded / sizeof *recorded; j++) {
            if (strcmp(arguments->given[i].name, recorded[j]) == 0) {
                TRY(fcovcp_report_add_setting(report, recorded[j], arguments->given[i].value));
            }
        }
    }
    return cli_is_on(arguments, "curves") ? fcovcp_report_add_setting(report, "curves", NULL)
                                          : FCOVCP_OK;
}

static fcovcp_status prepare(const cli_arguments *arguments, session *run) {
    TRY(cli_make_options(arguments, &run->options));
    TRY(check_flags(arguments, run->options));
    for (size_t i = 0; i < FILE_OUTPUTS; i++) {
        TRY(check_output(arguments, file_outputs[i].flag));
    }
    int has_page = cli_text(arguments, "report") != NULL;
    TRY(fcovcp_options_set_keep_path(run->options, has_page));
    TRY(fcovcp_options_set_keep_surfaces(run->options,
                                         has_page || cli_text(arguments, "surfaces")));

    size_t reach = 0;
    TRY(fcovcp_report_create(run->options, &run->report));
    TRY(cli_count(arguments, "reach", &reach));
    TRY(cli_blame("reach", fcovcp_report_set_reach(run->report, reach)));
    TRY(set_times(arguments, run->report));
    return describe_run(arguments, run->report);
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

static fcovcp_status print(const cli_arguments *arguments, const session *run) {
    fcovcp_format format = cli_is_on(arguments, "csv") ? FCOVCP_FORMAT_CSV : FCOVCP_FORMAT_TABLE;
    format = cli_is_on(arguments, "json") ? FCOVCP_FORMAT_JSON : format;
    cli_end_progress();
    TRY(fcovcp_report_print(run->report, run->results, format, stdout));
    /* Last, so that a long table does not push them off the screen. */
    (void)fcovcp_report_print(run->report, run->results, FCOVCP_FORMAT_WARNINGS, stderr);
    return FCOVCP_OK;
}

static fcovcp_status detect(const cli_arguments *arguments, session *run) {
    TRY(prepare(arguments, run));
    TRY(analyse(arguments, run));
    TRY(save_files(arguments, run));
    return print(arguments, run);
}

fcovcp_status cli_run_detect(const cli_arguments *arguments) {
    session run = {0};
    fcovcp_status status = detect(arguments, &run);
    fcovcp_results_destroy(run.results);
    fcovcp_reader_destroy(run.reader);
    fcovcp_report_destroy(run.report);
    fcovcp_options_destroy(run.options);
    return status;
}
