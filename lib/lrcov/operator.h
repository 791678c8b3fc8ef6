/* The long-run covariance as an operator, which is never formed.
 *
 * Sigma v = Z' B (Z v) takes two passes over the coefficients. With a Gram matrix, a vector is
 * kept as the N weights a of v = Z' a: then Sigma acts as B (Z Z' a), and Z Z' gives the inner
 * product. */
#ifndef FCP_LRCOV_OPERATOR_H
#define FCP_LRCOV_OPERATOR_H

#include "lrcov/estimate.h"

/* image = Sigma vector, for residuals with no Gram matrix. */
fcovcp_status fcp_sigma_apply(const fcp_estimator *estimator, const double *vector, double *image);

/* image = B weights. */
fcovcp_status fcp_window_apply(const fcp_estimator *estimator, const double *weights,
                               double *image);

/* image = Z Z' weights, for residuals with a Gram matrix. */
fcovcp_status fcp_pairs_apply(const fcp_estimator *estimator, const double *weights, double *image);

#endif
