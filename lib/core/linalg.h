/* The library's only way to BLAS and LAPACK. Matrices are row-major and packed, and each dimension
 * is at most FCP_MAX_DIMENSION: the public calls refuse more. A function with a status may also run
 * out of memory, or be cancelled through fcp_progress_poll(). */
#ifndef FCP_CORE_LINALG_H
#define FCP_CORE_LINALG_H

#include <fcovcp/common.h>

enum {
    FCP_MAX_DIMENSION = INT32_MAX
};

typedef enum {
    FCP_PLAIN,
    FCP_TRANSPOSED
} fcp_layout;

/* C (rows x columns) = alpha op(A) op(B) + beta C, where op(A) is rows x inner. */
void fcp_multiply(fcp_layout a_layout, fcp_layout b_layout, size_t rows, size_t columns,
                  size_t inner, double alpha, const double *a, const double *b, double beta,
                  double *c);

/* C (order x order) = alpha op(A) op(A)' + beta C, where op(A) is order x inner. */
void fcp_self_product(fcp_layout layout, size_t order, size_t inner, double alpha, const double *a,
                      double beta, double *c);

/* The lower triangle of C (order x order) = A' B + beta C, where A and B are inner x order. The
 * rest of C is spoilt. */
void fcp_lower_product(size_t order, size_t inner, const double *a, const double *b, double beta,
                       double *c);

/* Copies the lower triangle onto the upper. */
void fcp_mirror_lower(size_t order, double *matrix);

/* Eigenvalues, descending. With `vectors` set the rows of `matrix` become the eigenvectors;
 * without, it is spoilt. */
fcovcp_status fcp_symmetric_eigen(size_t order, double *matrix, int vectors, double *values);

/* Replaces `matrix` by the lower triangular L with L L' = matrix. FCOVCP_ERROR_NUMERICAL unless it
 * is positive definite. */
fcovcp_status fcp_cholesky(size_t order, double *matrix);

/* Replaces each of the `count` rows x by L^-1 x (FCP_PLAIN) or L'^-1 x (FCP_TRANSPOSED), where L is
 * from fcp_cholesky(). */
void fcp_solve_lower(fcp_layout layout, size_t order, const double *lower, size_t count,
                     double *rows);

/* The next three read and write only the upper triangle of a square of side `order`. The system
 * gives no memory to the rest of a large one. */

/* Replaces the positive semi-definite matrix A by the triangular U with (U' U)_ij = A_pq, where
 * p = pivots[i] and q = pivots[j]. The rows of U from `rank` on are 0. */
fcovcp_status fcp_upper_factor(size_t order, double *upper, size_t *pivots, size_t *rank);

/* Replaces each of the `count` rows x, of order - first numbers, by V x, where V is what is left of
 * `upper` from row and column `first` on. `upper` is from fcp_upper_factor(). */
void fcp_upper_multiply(size_t order, const double *upper, size_t first, size_t count,
                        double *rows);

/* The eigenvalues, descending, of the symmetric matrix in the first `count` rows and columns. It is
 * spoilt. */
fcovcp_status fcp_upper_eigenvalues(size_t order, double *upper, size_t count, double *values);

#endif
