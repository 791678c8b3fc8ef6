/** @file
 * Stage 4: the spectrum of a symmetric matrix.
 */
#ifndef FCOVCP_EIGEN_H
#define FCOVCP_EIGEN_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Eigenvalues and, on request, eigenvectors. */
typedef struct fcovcp_eigen fcovcp_eigen;

/** Makes a solver that computes values alone. */
FCOVCP_API fcovcp_status fcovcp_eigen_create(fcovcp_eigen **eigen);

/** Ends a solver. */
FCOVCP_API void fcovcp_eigen_destroy(fcovcp_eigen *eigen);

/** Asks for the vectors too, when `enabled` is not zero. */
FCOVCP_API fcovcp_status fcovcp_eigen_set_vectors(fcovcp_eigen *eigen, int enabled);

/** Decomposes the symmetric `matrix` (`order` x `order`, at most ::FCOVCP_MAX_ORDER). */
FCOVCP_API fcovcp_status fcovcp_eigen_compute(fcovcp_eigen *eigen, const double *matrix,
                                              size_t order);

/** The eigenvalues, descending, negative ones included. */
FCOVCP_API const double *fcovcp_eigen_values(const fcovcp_eigen *eigen, size_t *count);

/** The unit eigenvectors, one a row, in the order of the values, each with its largest entry
 * positive. NULL unless they were asked for. */
FCOVCP_API const double *fcovcp_eigen_vectors(const fcovcp_eigen *eigen, size_t *order);

FCOVCP_END_DECLS

#endif
