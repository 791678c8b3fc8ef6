/* The spectrum of the features' covariance C_0, where the epochs are far too few to show it. */
#ifndef FCP_LRCOV_SHAPE_H
#define FCP_LRCOV_SHAPE_H

#include "lrcov/estimate.h"

/* Estimates of tr C_0^2 and tr C_0^3; both 0 if too few epochs are independent of each other. */
typedef struct {
    double square;
    double cube;
} fcp_shape;

fcovcp_status fcp_shape_measure(const fcp_estimator *estimator, fcp_shape *shape);

#endif
