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

/* Keeps the next epoch before `end` that the stream still holds, or returns 0. A failed read spoils
 * its row, so it goes to a spare one first. */
static int read_epoch(fcovcp_monitor *monitor, size_t end) {
    const fcovcp_stream *stream = monitor->stream;
    while (monitor->next_epoch < end) {
        const size_t epoch = monitor->next_epoch++;
        if (epoch >= fcp_stream_held(stream).first &&
            fcp_stream_read(stream, epoch, monitor->incoming)) {
            memcpy(fcp_monitor_row(monitor, monitor->row_count++), monitor->incoming,
                   stream->ring.length * sizeof *monitor->incoming);
            return 1;
        }
        monitor->missed += epoch >= atomic_load(&stream->left_out);
    }
    return 0;
}

fcovcp_status fcovcp_monitor_update(fcovcp_monitor *monitor) {
    FCP_REQUIRE_POINTER(monitor);
    const size_t end = fcp_stream_held(monitor->stream).end;
    while (monitor->phase == FCOVCP_PHASE_TRAINING) {
        if (monitor->row_count == monitor->training) {
            FCP_TRY(train(monitor));
        } else if (!read_epoch(monitor, end)) {
            break;
        }
    }
    while (monitor->phase == FCOVCP_PHASE_WATCHING && read_epoch(monitor, end)) {
        check(monitor);
    }
    return FCOVCP_OK;
}
