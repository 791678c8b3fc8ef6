#include "core/linalg.h"

#include "core/blas_guard.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/progress.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

/* LAPACK is called column-major, where it makes no copy: its upper triangle is our lower one. */

static enum CBLAS_TRANSPOSE transposition(fcp_layout layout) {
    return layout == FCP_PLAIN ? CblasNoTrans : CblasTrans;
}

/* BLAS refuses a leading dimension of 0, even for an empty matrix. */
static int leading(size_t columns) {
    return (int)fcp_max(columns, 1);
}

/* fcp_multiply() for when there is no memory for the BLAS. A product has no status to fail with,
 * and its matrices are small if so little is left. */
static void multiply_plainly(fcp_layout a_layout, fcp_layout b_layout, size_t rows, size_t columns,
                             size_t inner, double alpha, const double *a, const double *b,
                             double beta, double *c) {
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            double sum = 0;
            for (size_t k = 0; k < inner; k++) {
                sum += a[a_layout == FCP_PLAIN ? i * inner + k : k * rows + i] *
                       b[b_layout == FCP_PLAIN ? k * columns + j : j * inner + k];
            }
            c[i * columns + j] = alpha * sum + (beta == 0 ? 0 : beta * c[i * columns + j]);
        }
    }
}

void fcp_multiply(fcp_layout a_layout, fcp_layout b_layout, size_t rows, size_t columns,
                  size_t inner, double alpha, const double *a, const double *b, double beta,
                  double *c) {
    if (!fcp_blas_enter()) {
        multiply_plainly(a_layout, b_layout, rows, columns, inner, alpha, a, b, beta, c);
        return;
    }
    cblas_dgemm(CblasRowMajor, transposition(a_layout), transposition(b_layout), (int)rows,
                (int)columns, (int)inner, alpha, a, leading(a_layout == FCP_PLAIN ? inner : rows),
                b, leading(b_layout == FCP_PLAIN ? columns : inner), beta, c, leading(columns));
    fcp_blas_leave();
}

void fcp_self_product(fcp_layout layout, size_t order, size_t inner, double alpha, const double *a,
                      double beta, double *c) {
    if (fcp_blas_enter()) {
        cblas_dsyrk(CblasRowMajor, CblasLower, transposition(layout), (int)order, (int)inner, alpha,
                    a, leading(layout == FCP_PLAIN ? inner : order), beta, c, leading(order));
        fcp_blas_leave();
    } else {
        multiply_plainly(layout, layout == FCP_PLAIN ? FCP_TRANSPOSED : FCP_PLAIN, order, order,
                         inner, alpha, a, a, beta, c);
    }
    fcp_mirror_lower(order, c);
}

void fcp_lower_product(size_t order, size_t inner, const double *a, const double *b, double beta,
                       double *c) {
    /* Narrower panels waste less above the diagonal, and repack B more often. */
    enum {
        PANEL = 128
    };
    if (!fcp_blas_enter()) {
        multiply_plainly(FCP_TRANSPOSED, FCP_PLAIN, order, order, inner, 1, a, b, beta, c);
        return;
    }
    for (size_t first = 0; first < order; first += PANEL) {
        const size_t end = fcp_min(first + PANEL, order);
        cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, (int)(end - first), (int)end,
                    (int)inner, 1, a + first, (int)order, b, (int)order, beta, c + first * order,
                    (int)order);
    }
    fcp_blas_leave();
}

void fcp_mirror_lower(size_t order, double *matrix) {
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < i; j++) {
            matrix[j * order + i] = matrix[i * order + j];
        }
    }
}

typedef enum {
    WHOLE_MATRIX,
    UPPER_TRIANGLE
} extent;

/* LAPACK lets an infinity through and answers NaN with success. */
static fcovcp_status check_matrix(size_t order, const double *matrix, size_t stride, extent read) {
    if (order == 0 || order > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "a matrix of order %zu is outside 1..%d", order,
                        FCOVCP_MAX_ORDER);
    }
    for (size_t i = 0; i < order; i++) {
        for (size_t j = read == UPPER_TRIANGLE ? i : 0; j < order; j++) {
            if (!isfinite(matrix[i * stride + j])) {
                return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE, "matrix entry (%zu, %zu) is %g", i, j,
                                matrix[i * stride + j]);
            }
        }
    }
    return FCOVCP_OK;
}

/* A decomposition below this order takes less than a millisecond, and needs no chance to cancel. */
enum {
    LONG_ORDER = 100
};

static fcovcp_status enter_lapack(size_t order) {
    if (order >= LONG_ORDER) {
        FCP_TRY(fcp_progress_poll());
    }
    return fcp_blas_enter() ? FCOVCP_OK : fcp_blas_refusal();
}

static fcovcp_status leave_lapack(size_t order) {
    fcp_blas_leave();
    return order >= LONG_ORDER ? fcp_progress_poll() : FCOVCP_OK;
}

