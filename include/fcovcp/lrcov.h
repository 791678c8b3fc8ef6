/** @file
 * Stage 3: the long-run covariance of the curves' outer products.
 *
 * With z_i the outer product of epoch i less the mean of its own side of the change, and C_h the
 * sum of z_i z_{i+h}' over N - |h|,
 *
 *     Sigma = sum_{|h| <= l} W(h / l) C_h.
 *
 * An outer product is stored as its upper triangle, row by row, with the entries off the diagonal
 * times sqrt(2): J = size (size + 1) / 2 numbers.
 */
#ifndef FCOVCP_LRCOV_H
#define FCOVCP_LRCOV_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** The lag window W. Each one is cut at |u| = 1. */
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

/** The caller's W, asked for `u` in (0, 1]; W(0) is 1. Several threads may call it at once. */
typedef double (*fcovcp_kernel_fn)(void *context, double u);

/** How the bandwidth l follows from a value. */
typedef enum fcovcp_bandwidth {
    FCOVCP_BANDWIDTH_AUTO = 0,  /**< From the data; the value is ignored. */
    FCOVCP_BANDWIDTH_FIXED = 1, /**< l is the value; below 1 it means lag 0 alone. */
    FCOVCP_BANDWIDTH_ROOT = 2,  /**< l = N^(1 / value), with a value of at least 1. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_BANDWIDTH_MAX_ENUM = 0x7FFFFFFF
} fcovcp_bandwidth;

/** Which matrix is formed. Both have the same non-zero eigenvalues. */
typedef enum fcovcp_route {
    FCOVCP_ROUTE_AUTO = 0,   /**< Whichever costs less. */
    FCOVCP_ROUTE_DIRECT = 1, /**< Sigma itself, J x J. */
    FCOVCP_ROUTE_GRAM = 2,   /**< From the epochs' inner products, at most N x N. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_ROUTE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_route;

/** A long-run covariance and its settings. */
typedef struct fcovcp_lrcov fcovcp_lrcov;

/** Makes an estimator whose kernel, bandwidth and route are automatic. */
FCOVCP_API fcovcp_status fcovcp_lrcov_create(fcovcp_lrcov **lrcov);

/** Ends an estimator. */
FCOVCP_API void fcovcp_lrcov_destroy(fcovcp_lrcov *lrcov);

/** Chooses a built-in W. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_kernel(fcovcp_lrcov *lrcov, fcovcp_kernel kernel);

/** Chooses the caller's W. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_kernel_function(fcovcp_lrcov *lrcov,
                                                          fcovcp_kernel_fn function, void *context);

/** Chooses the bandwidth. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_bandwidth(fcovcp_lrcov *lrcov, fcovcp_bandwidth rule,
                                                    double value);

/** Chooses the route. */
FCOVCP_API fcovcp_status fcovcp_lrcov_set_route(fcovcp_lrcov *lrcov, fcovcp_route route);

/** Estimates from `coefficients` (`epochs` x `size`), with `change` epochs on the first side. A
 * `change` of 0 centres all epochs together. */
FCOVCP_API fcovcp_status fcovcp_lrcov_compute(fcovcp_lrcov *lrcov, const double *coefficients,
                                              size_t epochs, size_t size, size_t change);

/** The symmetric matrix, `order` x `order`. It can be indefinite. */
FCOVCP_API const double *fcovcp_lrcov_matrix(const fcovcp_lrcov *lrcov, size_t *order);

/** The bandwidth that the last estimate used. */
FCOVCP_API double fcovcp_lrcov_bandwidth(const fcovcp_lrcov *lrcov);

/** The route that the last estimate took. */
FCOVCP_API fcovcp_route fcovcp_lrcov_route(const fcovcp_lrcov *lrcov);

FCOVCP_END_DECLS

#endif
