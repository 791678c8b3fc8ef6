/* The CUSUM path of any features (section 3.1; with a weight, section 4.3.2):
 *
 *     T_N(k) = |sum_{i <= k} (x_i - mean)|^2 / (N (theta (1 - theta))^gamma),   theta = k / N.
 */
#ifndef FCP_CUSUM_PATH_H
#define FCP_CUSUM_PATH_H

#include "cusum/gram.h"

/* values[k - 1] is T_N(k), for k = 1..N-1. */
typedef struct {
    double *values;
    /* The smallest maximiser, N theta*_N, and the test statistic T_N(theta*_N). */
    size_t change;
    double maximum;
    double integral;
} fcp_path;

/* factors[k - 1] = 1 / (N (theta (1 - theta))^gamma), or 0 where k is trimmed. */
void fcp_path_factors(size_t epochs, double gamma, double trim, double *factors);

/* Turns the squared norms of the partial sums, in path->values, into the path and its summary. */
void fcp_path_finish(size_t epochs, const double *factors, fcp_path *path);

/* The values come from `arena`. */
fcovcp_status fcp_path_compute(const fcp_features *features, double gamma, double trim,
                               fcp_arena *arena, fcp_path *path);

fcovcp_status fcp_path_with_progress(const fcp_features *features, double gamma, double trim,
                                     const fcp_progress *progress, fcp_arena *arena,
                                     fcp_path *path);

/* The same path, from the features' inner products. */
fcovcp_status fcp_path_from_gram(const fcp_gram *gram, double gamma, double trim, fcp_arena *arena,
                                 fcp_path *path);

static inline double fcp_path_statistic(const fcp_path *path, fcovcp_statistic statistic) {
    return statistic == FCOVCP_STATISTIC_INTEGRAL ? path->integral : path->maximum;
}

#endif
