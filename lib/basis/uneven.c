/* The functions of a basis on another grid. */
#include "basis/internal.h"
#include "core/error.h"

static fcovcp_status resample(const fcovcp_basis *even, fcovcp_basis *basis) {
    basis->table.even = fcp_basis_share(even);
    FCP_TRY(
        fcovcp_basis_evaluate(even, basis->grid.times, basis->grid.points, basis->table.values));
    return fcp_table_orthonormalise(basis);
}

fcovcp_status fcovcp_basis_create_uneven(const fcovcp_basis *even, const double *times,
                                         const double *weights, fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(even);
    FCP_REQUIRE_POINTER(times);
    FCP_REQUIRE_POINTER(basis);
    FCP_REQUIRE(!even->uneven, "the basis is on an uneven grid already");
    const size_t points = even->grid.points;
    if (even->kind == FCP_BASIS_GRID) {
        return fcp_basis_begin(FCP_BASIS_GRID, points, points, times, weights, basis);
    }
    FCP_TRY(fcp_check_table(points, even->size));
    fcovcp_basis *made = NULL;
    FCP_TRY(fcp_basis_begin(FCP_BASIS_RESAMPLED, points, even->size, times, weights, &made));
    return fcp_basis_finish(made, resample(even, made), basis);
}
