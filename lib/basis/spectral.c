/* The curves of any basis as Fourier coefficients. */
#include "basis/internal.h"
#include "core/error.h"
#include "core/linalg.h"

#include <string.h>

/* The basis on the even grid that has the same span. */
static const fcovcp_basis *even_form(const fcovcp_basis *basis) {
    return basis->table.even ? basis->table.even : basis;
}

size_t fcp_basis_spectral_size(const fcovcp_basis *basis) {
    return fcp_basis_is_fourier(even_form(basis)) ? basis->size : basis->grid.points;
}

size_t fcp_basis_spectral_harmonic(const fcovcp_basis *basis, size_t index) {
    const fcovcp_basis *even = even_form(basis);
    return fcp_basis_is_fourier(even) ? fcp_fourier_wave(even, index).harmonic : (index + 1) / 2;
}

/* Writes the coefficients of the same curve in even_form(). */
static void unmix(const fcovcp_basis *basis, const double *coefficients, double *unmixed) {
    if (basis->table.even) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, 1, basis->size, basis->size, 1, coefficients,
                     basis->table.mix, 0, unmixed);
    } else {
        memcpy(unmixed, coefficients, basis->size * sizeof *unmixed);
    }
}

/* Writes the `curve` at the times j / points. `spare` has room for a curve. */
static void synthesise(const fcovcp_basis *basis, const double *coefficients, double *spare,
                       double *curve) {
    const size_t points = basis->grid.points;
    if (basis->kind != FCP_BASIS_GRID) {
        unmix(basis, coefficients, spare);
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, 1, points, basis->size, 1, spare,
                     even_form(basis)->table.values, 0, curve);
        return;
    }
    double *own = basis->uneven ? spare : curve;
    for (size_t j = 0; j < points; j++) {
        own[j] = coefficients[j] / basis->scales[j];
    }
    for (size_t j = 0; j < points && basis->uneven; j++) {
        curve[j] = fcp_blend_value(fcp_grid_locate(&basis->grid, (double)j / (double)points), own);
    }
}

static fcovcp_status transform(const fcovcp_basis *basis, const fcovcp_basis *whole,
                               const double *coefficients, size_t count, size_t stride,
                               double *spectral, size_t spectral_stride) {
    const size_t points = basis->grid.points;
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, fcp_basis_work_size(whole), 1);
    double *spare = fcp_arena_doubles(&scratch, points, 1);
    double *rows = fcp_arena_doubles(&scratch, FCP_BATCH, points);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < count; first += FCP_BATCH) {
        const size_t batch = fcp_min(FCP_BATCH, count - first);
        const double *curves[FCP_BATCH] = {0};
        double *outputs[FCP_BATCH] = {0};
        for (size_t i = 0; i < batch; i++) {
            synthesise(basis, coefficients + (first + i) * stride, spare, rows + i * points);
            curves[i] = rows + i * points;
            outputs[i] = spectral + (first + i) * spectral_stride;
        }
        fcp_basis_project_batch(whole, curves, batch, work, outputs);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_basis_to_spectral(const fcovcp_basis *basis, const double *coefficients,
                                    size_t count, size_t stride, double *spectral,
                                    size_t spectral_stride) {
    if (fcp_basis_is_fourier(even_form(basis))) {
        for (size_t i = 0; i < count; i++) {
            unmix(basis, coefficients + i * stride, spectral + i * spectral_stride);
        }
        return FCOVCP_OK;
    }
    const size_t points = basis->grid.points;
    fcovcp_basis *whole = NULL;
    FCP_TRY(fcp_basis_create_harmonics(points, (fcp_harmonics){0, points / 2}, &whole));
    const fcovcp_status status =
        transform(basis, whole, coefficients, count, stride, spectral, spectral_stride);
    fcovcp_basis_destroy(whole);
    return status;
}
