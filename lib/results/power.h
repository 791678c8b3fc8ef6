/* What changed: the power at each frequency, or something else. */
#ifndef FCP_RESULTS_POWER_H
#define FCP_RESULTS_POWER_H

#include "locate/split.h"
#include "prepare/sample.h"
#include "results/result.h"

/* The power at each frequency on each side, and its share of the change. `tau` is the long-run
 * variance of the outer products over their variance. */
fcovcp_status fcp_describe_power(const fcp_sample *sample, const fcp_split *split, double tau,
                                 fcovcp_result *result, fcovcp_change *change);

#endif
