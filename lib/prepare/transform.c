#include "prepare/transform.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/order.h"
#include "core/rows.h"

#include <math.h>

/* Of the mean variance: directions that hold only rounding errors must not be blown up. */
static const double LEAST_RIDGE = 1e-9;

fcovcp_status fcp_fences_fit(const double *squares, size_t count, double reach,
                             fcp_fences *fences) {
    FCP_SCRATCH(scratch);
    double *norms = fcp_arena_doubles(&scratch, count, 1);
    if (!norms) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        norms[i] = sqrt(squares[i]);
    }
    const double first = fcp_quantile(norms, count, 0.25);
    const double third = fcp_quantile(norms, count, 0.75);
    *fences = (fcp_fences){first - reach * (third - first), third + reach * (third - first)};
    return FCOVCP_OK;
}

fcovcp_status fcp_cap_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                          fcp_cap *cap) {
    FCP_SCRATCH(scratch);
    double *column = fcp_arena_doubles(&scratch, count, 1);
    double *squares = fcp_arena_zeros(&scratch, count, 1);
    double *median = squares ? fcp_arena_doubles(arena, 1, size) : NULL;
    if (!median) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < size; j++) {
        for (size_t i = 0; i < count; i++) {
            column[i] = rows[i * size + j];
        }
        median[j] = fcp_quantile(column, count, 0.5);
        for (size_t i = 0; i < count; i++) {
            squares[i] += (rows[i * size + j] - median[j]) * (rows[i * size + j] - median[j]);
        }
    }
    fcp_fences fences;
    FCP_TRY(fcp_fences_fit(squares, count, FCP_TUKEY_REACH, &fences));
    *cap = (fcp_cap){size, median, fences.high, sqrt(fcp_quantile(squares, count, 0.5))};
    return FCOVCP_OK;
}

/* Centres `row` by the median, and returns its norm. */
static double centre_on_median(const fcp_cap *cap, double *row) {
    double square = 0;
    fcp_rows_subtract(row, 1, cap->size, cap->median);
    fcp_rows_squared_norms(row, 1, cap->size, &square);
    return sqrt(square);
}

static double shrink(double *row, size_t size, double norm, double fence) {
    for (size_t j = 0; norm > fence && j < size; j++) {
        row[j] *= fence / norm;
    }
    return norm > fence ? fence / norm : 1;
}

void fcp_cap_apply(const fcp_cap *cap, double *rows, size_t count) {
    for (double *row = rows; row < rows + count * cap->size; row += cap->size) {
        (void)shrink(row, cap->size, centre_on_median(cap, row), cap->fence);
    }
}

double fcp_cap_follow(const fcp_cap *cap, fcp_cap_memory *memory, double *row) {
    const double norm = centre_on_median(cap, row);
    memory->distances[memory->count++ % FCP_CAP_MEMORY] = norm;
    fcp_cap_memory copy = *memory;
    const double running = fcp_select(copy.distances, FCP_CAP_MEMORY, FCP_CAP_MEMORY / 2);
    const int follows = running > cap->fence && cap->typical > 0;
    return shrink(row, cap->size, norm, cap->fence * (follows ? running / cap->typical : 1));
}

fcovcp_status fcp_principal_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                                fcp_map *map) {
    if (size > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(
            FCOVCP_ERROR_TOO_LARGE,
            "the covariance of %zu coefficients is past the limit of %d: narrow the band", size,
            FCOVCP_MAX_ORDER);
    }
    double *vectors = fcp_arena_doubles(arena, size, size);
    double *variances = fcp_arena_doubles(arena, size, 1);
    if (!variances) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_self_product(FCP_TRANSPOSED, size, count, 1 / (double)count, rows, 0, vectors);
    FCP_TRY(fcp_symmetric_eigen(size, vectors, 1, variances));
    *map = (fcp_map){size, size, vectors, variances};
    return FCOVCP_OK;
}

fcovcp_status fcp_whitening_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                                fcp_map *map) {
    FCP_SCRATCH(scratch);
    fcp_map principal;
    FCP_TRY(fcp_principal_fit(rows, count, size, &scratch, &principal));
    double *roots = fcp_arena_doubles(&scratch, size, size);
    double *matrix = roots ? fcp_arena_doubles(arena, size, size) : NULL;
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    double mean = 0;
    fcp_rows_mean(principal.variances, size, 1, &mean);
    if (!(mean > 0)) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "the epochs are all the same, so they cannot be whitened");
    }
    /* Small variances are underestimated as size / count nears 1, and the ridge grows to match. */
    const double crowding = (double)size / (double)count;
    const double ridge = mean * fmax(crowding * crowding, LEAST_RIDGE);
    for (size_t d = 0; d < size; d++) {
        const double scale = pow(fmax(principal.variances[d], 0) + ridge, -0.25);
        for (size_t j = 0; j < size; j++) {
            roots[d * size + j] = scale * principal.matrix[d * size + j];
        }
    }
    fcp_self_product(FCP_TRANSPOSED, size, size, 1, roots, 0, matrix);
    *map = (fcp_map){size, size, matrix, NULL};
    return FCOVCP_OK;
}

void fcp_map_apply(const fcp_map *map, const double *rows, size_t count, double *mapped) {
    fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, count, map->mapped_size, map->size, 1, rows,
                 map->matrix, 0, mapped);
}

fcovcp_status fcp_map_features(const fcp_map *map, const fcp_features *rows, fcp_arena *arena,
                               fcp_features *mapped) {
    double *values = fcp_arena_doubles(arena, rows->epochs, map->mapped_size);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_map_apply(map, rows->rows, rows->epochs, values);
    *mapped = (fcp_features){values, rows->epochs, map->mapped_size, 0};
    return FCOVCP_OK;
}

fcovcp_status fcp_whiten_features(const fcp_features *rows, fcp_arena *arena, fcp_features *white) {
    FCP_SCRATCH(scratch);
    fcp_map whitening;
    FCP_TRY(fcp_whitening_fit(rows->rows, rows->epochs, rows->size, &scratch, &whitening));
    return fcp_map_features(&whitening, rows, arena, white);
}
