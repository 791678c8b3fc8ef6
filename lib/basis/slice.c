/* A Fourier band within a wider one, so that several bands share one table and one pass. */
#include "basis/internal.h"

#include <string.h>

fcovcp_status fcp_basis_create_slice(const fcovcp_basis *hull, fcp_harmonics harmonics,
                                     fcovcp_basis **basis) {
    fcovcp_basis *made =
        fcp_basis_allocate(FCP_BASIS_FOURIER, fcp_fourier_size(hull->grid.points, harmonics));
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->grid = hull->grid;
    made->fourier = (fcp_fourier){
        .harmonics = harmonics, .circle = hull->fourier.circle, .hull = fcp_basis_share(hull)};
    *basis = made;
    return FCOVCP_OK;
}

int fcp_basis_is_slice(const fcovcp_basis *basis, const fcovcp_basis *hull) {
    return basis && hull && basis->fourier.hull == hull;
}

size_t fcp_basis_slice_offset(const fcovcp_basis *basis) {
    return fcp_fourier_column(basis->fourier.harmonics.first) -
           fcp_fourier_column(basis->fourier.hull->fourier.harmonics.first);
}

size_t fcp_slice_work_size(const fcovcp_basis *basis) {
    const fcovcp_basis *hull = basis->fourier.hull;
    return FCP_BATCH * hull->size + fcp_fourier_work_size(hull);
}

void fcp_slice_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                       double *work, double *const *coefficients) {
    const fcovcp_basis *hull = basis->fourier.hull;
    double *wide[FCP_BATCH] = {0};
    for (size_t i = 0; i < count; i++) {
        wide[i] = work + i * hull->size;
    }
    fcp_fourier_project(hull, curves, count, work + FCP_BATCH * hull->size, wide);
    for (size_t i = 0; i < count; i++) {
        memcpy(coefficients[i], wide[i] + fcp_basis_slice_offset(basis),
               basis->size * sizeof *work);
    }
}
