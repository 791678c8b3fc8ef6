/* The last minutes of a stream, in the store of a scan. Its levels and bursts are found as a scan
 * finds them, but about the median of the last few epochs, since none can wait for the future. */
#ifndef FCP_WATCHER_HISTORY_H
#define FCP_WATCHER_HISTORY_H

#include "scan/equalise.h"
#include "scan/intake.h"
#include "stream/row.h"

enum {
    /* The most epochs that are held. */
    FCP_HISTORY = 24 * FCP_CHUNK,
    /* The newest so many may still turn from a burst into a state. The median is over twice as
     * many, less one. */
    FCP_UNSETTLED = 7
};

/* One channel in one band. */
typedef struct {
    float deviation;
    /* The median at the last epoch that had a signal. */
    float median;
} fcp_running_level;

/* It must not move. */
typedef struct {
    const fcovcp_stream *stream;
    fcp_scan_layout layout;
    fcp_store store;
    /* When each epoch of the store begins. */
    double times[FCP_HISTORY];
    fcp_intake intake;
    const double **coefficients;
    fcp_equaliser equaliser;
    /* For each channel: the epochs with a signal so far, of which the first few only teach the
     * equaliser; and whether the newest epoch has one. */
    size_t *seen;
    unsigned char *has_signal;
    /* Each is bands x channels. */
    fcp_running_level *levels;
    unsigned char *members;
} fcp_history;

/* After a failure too, the store must be released. */
fcovcp_status fcp_history_init(fcp_history *history, const fcovcp_stream *stream, fcp_arena *arena);

/* Drops the oldest FCP_CHUNK epochs. */
void fcp_history_slide(fcp_history *history);

/* Appends the epoch in a stream's `row`. There must be room. A failure changes nothing. */
fcovcp_status fcp_history_take(fcp_history *history, const double *row);

/* Finds the levels from epoch `first` on anew, as those of one state. */
void fcp_history_restate(fcp_history *history, size_t first);

#endif
