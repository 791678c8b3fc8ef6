/* Critical values from the data themselves: the block bootstrap and the block permutation. The
 * paper's bootstrap (section 4.3.1) has blocks of one epoch. */
#ifndef FCP_INFERENCE_RESAMPLE_H
#define FCP_INFERENCE_RESAMPLE_H

#include "inference/test.h"

typedef struct {
    size_t block;
    double p_value;
    double p_error;
    double critical_value;
} fcp_resampled;

/* Blocks must be about three times the length that is best for a variance, (1.5 N m^2)^(1/3) with m
 * the dependence's first moment, for a test to hold its level. The factor is empirical: see the
 * permutation's sizes in `make study PART=other-nulls`. */
size_t fcp_automatic_block(const fcp_dependence *dependence, size_t epochs);

/* The p-value of `test` and its critical value at level `alpha`, by the method of `null`. */
fcovcp_status fcp_resample(const fcp_test *test, const fcp_null_options *null, double alpha,
                           size_t threads, const fcp_progress *progress, fcp_resampled *resampled);

#endif
