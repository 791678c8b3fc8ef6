/* From curves to coefficients. */
#include "basis/internal.h"
#include "basis/samples.h"
#include "core/error.h"
#include "core/vector.h"

#include <string.h>

size_t fcp_basis_work_size(const fcovcp_basis *basis) {
    if (basis->kind == FCP_BASIS_GRID) {
        return 0;
    }
    if (basis->fourier.hull) {
        return fcp_slice_work_size(basis);
    }
    return basis->kind == FCP_BASIS_FOURIER ? fcp_fourier_work_size(basis)
                                            : fcp_table_work_size(basis);
}

void fcp_basis_project_batch(const fcovcp_basis *basis, const double *const *curves, size_t count,
                             double *work, double *const *coefficients) {
    if (basis->fourier.hull) {
        fcp_slice_project(basis, curves, count, work, coefficients);
    } else if (basis->kind == FCP_BASIS_FOURIER) {
        fcp_fourier_project(basis, curves, count, work, coefficients);
    } else if (basis->kind != FCP_BASIS_GRID) {
        fcp_table_project(basis, curves, count, work, coefficients);
    } else {
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < basis->size; j++) {
                coefficients[i][j] = basis->scales[j] * curves[i][j];
            }
        }
    }
}

void fcp_basis_detrend(const fcovcp_basis *basis, int linear, double *curve) {
    const fcp_grid *grid = &basis->grid;
    const fcp_vector_kernels *vector = fcp_vector_best();
    basis->kernels->shift(curve, grid->points, curve);
    const double mean = vector->dot(grid->weights, curve, grid->points);
    const double slope = linear ? vector->dot(grid->weighted_ramp, curve, grid->points) : 0;
    for (size_t j = 0; j < grid->points; j++) {
        curve[j] -= mean + slope * grid->ramp[j];
    }
}

/* Checks and projects `count` curves from `first` on, at most a batch. `rows` has room for them. */
static fcovcp_status project_some(const fcovcp_basis *basis, const fcp_samples *samples,
                                  size_t first, size_t count, double *rows, double *work,
                                  double *coefficients) {
    const size_t points = basis->grid.points;
    const fcp_samples part = fcp_samples_from(samples, first, 0);
    const double *start = part.start;
    size_t pitch = part.curve_stride;
    if (!fcp_samples_are_rows(samples)) {
        start = rows;
        pitch = fcp_pitch(points);
        basis->kernels->load(&part, count, points, pitch, rows);
    }
    const double *curves[FCP_BATCH] = {0};
    double *outputs[FCP_BATCH] = {0};
    for (size_t i = 0; i < count; i++) {
        curves[i] = start + i * pitch;
        outputs[i] = coefficients + (first + i) * basis->size;
        if (!fcp_is_usable(basis->kernels->scan(curves[i], points))) {
            return fcp_check_curve("curve", first + i, curves[i], points, 0);
        }
    }
    fcp_basis_project_batch(basis, curves, count, work, outputs);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_basis_project(const fcovcp_basis *basis, const void *samples,
                                   fcovcp_sample_type type, size_t count, size_t curve_stride,
                                   size_t point_stride, double *coefficients) {
    FCP_REQUIRE_POINTER(basis);
    FCP_REQUIRE_POINTER(samples);
    FCP_REQUIRE_POINTER(coefficients);
    const fcp_samples input = {samples, type, curve_stride, point_stride};
    FCP_TRY(fcp_check_samples(&input, count, basis->grid.points));
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_doubles(&scratch, fcp_samples_are_rows(&input) ? 0 : FCP_BATCH,
                                     fcp_pitch(basis->grid.points));
    double *work = fcp_arena_doubles(&scratch, fcp_basis_work_size(basis), 1);
    /* The caller's array stays untouched until the last curve has passed its check. */
    double *staged = fcp_arena_doubles(&scratch, count, basis->size);
    if (!staged) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < count; first += FCP_BATCH) {
        FCP_TRY(project_some(basis, &input, first, fcp_min(FCP_BATCH, count - first), rows, work,
                             staged));
    }
    memcpy(coefficients, staged, count * basis->size * sizeof *staged);
    return FCOVCP_OK;
}
