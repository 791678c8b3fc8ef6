/* The covariances and eigenfunctions that a result keeps, in the coordinates of its bases. */
#ifndef FCP_RESULTS_KEEP_SURFACES_H
#define FCP_RESULTS_KEEP_SURFACES_H

#include "inference/test.h"
#include "locate/split.h"
#include "prepare/sample.h"
#include "results/result.h"

fcovcp_status fcp_keep_covariances(const fcp_sample *sample, const fcp_split *split,
                                   fcovcp_result *result);

/* Keeps at most `wanted` eigenfunctions of a test of the covariance. */
fcovcp_status fcp_keep_eigenfunctions(const fcp_sample *sample, const fcp_test *test, size_t wanted,
                                      fcovcp_result *result);

#endif
