/* fcovcp monitor --continuous: one line for each event, as it happens. */
#include "continuous.h"

#include "live.h"

typedef struct {
    fcovcp_options *options;
    cli_live input;
    fcovcp_watcher *watcher;
    fcovcp_format format;
    int prints_all;

    int has_watched;
    /* Those within the span. */
    size_t epochs;
    size_t alarms;
} session;

/* A program may act on every line of standard output, so only alarms go there unless it asked. */
static fcovcp_status print_event(session *run, const fcovcp_event *event) {
    const fcovcp_events *events = fcovcp_watcher_events(run->watcher);
    const int is_alarm = fcovcp_event_kind_of(event) == FCOVCP_EVENT_STEP;
    run->alarms += (size_t)is_alarm;
    if (is_alarm || run->prints_all) {
        return fcovcp_event_print(event, events, run->format, stdout);
    }
    (void)fcovcp_event_print(event, events, FCOVCP_FORMAT_TABLE, stderr);
    return FCOVCP_OK;
}

static fcovcp_status check_epoch(session *run) {
    TRY(fcovcp_watcher_update(run->watcher));
    size_t read = 0;
    (void)fcovcp_watcher_levels(run->watcher, &read);
    run->epochs += read;
    if (!run->has_watched && fcovcp_watcher_is_watching(run->watcher)) {
        run->has_watched = 1;
        (void)fprintf(stderr, "note: watching, after learning from %zu epochs\n", run->epochs);
    }
    const fcovcp_events *events = fcovcp_watcher_events(run->watcher);
    for (size_t i = 0; i < fcovcp_events_burst_count(events); i++) {
        TRY(print_event(run, fcovcp_events_burst_at(events, i)));
    }
    for (size_t i = 0; i < fcovcp_events_count(events); i++) {
        TRY(print_event(run, fcovcp_events_at(events, i)));
    }
    return FCOVCP_OK;
}

static fcovcp_status watch_input(const cli_arguments *arguments, session *run) {
    static const char *const horizon_flags[] = {"train", "horizon", "retrain", NULL};
    for (const char *const *flag = horizon_flags; *flag; flag++) {
        TRY(cli_exclude(arguments, "continuous", *flag));
    }
    TRY(cli_make_options(arguments, &run->options));
    TRY(cli_live_open(arguments, run->options, 1, &run->input));
    TRY(fcovcp_watcher_create(run->options, fcovcp_feed_stream(run->input.feed), &run->watcher));
    TRY(cli_live_next(&run->input));
    while (!fcovcp_feed_at_end(run->input.feed)) {
        TRY(check_epoch(run));
        TRY(cli_live_next(&run->input));
    }
    if (!run->has_watched) {
        return FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                    "the input ended after %zu epochs, while the monitor was still learning",
                    run->epochs);
    }
    (void)fprintf(stderr, "note: the input ended after %zu epochs; alarms: %zu\n", run->epochs,
                  run->alarms);
    return FCOVCP_OK;
}

fcovcp_status cli_monitor_continuously(const cli_arguments *arguments, fcovcp_format format) {
    session run = {.format = format, .prints_all = cli_is_on(arguments, "all")};
    const fcovcp_status status = watch_input(arguments, &run);
    fcovcp_watcher_destroy(run.watcher);
    cli_live_close(&run.input);
    fcovcp_options_destroy(run.options);
    return status;
}
