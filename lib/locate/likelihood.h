/* How much likelier a change at k is than none, for k = 1..N-1: entry k of `ratios` is the
 * logarithm of that ratio. Each is scaled by the long-run variance of its own noise, so dependence
 * and heavy tails flatten it. */
#ifndef FCP_LOCATE_LIKELIHOOD_H
#define FCP_LOCATE_LIKELIHOOD_H

#include "locate/pairs.h"

/* For a step in the logarithm of the `powers`. */
fcovcp_status fcp_power_likelihood(const double *powers, size_t epochs, double *ratios);

/* For a step in the mean of a view's features, whose correlation at lag 1 is `memory`. */
fcovcp_status fcp_view_likelihood(const fcp_pairs *pairs, fcp_view view, double memory,
                                  double *ratios);

/* Writes the running sum of the logarithms of the `powers` to `sums`, from 0: epochs + 1 numbers.
 * An epoch that stands out from its neighbours is clipped. */
fcovcp_status fcp_sum_log_powers(const double *powers, size_t epochs, double *sums);

#endif
