/* The kernel estimate of the long-run covariance, for any features (section 3.2):
 *
 *     Sigma = sum_{|h| <= l} W(h / l) C_h,   C_h = sum_i z_i z_{i+h}' / (N - |h|).
 *
 * In coordinates it is the Sigma_C of section 3.3, and its eigenvalues are the rho_d of equation 1.
 */
#ifndef FCP_LRCOV_ESTIMATE_H
#define FCP_LRCOV_ESTIMATE_H

#include "core/parallel.h"
#include "lrcov/window.h"

/* All that settles Sigma, short of the product itself. */
typedef struct {
    fcp_residuals residuals;
    fcp_dependence dependence;
    fcp_window window;
} fcp_estimator;

/* What it points to comes from `arena`. */
fcovcp_status fcp_estimator_make(const fcp_features *features, size_t change,
                                 const fcp_window_rule *rule, fcp_arena *arena,
                                 fcp_estimator *estimator);

fcovcp_status fcp_estimator_of(const fcp_residuals *residuals, const fcp_window_rule *rule,
                               fcp_arena *arena, fcp_estimator *estimator);

/* Writes Sigma, a square of the residuals' dimension. */
fcovcp_status fcp_estimator_matrix(const fcp_estimator *estimator, const fcp_progress *progress,
                                   double *matrix);

/* Writes all its eigenvalues, descending. */
fcovcp_status fcp_estimator_eigenvalues(const fcp_estimator *estimator,
                                        const fcp_progress *progress, double *values);

/* The same estimate, on the features that the automatic route gives, so that its matrix can be
 * formed. Only the features, the change and the window of `estimator` are read. */
fcovcp_status fcp_estimator_routed(const fcp_estimator *estimator, fcp_arena *arena,
                                   fcp_estimator *routed);

/* Leading eigenvalues of Sigma, descending, and their eigenvectors, one a row of `dimension`. */
typedef struct {
    size_t count;
    size_t dimension;
    const double *values;
    const double *vectors;
} fcp_eigenpairs;

/* At most `wanted` pairs, from `arena`. */
fcovcp_status fcp_estimator_eigenpairs(const fcp_estimator *estimator, size_t wanted,
                                       fcp_arena *arena, fcp_eigenpairs *pairs);

#endif
