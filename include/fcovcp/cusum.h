/** @file
 * Stage 2: the CUSUM of the curves' outer products (section 3.1 of the paper).
 *
 * With x_i the outer product of the centred coefficients of epoch i, and theta = k / N,
 *
 *     T_N(k) = |sum_{i <= k} x_i - theta sum_i x_i|^2 / (N (theta (1 - theta))^gamma).
 *
 * A call that fails leaves the handle as it was. Setters take effect at the next
 * fcovcp_cusum_compute().
 */
#ifndef FCOVCP_CUSUM_H
#define FCOVCP_CUSUM_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** A CUSUM path and its settings. */
typedef struct fcovcp_cusum fcovcp_cusum;

/** Creates a CUSUM with no weight and no trimming.
 * @param[out] cusum The new handle. Free it with fcovcp_cusum_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_cusum_create(fcovcp_cusum **cusum);

/** Frees a CUSUM and its path.
 * @param cusum The handle, or NULL. */
FCOVCP_API void fcovcp_cusum_destroy(fcovcp_cusum *cusum);

/** Sets the weight, which gives more power to changes near the ends.
 * @param cusum The handle.
 * @param gamma From 0 (the default) to 1 (the paper's weighted CUSUM, section 4.3.2).
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_cusum_set_weight(fcovcp_cusum *cusum, double gamma);

/** Leaves out candidate changes near the ends.
 * @param cusum The handle.
 * @param trim The share of the epochs at each end: at least 0 (the default), and below 0.5.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_cusum_set_trim(fcovcp_cusum *cusum, double trim);

/** Computes the path, and replaces the previous one.
 * @param cusum The handle.
 * @param coefficients One row of `size` numbers for each epoch, in an orthonormal basis, as
 * fcovcp_basis_project() writes them. They need not be centred, and are not kept.
 * @param epochs The number of rows, N; at least 2.
 * @param size The number of coefficients in a row; at least 1.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_TOO_FEW_EPOCHS; ::FCOVCP_ERROR_NOT_FINITE for a NaN or an
 * infinity; ::FCOVCP_ERROR_TOO_LARGE if the coefficients' fourth powers do not fit a double;
 * ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_cusum_compute(fcovcp_cusum *cusum, const double *coefficients,
                                              size_t epochs, size_t size);

/** Gets the path.
 * @param cusum The handle.
 * @param[out] count N, or 0 if there is no path yet; may be NULL.
 * @return T_N(k) at index k, for k = 0 .. N - 1, with 0 at k = 0 and where it is trimmed; or NULL.
 * The handle owns the array, until it is computed again or destroyed. */
FCOVCP_API const double *fcovcp_cusum_path(const fcovcp_cusum *cusum, size_t *count);

/** Gets the test statistic.
 * @param cusum The handle.
 * @param statistic The path's maximum, which is the paper's statistic, or its integral over theta.
 * @return Its value, or 0 if there is no path yet. */
FCOVCP_API double fcovcp_cusum_statistic(const fcovcp_cusum *cusum, fcovcp_statistic statistic);

/** Gets the paper's estimate of the change, which the detector calls the peak.
 * @param cusum The handle.
 * @return The smallest k at which the path is highest: the number of epochs before the change, and
 * so the index of the first one after it. It is 0 if there is no path yet. */
FCOVCP_API size_t fcovcp_cusum_change(const fcovcp_cusum *cusum);

FCOVCP_END_DECLS

#endif
