/* The inner products <z_i, z_j> of pairs of residuals, a part of their matrix at a time. Whatever
 * is a trace of the long-run covariance or of its powers is a sum of these. */
#ifndef FCP_LRCOV_PAIRS_H
#define FCP_LRCOV_PAIRS_H

#include "lrcov/residuals.h"

/* The epochs first..end-1. */
typedef struct {
    size_t first;
    size_t end;
} fcp_epochs;

/* How many epochs to ask fcp_pairs_by_lag() for at a time. */
size_t fcp_pairs_block(const fcp_residuals *residuals);

/* out[h * stride + i - first] = <z_i, z_{i+h}> for h <= lags, or 0 if i + h is past the last epoch.
 */
fcovcp_status fcp_pairs_by_lag(const fcp_residuals *residuals, fcp_epochs epochs, size_t lags,
                               size_t stride, double *out);

/* out[(i - rows.first) * stride + j - columns.first] = <z_i, z_j>. The residuals are `by_formula`.
 */
fcovcp_status fcp_pairs_between(const fcp_residuals *residuals, fcp_epochs rows, fcp_epochs columns,
                                size_t stride, double *out);

/* The square matrix of the `count` epochs first, first + step, ... */
fcovcp_status fcp_pairs_thinned(const fcp_residuals *residuals, size_t first, size_t step,
                                size_t count, double *out);

#endif
