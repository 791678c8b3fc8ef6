/* From a dataset's series to the rows that are tested. */
#ifndef FCP_PREPARE_SAMPLE_H
#define FCP_PREPARE_SAMPLE_H

#include "cusum/features.h"
#include "dataset/series.h"
#include "options/options.h"
#include "prepare/transform.h"
#include "results/result.h"

typedef struct {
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
} fcp_sample;

/* Fails with the reason if `series` cannot be analysed. */
fcovcp_status fcp_series_check(const fcp_series *series);

/* Stacks `count` series that passed that check, and takes the steps that the options ask for. It
 * tells `result` the amplitudes, the dropped epochs and the warnings about them. */
fcovcp_status fcp_sample_prepare(const fcovcp_options *options, const fcp_series *series,
                                 size_t count, fcp_arena *arena, fcp_sample *sample,
                                 fcovcp_result *result);

/* The steps, in their order. */
fcovcp_status fcp_treat_outliers(const fcovcp_options *options, const double *squares,
                                 fcp_sample *sample, fcovcp_result *result);
fcovcp_status fcp_treat_mean(const fcovcp_options *options, fcp_sample *sample,
                             fcovcp_result *result);
fcovcp_status fcp_reduce_and_whiten(const fcovcp_options *options, const fcovcp_result *result,
                                    fcp_arena *arena, fcp_sample *sample);

#endif
