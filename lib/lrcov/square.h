/* tr Sigma and tr Sigma^2 from pairs of epochs, and the latter without the bias of the plug-in
 * estimate. */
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

/* The sum of the estimate's eigenvalues. */
fcovcp_status fcp_plug_in_trace(const fcp_estimator *estimator, double *trace);

/* The sum of their squares, from all N^2 pairs. The residuals are `by_formula`. */
fcovcp_status fcp_plug_in_square(const fcp_estimator *estimator, const fcp_progress *progress,
                                 double *square);

/* `trace` and `square` are those two sums. */
fcovcp_status fcp_trace_of_square(const fcp_estimator *estimator, double trace, double square,
                                  fcp_square *result);

/* Whether that function takes the bias as its expectation, with no sums over nearby pairs. */
int fcp_expects_bias(const fcp_estimator *estimator, double trace, double square);

/* Whether so little of `square` is real that the estimate's eigenvalues show only noise. */
int fcp_is_mostly_noise(double distant, double square);

#endif
