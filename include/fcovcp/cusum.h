/** @file
 * Stage 2: the CUSUM of the curves' outer products.
 *
 * With x_i the outer product of the centred coefficients of epoch i, and theta = k / N,
 *
 *     T_N(k) = |sum_{i <= k} x_i - theta sum_i x_i|^2 / (N (theta (1 - theta))^gamma).
 */
#ifndef FCOVCP_CUSUM_H
#define FCOVCP_CUSUM_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** A CUSUM path and its settings. */
typedef struct fcovcp_cusum fcovcp_cusum;

/** Makes an unweighted, untrimmed CUSUM. */
FCOVCP_API fcovcp_status fcovcp_cusum_create(fcovcp_cusum **cusum);

/** Ends a CUSUM. */
FCOVCP_API void fcovcp_cusum_destroy(fcovcp_cusum *cusum);

/** Sets gamma, in [0, 1]. */
FCOVCP_API fcovcp_status fcovcp_cusum_set_weight(fcovcp_cusum *cusum, double gamma);

/** Keeps to theta in [`trim`, 1 - `trim`], with `trim` in [0, 0.5). */
FCOVCP_API fcovcp_status fcovcp_cusum_set_trim(fcovcp_cusum *cusum, double trim);

/** Computes the path of `coefficients` (`epochs` x `size`, at least 2 epochs). */
FCOVCP_API fcovcp_status fcovcp_cusum_compute(fcovcp_cusum *cusum, const double *coefficients,
                                              size_t epochs, size_t size);

/** T_N(k) at index k, for k = 0 .. N - 1; zero at 0 and where it is trimmed. */
FCOVCP_API const double *fcovcp_cusum_path(const fcovcp_cusum *cusum, size_t *count);

/** The path's maximum or its integral. */
FCOVCP_API double fcovcp_cusum_statistic(const fcovcp_cusum *cusum, fcovcp_statistic statistic);

/** The smallest k that gives the maximum: the number of epochs before the change, and so the index
 * of the first one after it. */
FCOVCP_API size_t fcovcp_cusum_change(const fcovcp_cusum *cusum);

FCOVCP_END_DECLS

#endif