static void reverse_rows(size_t rows, size_t columns, double *matrix) {
    for (size_t i = 0; i < rows / 2; i++) {
        double *top = matrix + i * columns;
        double *bottom = matrix + (rows - 1 - i) * columns;
        for (size_t j = 0; j < columns; j++) {
            double kept = top[j];
            top[j] = bottom[j];
            bottom[j] = kept;
        }
    }
}

/* Once a matrix outgrows the cache, reducing it to a band first is up to twice as fast. LAPACK has
 * that only for the eigenvalues alone. */
enum {
    TWO_STAGE_ORDER = 1500
};

static fcovcp_status decompose(size_t order, double *matrix, size_t stride, int vectors,
                               double *values) {
    __typeof__(LAPACKE_dsyevd_work) *solve =
        vectors || order < TWO_STAGE_ORDER ? LAPACKE_dsyevd_work : LAPACKE_dsyevd_2stage_work;
    const char job = vectors ? 'V' : 'N';
    const lapack_int n = (lapack_int)order;
    double work_size = 0;
    lapack_int index_size = 0;
    solve(LAPACK_COL_MAJOR, job, 'L', n, matrix, (lapack_int)stride, values, &work_size, -1,
          &index_size, -1);
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, (size_t)work_size, 1);
    lapack_int *indices = fcp_arena_take(&scratch, (size_t)index_size, sizeof *indices);
    if (!indices) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(enter_lapack(order));
    lapack_int info = solve(LAPACK_COL_MAJOR, job, 'L', n, matrix, (lapack_int)stride, values, work,
                            (lapack_int)work_size, indices, index_size);
    FCP_TRY(leave_lapack(order));
    if (info != 0) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL,
                        "the eigenvalues of a matrix of order %zu did not converge", order);
    }
    if (!isfinite(values[0]) || !isfinite(values[order - 1])) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "an eigenvalue does not fit a double");
    }
    reverse_rows(order, 1, values);
    return FCOVCP_OK;
}

fcovcp_status fcp_symmetric_eigen(size_t order, double *matrix, int vectors, double *values) {
    FCP_TRY(check_matrix(order, matrix, order, WHOLE_MATRIX));
    FCP_TRY(decompose(order, matrix, order, vectors, values));
    if (vectors) {
        reverse_rows(order, order, matrix);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_cholesky(size_t order, double *matrix) {
    FCP_TRY(check_matrix(order, matrix, order, WHOLE_MATRIX));
    FCP_TRY(enter_lapack(order));
    lapack_int info =
        LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', (lapack_int)order, matrix, (lapack_int)order);
    FCP_TRY(leave_lapack(order));
    if (info != 0) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL, "a matrix of order %zu is not positive definite",
                        order);
    }
    for (size_t i = 0; i + 1 < order; i++) {
        memset(matrix + i * order + i + 1, 0, (order - i - 1) * sizeof *matrix);
    }
    return FCOVCP_OK;
}

void fcp_solve_lower(fcp_layout layout, size_t order, const double *lower, size_t count,
                     double *rows) {
    /* The BLAS has its memory, since `lower` came from fcp_cholesky(). */
    (void)fcp_blas_enter();
    cblas_dtrsm(CblasRowMajor, CblasRight, CblasLower,
                layout == FCP_PLAIN ? CblasTrans : CblasNoTrans, CblasNonUnit, (int)count,
                (int)order, 1, lower, leading(order), rows, leading(order));
    fcp_blas_leave();
}

fcovcp_status fcp_upper_factor(size_t order, double *upper, size_t *pivots, size_t *rank) {
    FCP_TRY(check_matrix(order, upper, order, UPPER_TRIANGLE));
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, 2, order);
    lapack_int *chosen = fcp_arena_take(&scratch, order, sizeof *chosen);
    if (!chosen) {
        return FCOVCP_ERROR_MEMORY;
    }
    /* A negative tolerance asks for order * epsilon * the largest diagonal entry. A positive info
     * only says that the rank is not full. */
    lapack_int found = 0;
    FCP_TRY(enter_lapack(order));
    LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'L', (lapack_int)order, upper, (lapack_int)order, chosen,
                        &found, -1, work);
    FCP_TRY(leave_lapack(order));
    *rank = (size_t)found;
    for (size_t i = 0; i < order; i++) {
        pivots[i] = found > 0 ? (size_t)chosen[i] - 1 : i;
        if (i >= *rank) {
            memset(upper + i * order + i, 0, (order - i) * sizeof *upper);
        }
    }
    return FCOVCP_OK;
}

void fcp_upper_multiply(size_t order, const double *upper, size_t first, size_t count,
                        double *rows) {
    /* The BLAS has its memory, since `upper` came from fcp_upper_factor(). */
    (void)fcp_blas_enter();
    cblas_dtrmm(CblasRowMajor, CblasRight, CblasUpper, CblasTrans, CblasNonUnit, (int)count,
                (int)(order - first), 1, upper + first * order + first, (int)order, rows,
                (int)(order - first));
    fcp_blas_leave();
}

fcovcp_status fcp_upper_eigenvalues(size_t order, double *upper, size_t count, double *values) {
    FCP_TRY(check_matrix(count, upper, order, UPPER_TRIANGLE));
    return decompose(count, upper, order, 0, values);
}
