#include "basis/grid.h"

#include "core/error.h"
#include "core/vector.h"

#include <float.h>
#include <math.h>

static fcovcp_status allocate(fcp_arena *arena, size_t points, fcp_grid *grid) {
    double *block = fcp_arena_doubles(arena, 4, points);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    *grid = (fcp_grid){points, block, block + points, block + 2 * points, block + 3 * points};
    return FCOVCP_OK;
}

static void fill_ramp(fcp_grid *grid) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const double middle = vector->dot(grid->weights, grid->times, grid->points);
    for (size_t j = 0; j < grid->points; j++) {
        grid->ramp[j] = grid->times[j] - middle;
        grid->weighted_ramp[j] = grid->weights[j] * grid->ramp[j];
    }
    const double variance = vector->dot(grid->ramp, grid->weighted_ramp, grid->points);
    const double scale = variance > 0 ? 1 / sqrt(variance) : 0;
    for (size_t j = 0; j < grid->points; j++) {
        grid->ramp[j] *= scale;
        grid->weighted_ramp[j] *= scale;
    }
}

fcovcp_status fcp_grid_even(fcp_arena *arena, size_t points, fcp_grid *grid) {
    FCP_TRY(allocate(arena, points, grid));
    for (size_t j = 0; j < points; j++) {
        grid->times[j] = (double)j / (double)points;
        grid->weights[j] = 1 / (double)points;
    }
    fill_ramp(grid);
    return FCOVCP_OK;
}

static fcovcp_status check_uneven(size_t points, const double *times, const double *weights) {
    for (size_t j = 0; j < points; j++) {
        FCP_REQUIRE(times[j] >= 0 && times[j] <= 1, "time %zu must be in [0, 1], not %g", j,
                    times[j]);
        FCP_REQUIRE(j == 0 || times[j] > times[j - 1],
                    "the times must increase, but time %zu is %g after %g", j, times[j],
                    times[j - 1]);
        FCP_REQUIRE(!weights || (weights[j] > 0 && isfinite(weights[j])),
                    "weight %zu must be positive and finite, not %g", j, weights[j]);
    }
    return FCOVCP_OK;
}

/* In proportion to the distance between the point's neighbours. */
static double trapezoid_weight(size_t points, const double *times, size_t j) {
    return points == 1 ? 1 : times[fcp_min(j + 1, points - 1)] - times[j > 0 ? j - 1 : 0];
}

/* Dividing by the largest weight first keeps the sum finite. */
static fcovcp_status normalise(size_t points, double *weights) {
    double largest = 0;
    for (size_t j = 0; j < points; j++) {
        largest = fmax(largest, weights[j]);
    }
    double total = 0;
    for (size_t j = 0; j < points; j++) {
        weights[j] /= largest;
        total += weights[j];
    }
    for (size_t j = 0; j < points; j++) {
        weights[j] /= total;
        FCP_REQUIRE(weights[j] >= DBL_MIN, "weight %zu vanishes beside the others", j);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_grid_uneven(fcp_arena *arena, size_t points, const double *times,
                              const double *weights, fcp_grid *grid) {
    FCP_TRY(check_uneven(points, times, weights));
    FCP_TRY(allocate(arena, points, grid));
    for (size_t j = 0; j < points; j++) {
        grid->times[j] = times[j];
        grid->weights[j] = weights ? weights[j] : trapezoid_weight(points, times, j);
    }
    FCP_TRY(normalise(points, grid->weights));
    fill_ramp(grid);
    return FCOVCP_OK;
}

fcp_blend fcp_grid_locate(const fcp_grid *grid, double time) {
    const double *times = grid->times;
    size_t left = 0;
    size_t right = grid->points - 1;
    if (time <= times[left]) {
        return (fcp_blend){left, left, 0};
    }
    if (time >= times[right]) {
        return (fcp_blend){right, right, 0};
    }
    while (right - left > 1) {
        const size_t middle = left + (right - left) / 2;
        if (times[middle] <= time) {
            left = middle;
        } else {
            right = middle;
        }
    }
    return (fcp_blend){left, right, (time - times[left]) / (times[right] - times[left])};
}
