/* Reading new epochs, through the training and the horizons. */
#include "monitor/monitor.h"

#include <string.h>

typedef struct {
    fcovcp_monitor *monitor;
    double alpha;
} training_job;

/* The latest rows but for the overlap, and none from before the watch's last alarm or training. */
static fcp_duty duty_of(const fcovcp_monitor *monitor, const fcovcp_watch *watch, double alpha) {
    const size_t latest = monitor->history.count - monitor->training;
    const size_t first =
        fcp_min(fcp_max(latest - fcp_min(latest, monitor->overlap), watch->fresh_row), latest);
    const size_t overlap = latest - first;
    return (fcp_duty){watch->channel,
                      watch->band,
                      {first, first + monitor->training},
                      alpha,
                      fcp_max(monitor->horizon, monitor->horizon + overlap)};
}

static fcovcp_status train_watch(void *context, size_t index, size_t worker,
                                 const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const training_job *job = context;
    const fcovcp_monitor *monitor = job->monitor;
    const fcovcp_options *options = monitor->options;
    size_t *due = &monitor->due[index];
    if (*due == SIZE_MAX) {
        return FCOVCP_OK;
    }
    fcovcp_watch *watch = &monitor->watches[*due];
    const fcp_duty duty = duty_of(monitor, watch, job->alpha);
    FCP_TRY(fcp_watch_train(watch, &(fcp_detector_options){&options->test, &options->null},
                            &options->prepare, &duty, &monitor->history));
    /* If another watch fails, the next update passes over this one. */
    *due = SIZE_MAX;
    return FCOVCP_OK;
}

/* Bonferroni's bound, which holds however the channels depend on each other. With renewal a dead
 * channel keeps its share, since it may come back within the horizon. */
static double share_of_alpha(const fcovcp_monitor *monitor) {
    size_t count = 0;
    for (size_t i = 0; i < monitor->watch_count; i++) {
        const fcp_duty duty = duty_of(monitor, &monitor->watches[i], 0);
        count += monitor->renews || fcp_duty_is_possible(&duty, &monitor->history);
    }
    const int shared = monitor->options->verdict.adjust != FCOVCP_ADJUST_NONE && count > 0;
    return monitor->options->verdict.alpha / (shared ? (double)count : 1);
}

static fcovcp_status begin_watching(fcovcp_monitor *monitor) {
    for (size_t i = 0; i < monitor->watch_count; i++) {
        if (monitor->watches[i].status == FCOVCP_OK) {
            monitor->phase = FCOVCP_PHASE_WATCHING;
            return FCOVCP_OK;
        }
    }
    const fcovcp_watch *first = &monitor->watches[0];
    monitor->phase = FCOVCP_PHASE_FINISHED;
    return FCP_FAIL(first->status, "channel %s, band %s: %s", first->label, first->band->name,
                    first->error);
}

static fcovcp_status train_due(fcovcp_monitor *monitor) {
    if (monitor->due_count == 0) {
        return FCOVCP_OK;
    }
    training_job job = {monitor, share_of_alpha(monitor)};
    FCP_TRY(fcp_parallel_for(monitor->options->threads, monitor->due_count, train_watch, &job,
                             &monitor->options->progress));
    monitor->due_count = 0;
    return monitor->phase == FCOVCP_PHASE_TRAINING ? begin_watching(monitor) : FCOVCP_OK;
}

static void announce(fcovcp_monitor *monitor, size_t index) {
    fcovcp_watch *watch = &monitor->watches[index];
    if (!watch->is_queued) {
        watch->is_queued = 1;
        monitor->alarms[(monitor->first_alarm + monitor->alarm_count++) % monitor->watch_count] =
            index;
    }
    if (monitor->on_alarm) {
        monitor->is_calling_back = 1;
        monitor->on_alarm(monitor->context, watch);
        monitor->is_calling_back = 0;
    }
}

/* Returns whether the row ended a horizon. */
static int check(fcovcp_monitor *monitor) {
    for (size_t i = 0; i < monitor->watch_count; i++) {
        if (fcp_watch_check(&monitor->watches[i], &monitor->history, monitor->renews,
                            &monitor->room)) {
            announce(monitor, i);
        }
    }
    if (++monitor->checked < monitor->horizon) {
        return 0;
    }
    monitor->checked = 0;
    monitor->horizons++;
    monitor->phase = monitor->renews ? FCOVCP_PHASE_WATCHING : FCOVCP_PHASE_FINISHED;
    return 1;
}

/* A watch that awaits a successor gets it as soon as there are enough fresh rows, and the others at
 * the end of each horizon. */
static void take_row(fcovcp_monitor *monitor) {
    fcp_history *history = &monitor->history;
    memcpy(fcp_history_row(history, history->count++), monitor->cursor.row,
           fcp_row_length(history->stream) * sizeof(double));
    const int trains = monitor->phase == FCOVCP_PHASE_TRAINING;
    const int ended = trains ? history->count == monitor->training : check(monitor);
    for (size_t i = 0; (trains || monitor->renews) && i < monitor->watch_count; i++) {
        const fcovcp_watch *watch = &monitor->watches[i];
        if (watch->awaits_successor ? history->count - watch->fresh_row >= monitor->training
                                    : ended) {
            monitor->due[monitor->due_count++] = i;
        }
    }
}

fcovcp_status fcovcp_monitor_update(fcovcp_monitor *monitor) {
    FCP_REQUIRE_POINTER(monitor);
    FCP_TRY(fcp_monitor_check_idle(monitor));
    fcp_cursor_catch_up(&monitor->cursor);
    FCP_TRY(train_due(monitor));
    while (monitor->phase != FCOVCP_PHASE_FINISHED && fcp_cursor_next(&monitor->cursor)) {
        take_row(monitor);
        FCP_TRY(train_due(monitor));
    }
    return FCOVCP_OK;
}
