/** @file
 * Stage 3: the long-run covariance of the curves' outer products (section 3.2 of the paper).
 *
 * With z_i the outer product of epoch i less the mean of its own side of the change, and C_h the
 * sum of z_i z_{i+h}' over N - |h|,
 *
 *     Sigma = sum_{|h| <= l} W(h / l) C_h.
 *
 * An outer product is stored as its upper triangle, row by row, with the entries off the diagonal
 * times sqrt(2): J = size (size + 1) / 2 numbers.
 *
 * A call that fails leaves the handle as it was. Setters take effect at the next
 * fcovcp_lrcov_compute().
 */
#ifndef FCOVCP_LRCOV_H
#define FCOVCP_LRCOV_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** The lag window W(u), which weighs the autocovariance at lag h = u l. Each is 0 for |u| > 1. */
typedef enum fcovcp_kernel {
    FCOVCP_KERNEL_AUTO = 0,          /**< Flat-top with an automatic bandwidth, else Bartlett. */
    FCOVCP_KERNEL_TRUNCATED = 1,     /**< 1 */
    FCOVCP_KERNEL_BARTLETT = 2,      /**< 1 - u */
    FCOVCP_KERNEL_PARZEN = 3,        /**< 1 - 6u^2 + 6u^3 up to 1/2, then 2(1 - u)^3 */
    FCOVCP_KERNEL_TUKEY_HANNING = 4, /**< (1 + cos(pi u)) / 2 */
    FCOVCP_KERNEL_FLAT_TOP = 5,      /**< min(1, 2(1 - u)) */
    FCOVCP_KERNEL_QUADRATIC_SPECTRAL = 6, /**< 3(sin(a) / a - cos(a)) / a^2, with a = 6 pi u / 5 */
    FCOVCP_KERNEL_FUNCTION = 7,           /**< The caller's; chosen by setting the function. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_KERNEL_MAX_ENUM = 0x7FFFFFFF
} fcovcp_kernel;

/** A lag window of your own. Several threads may call it at once.
 * @param context The pointer that was set with it.
 * @param u The lag over the bandwidth: above 0, and at most 1. W(0) is always 1.
 * @return W(u), which must be finite. */
typedef double (*fcovcp_kernel_fn)(void *context, double u);

/** How the bandwidth l, in epochs, is chosen. */
typedef enum fcovcp_bandwidth {
    FCOVCP_BANDWIDTH_AUTO = 0,  /**< From the data; the value is ignored. */
    FCOVCP_BANDWIDTH_FIXED = 1, /**< l is the value; below 1 it means lag 0 alone. */
    FCOVCP_BANDWIDTH_ROOT = 2,  /**< l = N^(1 / value), with a value of at least 1. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_BANDWIDTH_MAX_ENUM = 0x7FFFFFFF
} fcovcp_bandwidth;

/** Which matrix is formed. Both have the same non-zero eigenvalues. On the automatic route the
 * detector forms neither for a wide test; choose one to calibrate from all the eigenvalues. */
typedef enum fcovcp_route {
    FCOVCP_ROUTE_AUTO = 0,   /**< Whichever costs less. */
    FCOVCP_ROUTE_DIRECT = 1, /**< Sigma itself, J x J. */
    FCOVCP_ROUTE_GRAM = 2,   /**< From the epochs' inner products, at most N x N. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_ROUTE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_route;

/** A long-run covariance and its settings. */
typedef struct fcovcp_lrcov fcovcp_lrcov;

/** Creates an estimator whose lag window, bandwidth and route are automatic.
 * @param[out] lrcov The new handle. Free it with fcovcp_lrcov_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_lrcov_create(fcovcp_lrcov **lrcov);

/** Frees an estimator and its matrix.
 * @param lrcov The handle, or NULL. */
FCOVCP_API void fcovcp_lrcov_destroy(fcovcp_lrcov *lrcov);

/** Chooses a built-in lag window.
 * @param lrcov The handle.
 * @param kernel Any but ::FCOVCP_KERNEL_FUNCTION. The default is ::FCOVCP_KERNEL_AUTO.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_kernel(fcovcp_lrcov *lrcov, fcovcp_kernel kernel);

/** Chooses a lag window of your own.
 * @param lrcov The handle.
 * @param function The window; not NULL.
 * @param context Passed to `function`. You own it, and it must last while the handle is used, by
 * fcovcp_null_calibrate() too.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_kernel_function(fcovcp_lrcov *lrcov,
                                                          fcovcp_kernel_fn function, void *context);

/** Chooses the bandwidth.
 * @param lrcov The handle.
 * @param rule How `value` is read. The default is ::FCOVCP_BANDWIDTH_AUTO.
 * @param value The bandwidth (at least 0), or the K of N^(1/K) (at least 1).
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_bandwidth(fcovcp_lrcov *lrcov, fcovcp_bandwidth rule,
                                                    double value);

/** Chooses which matrix is formed.
 * @param lrcov The handle.
 * @param route The default is ::FCOVCP_ROUTE_AUTO.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_route(fcovcp_lrcov *lrcov, fcovcp_route route);

/** Estimates the long-run covariance, and replaces the previous estimate.
 * @param lrcov The handle.
 * @param coefficients One row of `size` numbers for each epoch, as for fcovcp_cusum_compute(). The
 * handle keeps a copy, for fcovcp_null_calibrate().
 * @param epochs The number of rows, N; at least 2.
 * @param size The number of coefficients in a row; at least 1.
 * @param change The number of epochs before the change, as from fcovcp_cusum_change(); below N.
 * With 0, all epochs are centred together.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_TOO_FEW_EPOCHS; ::FCOVCP_ERROR_NOT_FINITE for a NaN or an
 * infinity, also from your lag window; ::FCOVCP_ERROR_TOO_LARGE if the matrix is past
 * ::FCOVCP_MAX_ORDER or its entries do not fit a double; ::FCOVCP_ERROR_ARGUMENT or
 * ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_lrcov_compute(fcovcp_lrcov *lrcov, const double *coefficients,
                                              size_t epochs, size_t size, size_t change);

/** Gets the estimate.
 * @param lrcov The handle.
 * @param[out] order Its number of rows, or 0 if there is no estimate yet; may be NULL.
 * @return The symmetric matrix, which can have negative eigenvalues; or NULL. The handle owns the
 * array, until it is computed again or destroyed. */
FCOVCP_API const double *fcovcp_lrcov_matrix(const fcovcp_lrcov *lrcov, size_t *order);

/** Gets the bandwidth of the last estimate.
 * @param lrcov The handle.
 * @return l, in epochs; 0 if there is no estimate yet. */
FCOVCP_API double fcovcp_lrcov_bandwidth(const fcovcp_lrcov *lrcov);

/** Gets the route of the last estimate.
 * @param lrcov The handle.
 * @return Direct or Gram; ::FCOVCP_ROUTE_AUTO if there is no estimate yet. */
FCOVCP_API fcovcp_route fcovcp_lrcov_route(const fcovcp_lrcov *lrcov);

FCOVCP_END_DECLS

#endif
