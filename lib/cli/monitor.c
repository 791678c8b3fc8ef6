/* fcovcp monitor: alarms, printed as they happen. */
#include "continuous.h"
#include "live.h"

#include <stdlib.h>

enum {
    DEFAULT_TRAINING = 100,
    DEFAULT_HORIZON_RATIO = 3
};

typedef struct {
    fcovcp_options *options;
    cli_live input;
    fcovcp_monitor *monitor;
    size_t training;
    fcovcp_format format;

    /* The horizons that have been reported, and the alarms since. */
    size_t horizons;
    size_t alarms;
    /* For each watch, whether its failed training has been mentioned. */
    char *mentioned;
} session;

static void mention_failures(session *run) {
    for (size_t i = 0; i < fcovcp_monitor_watch_count(run->monitor); i++) {
        const fcovcp_watch *watch = fcovcp_monitor_watch_at(run->monitor, i);
        const char failed = (char)(fcovcp_watch_status(watch) != FCOVCP_OK);
        if (failed && !run->mentioned[i]) {
            (void)fcovcp_watch_print(watch, FCOVCP_FORMAT_WARNINGS, stderr);
        }
        run->mentioned[i] = failed;
    }
}

static fcovcp_status check_epoch(session *run) {
    fcovcp_monitor *monitor = run->monitor;
    TRY(fcovcp_monitor_update(monitor));
    cli_live_mention_skips(&run->input);
    mention_failures(run);
    for (const fcovcp_watch *watch; (watch = fcovcp_monitor_take_alarm(monitor)); run->alarms++) {
        TRY(fcovcp_watch_print(watch, run->format, stdout));
    }
    if (run->horizons < fcovcp_monitor_horizon_count(monitor)) {
        (void)fprintf(stderr, "note: the horizon ended after epoch %zu; alarms: %zu\n",
                      fcovcp_monitor_next_epoch(monitor) - 1, run->alarms);
        run->horizons++;
        run->alarms = 0;
    }
    return FCOVCP_OK;
}

static fcovcp_status watch_input(const cli_arguments *arguments, session *run) {
    TRY(cli_count(arguments, "train", &run->training));
    size_t horizon = DEFAULT_HORIZON_RATIO * run->training;
    TRY(cli_count(arguments, "horizon", &horizon));
    TRY(cli_make_options(arguments, &run->options));
    TRY(cli_live_open(arguments, run->options, 1, &run->input));
    const fcovcp_stream *stream = fcovcp_feed_stream(run->input.feed);
    TRY(fcovcp_monitor_create(run->options, stream, run->training, horizon, &run->monitor));
    TRY(fcovcp_monitor_set_renewal(run->monitor, cli_is_on(arguments, "retrain")));
    run->mentioned = calloc(fcovcp_monitor_watch_count(run->monitor), 1);
    if (!run->mentioned) {
        return NO_MEMORY();
    }
    while (fcovcp_monitor_phase(run->monitor) != FCOVCP_PHASE_FINISHED) {
        TRY(cli_live_next(&run->input));
        if (fcovcp_feed_at_end(run->input.feed)) {
            break;
        }
        TRY(check_epoch(run));
    }
    if (fcovcp_monitor_phase(run->monitor) == FCOVCP_PHASE_TRAINING) {
        return FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                    "the input ended after %zu epochs, before training on %zu was complete",
                    fcovcp_stream_epoch_count(stream), run->training);
    }
    if (fcovcp_monitor_phase(run->monitor) == FCOVCP_PHASE_WATCHING) {
        (void)fprintf(stderr, "note: the input ended within the horizon; alarms: %zu\n",
                      run->alarms);
    }
    return FCOVCP_OK;
}

static fcovcp_status run_monitor(const cli_arguments *arguments) {
    const fcovcp_format format =
        cli_is_on(arguments, "json") ? FCOVCP_FORMAT_JSON : FCOVCP_FORMAT_TABLE;
    if (cli_is_on(arguments, "continuous")) {
        return cli_monitor_continuously(arguments, format);
    }
    TRY(cli_need(arguments, "all", "continuous"));
    session run = {.training = DEFAULT_TRAINING, .format = format};
    const fcovcp_status status = watch_input(arguments, &run);
    free(run.mentioned);
    fcovcp_monitor_destroy(run.monitor);
    cli_live_close(&run.input);
    fcovcp_options_destroy(run.options);
    return status;
}

static const cli_flag network_flags[] = {
    {"lsl", "NAME", "in place of a file, read the stream with this name or source id"},
    {"wait", "S", "give up after so many seconds without its sender (10 at the start, then never)"},
    {0},
};

static const cli_flag monitor_flags[] = {
    {"continuous", NULL,
     "watch without end: learn as it goes, and raise one alarm for each change over all channels"},
    {"all", NULL,
     "with `--continuous`, print bursts and lost leads with the alarms, not on standard error"},
    {"train", "M", "the epochs to learn from, in which nothing should change (100)"},
    {"horizon", "H", "the epochs to check after them (3 M)"},
    {"retrain", NULL,
     "train again at the end of each horizon and after an alarm, and never stop watching"},
    {"json", NULL,
     "print a line of JSON for each alarm, with the times `alarm` and `change` in seconds, and "
     "`channel`, `band`, `alarm_epoch` and `change_epoch`; with `--continuous`, the times and "
     "`what`, `channels`, `bands` and `ratio`"},
    {0},
};

static const cli_flag reworded_flags[] = {
    {"outliers", NULL,
     "`keep` outlying epochs, or `cap` them at the upper fence, which follows a lasting rise "
     "(`keep`)"},
    {"correction", NULL, "correct the limit law, which as it is gives too many false alarms (on)"},
    {"alpha", NULL, "the chance of any false alarm in a horizon (0.05)"},
    {"adjust", NULL,
     "`holm` and `bh` share that chance evenly between channels and bands; `none` gives it to "
     "each (`holm`)"},
    {0},
};

static const cli_group groups[] = {
    {NULL, CLI_READER, NULL},
    {"Lab Streaming Layer", CLI_OWN, network_flags},
    {"Monitoring", CLI_OWN, monitor_flags},
    {NULL, CLI_JOB, reworded_flags},
    {0},
};

const cli_command cli_monitor = {
    .name = "monitor",
    .operands = "FILE|-|--lsl NAME",
    .summary = "watch a recording as it arrives, and raise alarms",
    .description = "Prints an alarm as soon as the covariance has changed. With --continuous it "
                   "watches without end, at a set rate of false alarms. Otherwise it learns each "
                   "channel and band from the first epochs, and checks them over a horizon. "
                   "Standard input, -, may be lines of delimited text or, with --raw, bare frames.",
    .job = FCOVCP_JOB_MONITOR,
    .mode_flag = "continuous",
    .mode_job = FCOVCP_JOB_WATCHER,
    .groups = groups,
    .run = run_monitor,
};
