/* A monitor and its watches. */
#ifndef FCP_MONITOR_MONITOR_H
#define FCP_MONITOR_MONITOR_H

#include "core/error.h"
#include "monitor/detector.h"
#include "monitor/reference.h"
#include "stream/cursor.h"

#include <fcovcp/monitor.h>

struct fcovcp_watch {
    size_t channel;
    const char *label;
    const fcp_stream_band *band;

    /* From the last training. */
    fcp_arena arena;
    fcovcp_status status;
    char error[FCP_MESSAGE_SIZE];
    fcp_preparation preparation;
    fcp_detector detector;

    double level;
    /* 0 without an alarm; training always comes before one. */
    size_t alarm_epoch;
    double alarm_time;
    size_t change_epoch;
    double change_time;
};

struct fcovcp_monitor {
    fcp_arena arena;
    fcovcp_options *options;
    const fcovcp_stream *stream;
    size_t training;
    size_t horizon;
    fcovcp_watch *watches;
    size_t watch_count;

    fcovcp_phase phase;
    fcp_cursor cursor;
    /* How many epochs this phase has read. Its latest `depth` rows are kept. */
    size_t row_count;
    size_t depth;
    double *rows;

    /* The indices of the watches with an alarm, oldest first. */
    size_t *alarms;
    size_t alarm_count;
    size_t alarms_taken;

    /* Scratch: for an epoch of the widest band, and for `depth` epochs. */
    double *prepared;
    double *residual;
    double *scores;
    double *score_work;
    size_t *score_rows;
};

/* Row `index` of this phase. */
static inline double *fcp_monitor_row(const fcovcp_monitor *monitor, size_t index) {
    return monitor->rows + index % monitor->depth * monitor->stream->ring.length;
}

/* Back to before any training. */
void fcp_watch_reset(fcovcp_watch *watch);

/* Whether enough of the monitor's training rows have data for `watch`. */
int fcp_watch_can_train(const fcovcp_watch *watch, const fcovcp_monitor *monitor);

/* Learns from the monitor's training rows, for a chance `alpha` of a false alarm. A fault of the
 * data becomes the watch's status; only a lack of memory fails the call. */
fcovcp_status fcp_watch_train(fcovcp_watch *watch, const fcovcp_monitor *monitor, double alpha);

/* Checks the monitor's latest row, and returns whether that raised the alarm. */
int fcp_watch_check(fcovcp_watch *watch, fcovcp_monitor *monitor);

#endif
