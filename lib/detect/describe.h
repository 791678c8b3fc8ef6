/* What changed: powers, and surfaces. */
#ifndef FCP_DETECT_DESCRIBE_H
#define FCP_DETECT_DESCRIBE_H

#include "locate/locate.h"

/* The power at each frequency on each side, and its share of the change. `tau` is the long-run
 * variance of the outer products over their variance. */
fcovcp_status fcp_describe_power(const fcp_sample *sample, const fcp_split *split, double tau,
                                 fcovcp_result *result, fcovcp_change *change);

fcovcp_status fcp_keep_covariances(const fcp_sample *sample, const fcp_split *split,
                                   fcovcp_result *result);

/* Keeps at most `wanted` eigenfunctions of a test of the covariance. */
fcovcp_status fcp_keep_eigenfunctions(const fcp_sample *sample, const fcp_test *test, size_t wanted,
                                      fcovcp_result *result);

#endif
