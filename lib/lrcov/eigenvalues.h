/* All the eigenvalues of Sigma, in the least time and memory. */
#ifndef FCP_LRCOV_EIGENVALUES_H
#define FCP_LRCOV_EIGENVALUES_H

#include "lrcov/estimate.h"

/* Writes `count` of them, descending: one for each coordinate of the automatic route. `values` has
 * room for FCOVCP_MAX_ORDER. Only the features, the change and the window of
 * `estimator` are read. */
fcovcp_status fcp_all_eigenvalues(const fcp_estimator *estimator, const fcp_progress *progress,
                                  double *values, size_t *count);

#endif
