/* The leading principal components of a set of curves. */
#include "basis/internal.h"
#include "basis/samples.h"
#include "core/error.h"
#include "core/linalg.h"
#include "core/rows.h"

#include <string.h>

/* A component with a smaller share of the first one's variance is rounding error. */
static const double SMALLEST_VARIANCE_RATIO = 1e-13;

static fcovcp_status check_rank(size_t size, const double *variances) {
    size_t rank = 0;
    while (rank < size && variances[rank] > SMALLEST_VARIANCE_RATIO * variances[0]) {
        rank++;
    }
    if (rank < size) {
        return FCP_FAIL(rank == 0 ? FCOVCP_ERROR_FLAT : FCOVCP_ERROR_NUMERICAL,
                        "the curves vary in %zu directions, too few for %zu components", rank,
                        size);
    }
    return FCOVCP_OK;
}

/* Decomposes X'X or XX', whichever is smaller; an eigenvector u of the second gives X'u. */
static fcovcp_status decompose(const double *centred, size_t count, size_t points, size_t size,
                               fcovcp_basis **basis) {
    const int wide = count < points;
    const size_t order = wide ? count : points;
    FCP_SCRATCH(scratch);
    double *vectors = fcp_arena_doubles(&scratch, order, order);
    double *functions = wide ? fcp_arena_doubles(&scratch, size, points) : vectors;
    double *variances = fcp_arena_doubles(&scratch, order, 1);
    if (!variances) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_self_product(wide ? FCP_PLAIN : FCP_TRANSPOSED, order, wide ? points : count, 1, centred, 0,
                     vectors);
    FCP_TRY(fcp_symmetric_eigen(order, vectors, 1, variances));
    FCP_TRY(check_rank(size, variances));
    if (wide) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, size, points, count, 1, vectors, centred, 0, functions);
    }
    for (size_t i = 0; i < size; i++) {
        fcp_fix_sign(functions + i * points, points);
    }
    return fcovcp_basis_create_custom(points, size, functions, basis);
}

fcovcp_status fcovcp_basis_create_principal(size_t points, size_t size, const double *curves,
                                            size_t count, fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(curves);
    FCP_REQUIRE_POINTER(basis);
    FCP_TRY(fcp_check_table(points, size));
    if (count <= size) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS, "%zu components need more than %zu curves",
                        size, count);
    }
    if (count > FCP_MAX_DIMENSION || fcp_min(count, points) > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "%zu curves of %zu points are too many for principal components", count,
                        points);
    }
    FCP_SCRATCH(scratch);
    double *mean = fcp_arena_doubles(&scratch, points, 1);
    double *centred = fcp_arena_doubles(&scratch, count, points);
    if (!centred) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_check_curves("curve", curves, count, points));
    memcpy(centred, curves, count * points * sizeof *curves);
    fcp_rows_normalise(centred, count, points, mean);
    return decompose(centred, count, points, size, basis);
}
