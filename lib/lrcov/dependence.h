/* How far the dependence between epochs reaches, judged by the trace autocovariances
 * c_h = mean of <z_i, z_{i+h}>. */
#ifndef FCP_LRCOV_DEPENDENCE_H
#define FCP_LRCOV_DEPENDENCE_H

#include "lrcov/residuals.h"

typedef struct {
    /* The lags 1..apparent_reach stand out from their noise, and the next does not. */
    size_t apparent_reach;
    /* The first of those, as far as they show all through the data and not in one stretch. */
    size_t reach;
    /* They still stood out at the longest lag that so few epochs can estimate. */
    int cut_short;
    /* c_0. */
    double variance;
    /* The sums of |h| c_h and of h^2 c_h over the sum of c_h, for |h| <= reach. */
    double first_moment;
    double second_moment;
    /* The first moment of the epochs' power alone. */
    double power_moment;
} fcp_dependence;

fcovcp_status fcp_dependence_measure(const fcp_residuals *residuals, fcp_dependence *dependence);

#endif
