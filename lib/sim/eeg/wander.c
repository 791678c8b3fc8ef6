/* A sum of autoregressions whose time scales t are 1, 4, ..., 4096 s, with variances in proportion
 * to t^(2H - 2). Up to the longest scale its correlation falls as lag^(2H - 2), as that of
 * fractional noise with Hurst exponent H does, and it needs no memory of the past. */
#include "sim/eeg/wander.h"

#include <math.h>

/* A choice, between 0.5 for no memory and 1 for a 1/f spectrum. */
static const double hurst = 0.85;
static const double scale_ratio = 4;

fcp_wander fcp_wander_start(fcp_random *random) {
    fcp_wander wander;
    for (size_t i = 0; i < FCP_WANDER_SCALES; i++) {
        wander.parts[i] = fcp_random_normal(random);
    }
    return wander;
}

double fcp_wander_next(fcp_wander *wander, fcp_random *random) {
    const double weight_ratio = pow(scale_ratio, hurst - 1);
    double scale = 1;
    double weight = 1;
    double sum = 0;
    double variance = 0;
    for (size_t i = 0; i < FCP_WANDER_SCALES; i++) {
        const double kept = exp(-1 / scale);
        wander->parts[i] =
            kept * wander->parts[i] + sqrt(1 - kept * kept) * fcp_random_normal(random);
        sum += weight * wander->parts[i];
        variance += weight * weight;
        scale *= scale_ratio;
        weight *= weight_ratio;
    }
    return sum / sqrt(variance);
}
