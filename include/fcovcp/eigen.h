/** @file
 * Stage 4: the eigenvalues of a symmetric matrix (equation 1 and section 3.3 of the paper).
 *
 * A call that fails leaves the handle as it was.
 */
#ifndef FCOVCP_EIGEN_H
#define FCOVCP_EIGEN_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Eigenvalues and, on request, eigenvectors. */
typedef struct fcovcp_eigen fcovcp_eigen;

/** Creates a solver that computes eigenvalues alone.
 * @param[out] eigen The new handle. Free it with fcovcp_eigen_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_eigen_create(fcovcp_eigen **eigen);

/** Frees a solver and its results.
 * @param eigen The handle, or NULL. */
FCOVCP_API void fcovcp_eigen_destroy(fcovcp_eigen *eigen);

/** Chooses whether the next fcovcp_eigen_compute() gives eigenvectors too.
 * @param eigen The handle.
 * @param enabled Not zero for vectors. The default is 0.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_eigen_set_vectors(fcovcp_eigen *eigen, int enabled);

/** Decomposes a matrix, and replaces the previous results.
 * @param eigen The handle.
 * @param matrix A symmetric matrix with both triangles filled in, such as fcovcp_lrcov_matrix()
 * gives. It is neither changed nor kept.
 * @param order Its number of rows, from 1 to ::FCOVCP_MAX_ORDER.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT, also if the matrix is not symmetric;
 * ::FCOVCP_ERROR_NOT_FINITE for a NaN or an infinity; ::FCOVCP_ERROR_TOO_LARGE;
 * ::FCOVCP_ERROR_NUMERICAL if LAPACK does not converge; or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_eigen_compute(fcovcp_eigen *eigen, const double *matrix,
                                              size_t order);

/** Gets the eigenvalues.
 * @param eigen The handle.
 * @param[out] count Their number, or 0 if there are none yet; may be NULL.
 * @return The eigenvalues in descending order, negative ones included; or NULL. The handle owns the
 * array, until it is computed again or destroyed. */
FCOVCP_API const double *fcovcp_eigen_values(const fcovcp_eigen *eigen, size_t *count);

/** Gets the eigenvectors.
 * @param eigen The handle.
 * @param[out] order The number of vectors and the length of each, or 0; may be NULL.
 * @return One unit vector a row, in the order of the values, each with its largest entry positive;
 * or NULL if they were not asked for. The handle owns the array, as it does the values. */
FCOVCP_API const double *fcovcp_eigen_vectors(const fcovcp_eigen *eigen, size_t *order);

FCOVCP_END_DECLS

#endif
