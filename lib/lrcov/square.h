/* tr Sigma^2 without the bias of the plug-in estimate. */
#ifndef FCP_LRCOV_SQUARE_H
#define FCP_LRCOV_SQUARE_H

#include "lrcov/estimate.h"

typedef struct {
    /* From pairs of epochs too far apart to depend on each other. It can be negative, and centring
     * shrinks it as it does the square of the estimate's trace. */
    double distant;
    /* The sum of the squared deviations of each epoch's own share of the trace. */
    double own;
} fcp_square;

/* `trace` and `square` are the sum of the estimate's eigenvalues and of their squares. */
fcovcp_status fcp_trace_of_square(const fcp_estimator *estimator, double trace, double square,
                                  fcp_square *result);

#endif
