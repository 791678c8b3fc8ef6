/* Reading new epochs, through the training and the horizon. */
#include "monitor/monitor.h"

#include <string.h>

typedef struct {
    fcovcp_monitor *monitor;
    double alpha;
} training_job;

static fcovcp_status train_watch(void *context, size_t index, size_t worker,
                                 const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const training_job *job = context;
    return fcp_watch_train(&job->monitor->watches[index], job->monitor, job->alpha);
}

/* Bonferroni's bound, which holds however the channels depend on each other. */
static double share_of_alpha(const fcovcp_monitor *monitor) {
    size_t count = 0;
    for (size_t i = 0; i < monitor->watch_count; i++) {
        count += fcp_watch_can_train(&monitor->watches[i], monitor) != 0;
    }
    const int shared = monitor->options->verdict.adjust != FCOVCP_ADJUST_NONE && count > 0;
    return monitor->options->verdict.alpha / (shared ? (double)count : 1);
}

static fcovcp_status train(fcovcp_monitor *monitor) {
    training_job job = {monitor, share_of_alpha(monitor)};
    FCP_TRY(fcp_parallel_for(monitor->options->threads, monitor->watch_count, train_watch, &job,
                             &monitor->options->progress));
    monitor->row_count = 0;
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

static void check(fcovcp_monitor *monitor) {
    for (size_t i = 0; i < monitor->watch_count; i++) {
        if (fcp_watch_check(&monitor->watches[i], monitor)) {
            monitor->alarms[monitor->alarm_count++] = i;
        }
    }
    if (monitor->row_count == monitor->horizon) {
        monitor->phase = FCOVCP_PHASE_FINISHED;
    }
}

static int read_epoch(fcovcp_monitor *monitor) {
    if (!fcp_cursor_next(&monitor->cursor)) {
        return 0;
    }
    memcpy(fcp_monitor_row(monitor, monitor->row_count++), monitor->cursor.row,
           fcp_row_length(monitor->stream) * sizeof(double));
    return 1;
}

fcovcp_status fcovcp_monitor_update(fcovcp_monitor *monitor) {
    FCP_REQUIRE_POINTER(monitor);
    fcp_cursor_catch_up(&monitor->cursor);
    while (monitor->phase == FCOVCP_PHASE_TRAINING) {
        if (monitor->row_count == monitor->training) {
            FCP_TRY(train(monitor));
        } else if (!read_epoch(monitor)) {
            break;
        }
    }
    while (monitor->phase == FCOVCP_PHASE_WATCHING && read_epoch(monitor)) {
        check(monitor);
    }
    return FCOVCP_OK;
}
