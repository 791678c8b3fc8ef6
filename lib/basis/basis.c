/* The handle, and the basis of the grid itself. */
#include "basis/internal.h"
#include "core/error.h"

#include <math.h>

fcovcp_status fcp_check_points(size_t points) {
    FCP_REQUIRE(points > 0, "a curve needs at least one point");
    if (points > FCP_MAX_POINTS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "a curve may have at most %d points, not %zu",
                        FCP_MAX_POINTS, points);
    }
    return FCOVCP_OK;
}

static fcovcp_status fill_scales(fcovcp_basis *basis) {
    basis->scales = fcp_arena_doubles(&basis->memory, basis->size, 1);
    if (!basis->scales) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < basis->size; j++) {
        basis->scales[j] = sqrt(basis->grid.weights[j]);
    }
    return FCOVCP_OK;
}

static fcovcp_status lay_out(fcovcp_basis *basis, size_t points, const double *times,
                             const double *weights) {
    FCP_TRY(times ? fcp_grid_uneven(&basis->memory, points, times, weights, &basis->grid)
                  : fcp_grid_even(&basis->memory, points, &basis->grid));
    if (basis->kind == FCP_BASIS_FOURIER) {
        return FCOVCP_OK;
    }
    if (basis->kind == FCP_BASIS_GRID) {
        return fill_scales(basis);
    }
    basis->table.values = fcp_arena_doubles(&basis->memory, basis->size, points);
    return basis->table.values ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

fcovcp_basis *fcp_basis_allocate(fcp_basis_kind kind, size_t size) {
    fcovcp_basis *basis = fcp_calloc(1, sizeof *basis);
    if (basis) {
        atomic_init(&basis->owners, 1);
        basis->kind = kind;
        basis->size = size;
        basis->kernels = fcp_basis_kernels_best();
        basis->product = fcp_panel_kernels_best();
    }
    return basis;
}

fcovcp_status fcp_basis_begin(fcp_basis_kind kind, size_t points, size_t size, const double *times,
                              const double *weights, fcovcp_basis **made) {
    fcovcp_basis *basis = fcp_basis_allocate(kind, size);
    if (!basis) {
        return FCOVCP_ERROR_MEMORY;
    }
    basis->uneven = times != NULL;
    return fcp_basis_finish(basis, lay_out(basis, points, times, weights), made);
}

fcovcp_status fcp_basis_finish(fcovcp_basis *made, fcovcp_status status, fcovcp_basis **basis) {
    if (status == FCOVCP_OK) {
        *basis = made;
    } else {
        fcovcp_basis_destroy(made);
    }
    return status;
}

fcovcp_status fcovcp_basis_create_grid(size_t points, fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(basis);
    FCP_TRY(fcp_check_points(points));
    return fcp_basis_begin(FCP_BASIS_GRID, points, points, NULL, NULL, basis);
}

fcovcp_basis *fcp_basis_share(const fcovcp_basis *basis) {
    /* The count of owners is the one part that changes. */
    const union {
        const fcovcp_basis *borrowed;
        fcovcp_basis *owned;
    } handle = {basis};
    if (handle.owned) {
        atomic_fetch_add(&handle.owned->owners, 1);
    }
    return handle.owned;
}

void fcovcp_basis_destroy(fcovcp_basis *basis) {
    while (basis && atomic_fetch_sub(&basis->owners, 1) == 1) {
        fcovcp_basis *parent = basis->table.even ? basis->table.even : basis->fourier.hull;
        fcp_fft_destroy(basis->fourier.fft);
        fcp_arena_release(&basis->memory);
        free(basis);
        basis = parent;
    }
}

size_t fcovcp_basis_points(const fcovcp_basis *basis) {
    return basis ? basis->grid.points : 0;
}

size_t fcovcp_basis_size(const fcovcp_basis *basis) {
    return basis ? basis->size : 0;
}

int fcp_basis_is_grid(const fcovcp_basis *basis) {
    return basis->kind == FCP_BASIS_GRID;
}
