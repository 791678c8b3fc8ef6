/* From a dataset's series to the rows that are tested. */
#ifndef FCP_PREPARE_SAMPLE_H
#define FCP_PREPARE_SAMPLE_H

#include "dataset/series.h"
#include "prepare/outliers.h"
#include "prepare/preparation.h"

typedef struct {
    /* The epochs of the input that all the series span, and each series' coefficients in a row. */
    size_t first_epoch;
    size_t epoch_count;
    size_t channel_count;
    size_t *channel_sizes;
    /* For each of those epochs its norm about the mean, in the data's units; 0 if it has no data.
     */
    double *amplitudes;
    /* Those that have no data or were dropped as outliers; NULL until that is known. */
    size_t *dropped;
    size_t dropped_count;
    /* Sought when outliers are kept, and when they are dropped. */
    fcp_dominance dominance;
    fcp_cluster cluster;

    /* The epochs that are kept, and each one's number in the input. */
    size_t epochs;
    size_t *numbers;
    /* Their centred coefficients, channel beside channel, in units of 2^exponent. */
    size_t size;
    double *rows;
    int exponent;
    /* Those rows after any reduction and whitening, and the matrix that did it, or NULL. */
    fcp_features tested;
    const double *map;
    fcp_preparation preparation;
} fcp_sample;

/* Whether two rows of `size` coefficients, from samples as large as `magnitude`, differ by more
 * than rounding. */
int fcp_rows_differ(const double *a, const double *b, size_t size, double magnitude);

/* Fails with the reason if `series` cannot be analysed. */
fcovcp_status fcp_series_check(const fcp_series *series);

/* Stacks `count` series that passed that check, centres them, and treats their `outliers`. The
 * sample's memory comes from `arena`. What it has found stays readable after a failure. */
fcovcp_status fcp_sample_prepare(fcovcp_outliers outliers, const fcp_series *series, size_t count,
                                 fcp_arena *arena, fcp_sample *sample);

/* The last step, which sets the tested rows. The caller may change the rows before it. */
fcovcp_status fcp_sample_reduce(const fcp_prepare_options *options, fcp_sample *sample);

#endif
