/* The values of the functions, on their grid and off it. */
#include "basis/internal.h"
#include "core/error.h"
#include "core/linalg.h"

#include <math.h>
#include <string.h>

static double value_at(const fcovcp_basis *basis, size_t index, size_t point) {
    switch (basis->kind) {
    case FCP_BASIS_GRID:
        return index == point ? 1 / basis->scales[point] : 0;
    case FCP_BASIS_FOURIER:
        return fcp_fourier_value(basis, index, point);
    default:
        return basis->table.values[index * basis->grid.points + point];
    }
}

void fcp_basis_column(const fcovcp_basis *basis, size_t point, double *values) {
    for (size_t i = 0; i < basis->size; i++) {
        values[i] = value_at(basis, i, point);
    }
}

void fcp_basis_projection_matrix(const fcovcp_basis *basis, double *matrix) {
    const size_t points = basis->grid.points;
    for (size_t i = 0; i < basis->size; i++) {
        for (size_t j = 0; j < points; j++) {
            matrix[i * points + j] = value_at(basis, i, j) * basis->grid.weights[j];
        }
    }
}

static void evaluate_waves(const fcovcp_basis *basis, const double *times, size_t count,
                           double *values) {
    for (size_t i = 0; i < basis->size; i++) {
        const fcp_wave wave = fcp_fourier_wave(basis, i);
        for (size_t j = 0; j < count; j++) {
            const double cycles = (double)wave.harmonic * times[j];
            const double angle = 2 * M_PI * (cycles - floor(cycles));
            values[i * count + j] = wave.amplitude * (wave.is_sine ? sin(angle) : cos(angle));
        }
    }
}

static void interpolate(const fcovcp_basis *basis, const double *times, size_t count,
                        double *values) {
    for (size_t j = 0; j < count; j++) {
        const fcp_blend blend = fcp_grid_locate(&basis->grid, times[j]);
        for (size_t i = 0; i < basis->size; i++) {
            values[i * count + j] = (1 - blend.share) * value_at(basis, i, blend.left) +
                                    blend.share * value_at(basis, i, blend.right);
        }
    }
}

/* The functions of a basis on the even grid; for B-splines, those before the mix. */
static void evaluate_unmixed(const fcovcp_basis *basis, const double *times, size_t count,
                             double *values) {
    if (basis->kind == FCP_BASIS_FOURIER) {
        evaluate_waves(basis, times, count, values);
    } else if (basis->kind == FCP_BASIS_BSPLINE) {
        fcp_bspline_values(basis->size, times, count, values);
    } else {
        interpolate(basis, times, count, values);
    }
}

static void mix(const fcovcp_basis *basis, size_t count, double *values, double *copy) {
    memcpy(copy, values, basis->size * count * sizeof *copy);
    fcp_multiply(FCP_PLAIN, FCP_PLAIN, basis->size, count, basis->size, 1, basis->table.mix, copy,
                 0, values);
}

fcovcp_status fcovcp_basis_evaluate(const fcovcp_basis *basis, const double *times, size_t count,
                                    double *values) {
    FCP_REQUIRE_POINTER(basis);
    FCP_REQUIRE_POINTER(times);
    FCP_REQUIRE_POINTER(values);
    if (count > FCP_MAX_DIMENSION) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu times are too many", count);
    }
    for (size_t j = 0; j < count; j++) {
        FCP_REQUIRE(times[j] >= 0 && times[j] <= 1, "time %zu must be in [0, 1], not %g", j,
                    times[j]);
    }
    const fcovcp_basis *even = basis->table.even ? basis->table.even : basis;
    const int mixed = even != basis || even->kind == FCP_BASIS_BSPLINE;
    FCP_SCRATCH(scratch);
    double *copy = fcp_arena_doubles(&scratch, mixed ? basis->size : 0, count);
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    evaluate_unmixed(even, times, count, values);
    if (even->kind == FCP_BASIS_BSPLINE) {
        mix(even, count, values, copy);
    }
    if (even != basis) {
        mix(basis, count, values, copy);
    }
    return FCOVCP_OK;
}
