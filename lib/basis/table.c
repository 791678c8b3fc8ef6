/* A basis that keeps each function at each point.
 *
 * The paper's section 3.3 allows any basis, and then solves G^(1/2) Sigma G^(1/2) u = rho u with
 * the Gram matrix G of the functions' products. Here the functions are multiplied once by the
 * inverse root of their own Gram matrix. Their products are then orthonormal too, G is the
 * identity, and the eigenvalues are the same. */
#include "basis/internal.h"
#include "basis/samples.h"
#include "core/error.h"
#include "core/linalg.h"
#include "core/rows.h"

#include <math.h>
#include <string.h>

/* Functions of norm 1 count as dependent when their Gram matrix's eigenvalues are further apart. */
static const double SMALLEST_EIGENVALUE_RATIO = 1e-13;

fcovcp_status fcp_check_table(size_t points, size_t size) {
    FCP_TRY(fcp_check_points(points));
    FCP_REQUIRE(size >= 1 && size <= points, "%zu points carry 1..%zu functions, not %zu", points,
                points, size);
    if (size > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "at most %d functions can be orthonormalised, not %zu", FCOVCP_MAX_ORDER,
                        size);
    }
    return FCOVCP_OK;
}

/* Scales function `index` to norm 1, and records the factor on the diagonal of the mix. */
static fcovcp_status normalise(fcovcp_basis *basis, size_t index) {
    const size_t points = basis->grid.points;
    double *function = basis->table.values + index * points;
    const double largest = fcp_largest_magnitude(function, points);
    if (largest == 0) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL, "function %zu is zero at every point", index);
    }
    double square = 0;
    for (size_t j = 0; j < points; j++) {
        function[j] /= largest;
        square += basis->grid.weights[j] * function[j] * function[j];
    }
    for (size_t j = 0; j < points; j++) {
        function[j] /= sqrt(square);
    }
    basis->table.mix[index * basis->size + index] = 1 / largest / sqrt(square);
    return FCOVCP_OK;
}

/* Replaces the Gram matrix G = V' L V by G^(-1/2) = (L^(-1/4) V)' (L^(-1/4) V). */
static fcovcp_status invert_root(size_t size, double *gram) {
    FCP_SCRATCH(scratch);
    double *values = fcp_arena_doubles(&scratch, size, 1);
    double *vectors = fcp_arena_doubles(&scratch, size, size);
    if (!vectors) {
        return FCOVCP_ERROR_MEMORY;
    }
    memcpy(vectors, gram, size * size * sizeof *gram);
    FCP_TRY(fcp_symmetric_eigen(size, vectors, 1, values));
    if (values[size - 1] <= SMALLEST_EIGENVALUE_RATIO * values[0]) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL,
                        "the %zu functions are linearly dependent on this grid; use fewer", size);
    }
    for (size_t i = 0; i < size; i++) {
        const double scale = pow(values[i], -0.25);
        for (size_t j = 0; j < size; j++) {
            vectors[i * size + j] *= scale;
        }
    }
    fcp_self_product(FCP_TRANSPOSED, size, size, 1, vectors, 0, gram);
    return FCOVCP_OK;
}

static void multiply_in_place(size_t size, size_t columns, const double *left, double *matrix,
                              double *copy) {
    memcpy(copy, matrix, size * columns * sizeof *copy);
    fcp_multiply(FCP_PLAIN, FCP_PLAIN, size, columns, size, 1, left, copy, 0, matrix);
}

static fcovcp_status decorrelate(fcovcp_basis *basis) {
    const size_t size = basis->size;
    const size_t points = basis->grid.points;
    FCP_SCRATCH(scratch);
    double *gram = fcp_arena_doubles(&scratch, size, size);
    double *work = fcp_arena_doubles(&scratch, size, points);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < size * points; i++) {
        work[i] = basis->table.values[i] * sqrt(basis->grid.weights[i % points]);
    }
    fcp_self_product(FCP_PLAIN, size, points, 1, work, 0, gram);
    FCP_TRY(invert_root(size, gram));
    multiply_in_place(size, points, gram, basis->table.values, work);
    multiply_in_place(size, size, gram, basis->table.mix, work);
    return FCOVCP_OK;
}

static void fill_panels(fcovcp_basis *basis) {
    const size_t points = basis->grid.points;
    fcp_table *table = &basis->table;
    for (size_t i = 0; i < basis->size; i++) {
        for (size_t j = 0; j < points; j++) {
            const double entry = table->values[i * points + j] * basis->grid.weights[j];
            table->panels[fcp_panel_index(points, i, j)] = entry;
            table->constant[i] += entry;
        }
    }
}

fcovcp_status fcp_table_orthonormalise(fcovcp_basis *basis) {
    fcp_table *table = &basis->table;
    table->panels = fcp_arena_zeros(&basis->memory, fcp_padded(basis->size), basis->grid.points);
    table->constant = fcp_arena_zeros(&basis->memory, basis->size, 1);
    table->mix = fcp_arena_zeros(&basis->memory, basis->size, basis->size);
    if (!table->mix) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < basis->size; i++) {
        FCP_TRY(normalise(basis, i));
    }
    /* The second pass removes what the first loses to an ill-conditioned Gram matrix. */
    FCP_TRY(decorrelate(basis));
    FCP_TRY(decorrelate(basis));
    fill_panels(basis);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_basis_create_custom(size_t points, size_t size, const double *functions,
                                         fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(functions);
    FCP_REQUIRE_POINTER(basis);
    FCP_TRY(fcp_check_table(points, size));
    FCP_TRY(fcp_check_curves("function", functions, size, points));
    fcovcp_basis *made = NULL;
    FCP_TRY(fcp_basis_begin(FCP_BASIS_SAMPLED, points, size, NULL, NULL, &made));
    memcpy(made->table.values, functions, size * points * sizeof *functions);
    return fcp_basis_finish(made, fcp_table_orthonormalise(made), basis);
}

size_t fcp_table_work_size(const fcovcp_basis *basis) {
    return FCP_BATCH * (fcp_pitch(basis->grid.points) + fcp_padded(basis->size));
}

/* The sums run over the curve less its first point, so that an offset costs no precision. */
void fcp_table_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                       double *work, double *const *coefficients) {
    const size_t points = basis->grid.points;
    double *products = work + count * fcp_pitch(points);
    for (size_t i = 0; i < count; i++) {
        basis->kernels->shift(curves[i], points, work + i * fcp_pitch(points));
    }
    basis->product->from_rows(work, count, points, basis->table.panels, basis->size, products);
    for (size_t i = 0; i < count; i++) {
        const double *row = products + i * fcp_padded(basis->size);
        for (size_t k = 0; k < basis->size; k++) {
            coefficients[i][k] = row[k] + curves[i][0] * basis->table.constant[k];
        }
    }
}
