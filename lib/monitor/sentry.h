/* What one training has learnt of one channel and band, and its check of each later epoch. Two
 * tests share its chance of a false alarm: that of all the epochs since the training (detector.h),
 * which finds the weakest changes, and that of the latest (recent.h), which stays quick. */
#ifndef FCP_MONITOR_SENTRY_H
#define FCP_MONITOR_SENTRY_H

#include "monitor/detector.h"
#include "monitor/history.h"
#include "monitor/recent.h"
#include "prepare/preparation.h"

/* What a sentry is to learn from, and to promise. */
typedef struct {
    size_t channel;
    const fcp_stream_band *band;
    fcp_row_range training;
    /* The chance of a false alarm in the `horizon` rows after those. */
    double alpha;
    size_t horizon;
} fcp_duty;

typedef struct {
    fcp_arena arena;
    fcp_duty duty;
    fcp_preparation preparation;
    fcp_cap_memory cap;
    fcp_detector detector;
    fcp_recent recent;
    /* The detector over its critical value, at the last row checked. */
    double detector_level;
    /* Scratch for one epoch, and for its outer product. */
    double *prepared;
    double *product;
} fcp_sentry;

/* Whether at least half of the training rows have data. */
int fcp_duty_is_possible(const fcp_duty *duty, const fcp_history *history);

/* Trains, and then checks any later rows that the `history` has already. */
fcovcp_status fcp_sentry_create(const fcp_detector_options *options,
                                const fcp_prepare_options *prepare, const fcp_duty *duty,
                                const fcp_history *history, fcp_sentry **sentry);
void fcp_sentry_destroy(fcp_sentry *sentry);

/* Checks the latest row, or returns 0 if the channel has no data in it. */
int fcp_sentry_check(fcp_sentry *sentry, const fcp_history *history);

/* The higher of the two tests' levels. */
double fcp_sentry_level(const fcp_sentry *sentry);

/* Scratch for as many rows as a history keeps. */
typedef struct {
    double *scores;
    double *work;
    size_t *rows;
} fcp_onset_room;

/* The first row after the change, from row `earliest` on, as the `recent` test or else the detector
 * sees it. The latest row has been checked. */
size_t fcp_sentry_onset(fcp_sentry *sentry, const fcp_history *history, int recent, size_t earliest,
                        const fcp_onset_room *room);

#endif
