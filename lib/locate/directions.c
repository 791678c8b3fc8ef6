#include "locate/directions.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"
#include "prepare/transform.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    BLOCK = 64,
    /* A covariance is known well enough from this many epochs for each coefficient. */
    EPOCHS_PER_COEFFICIENT = 30,
    WIDEST_FACTOR = 1024
};

/* Of the mean variance: what holds only rounding errors must not be blown up. */
static const double LEAST_VARIANCE = 1e-12;
static const double LEAST_SHRINKAGE = 1e-6;

/* Correlations that are mostly noise are not worth the time that it takes to undo them. */
static const double MOST_SHRINKAGE = 0.8;

static const double MOST_MEMORY = 0.9;

void fcp_unit_rows(double *rows, size_t count, size_t size, double *squares) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    for (size_t i = 0; i < count; i++) {
        squares[i] = vector->dot(rows + i * size, rows + i * size, size);
    }
    for (size_t i = 0; i < count; i++, rows += size) {
        const double scale = squares[i] >= DBL_MIN ? 1 / sqrt(squares[i]) : 0;
        for (size_t j = 0; j < size; j++) {
            rows[j] *= scale;
        }
    }
}

void fcp_directions_apply(const fcp_directions *directions, double *rows, size_t count,
                          double *powers) {
    const size_t size = directions->rows.size;
    const double *restrict scales = directions->scales;
    for (double *row = rows; row < rows + count * size; row += size) {
        for (size_t j = 0; j < size; j++) {
            row[j] *= scales[j];
        }
    }
    if (directions->factor) {
        fcp_solve_lower(FCP_PLAIN, size, directions->factor, count, rows);
    }
    fcp_unit_rows(rows, count, size, powers);
}

/* Each coefficient's sum of squares, and of products with the epoch before, over unit rows. */
static void add_moments(const fcp_features *rows, double *restrict squares,
                        double *restrict lagged) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t size = rows->size;
    double previous_scale = 0;
    for (size_t i = 0; i < rows->epochs; i++) {
        const double *row = rows->rows + i * size;
        const double *previous = i > 0 ? row - size : row;
        const double square = vector->dot(row, row, size);
        const double scale = square >= DBL_MIN ? 1 / sqrt(square) : 0;
        for (size_t j = 0; j < size; j++) {
            const double value = scale * row[j];
            squares[j] += value * value;
            lagged[j] += value * (previous_scale * previous[j]);
        }
        previous_scale = scale;
    }
}

/* Products of Gaussian coefficients have the square of the coefficients' autocorrelation, to whose
 * estimate noise adds 1 / N. */
static fcovcp_status fit_scales(fcp_arena *arena, fcp_directions *directions) {
    const size_t size = directions->rows.size;
    const double epochs = (double)directions->rows.epochs;
    double *scales = fcp_arena_zeros(arena, 2, size);
    if (!scales) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *lagged = scales + size;
    add_moments(&directions->rows, scales, lagged);
    double memory = -1 / epochs;
    for (size_t j = 0; j < size; j++) {
        const double square = scales[j] + LEAST_VARIANCE * epochs / (double)size;
        memory += lagged[j] * lagged[j] / (square * square * (double)size);
        scales[j] = sqrt(epochs / (square * (double)size));
    }
    directions->scales = scales;
    directions->memory = fmin(fmax(memory, 0), MOST_MEMORY);
    return FCOVCP_OK;
}

/* The covariance of every `stride`-th direction, scaled so that its mean variance is 1. */
static fcovcp_status covariance_of(const fcp_directions *directions, size_t stride, size_t count,
                                   double *matrix) {
    const size_t size = directions->rows.size;
    FCP_SCRATCH(scratch);
    double *block = fcp_arena_doubles(&scratch, BLOCK, size);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < count; first += BLOCK) {
        const size_t taken = fcp_min(BLOCK, count - first);
        for (size_t i = 0; i < taken; i++) {
            memcpy(block + i * size, directions->rows.rows + (first + i) * stride * size,
                   size * sizeof *block);
        }
        double powers[BLOCK];
        fcp_directions_apply(directions, block, taken, powers);
        fcp_self_product(FCP_TRANSPOSED, size, taken, (double)size / (double)count, block,
                         first > 0, matrix);
    }
    return FCOVCP_OK;
}

/* Shrinks the covariance toward the identity by the share of its distance from it that is noise,
 * as Ledoit and Wolf do, and further when there are few epochs for so many coefficients. */
static fcovcp_status fit_factor(fcp_arena *arena, fcp_directions *directions) {
    const size_t size = directions->rows.size;
    const size_t stride = fcp_max(directions->rows.epochs / (EPOCHS_PER_COEFFICIENT * size), 1);
    const size_t count = directions->rows.epochs / stride;
    double *matrix = fcp_arena_doubles(arena, size, size);
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(covariance_of(directions, stride, count, matrix));
    const double p = (double)size;
    const double crowding = p / (double)count;
    const double noise = (p - 1) * crowding * (1 + directions->memory) / (1 - directions->memory);
    const double distance = fcp_vector_best()->dot(matrix, matrix, size * size) - p;
    if (!(noise < MOST_SHRINKAGE * distance)) {
        return FCOVCP_OK;
    }
    const double shrinkage =
        fmax(noise / distance, fmin(fmax(crowding * crowding / 2, LEAST_SHRINKAGE), 0.5));
    for (size_t i = 0; i < size * size; i++) {
        matrix[i] *= 1 - shrinkage;
    }
    for (size_t j = 0; j < size; j++) {
        matrix[j * size + j] += shrinkage;
    }
    FCP_TRY(fcp_cholesky(size, matrix));
    directions->factor = matrix;
    return FCOVCP_OK;
}

fcovcp_status fcp_directions_fit(const fcp_features *rows, int decorrelate, fcp_arena *arena,
                                 fcp_directions *directions) {
    *directions = (fcp_directions){.rows = *rows};
    FCP_TRY(fit_scales(arena, directions));
    return decorrelate && rows->size > 1 && rows->size <= fcp_min(WIDEST_FACTOR, 2 * rows->epochs)
               ? fit_factor(arena, directions)
               : FCOVCP_OK;
}

fcovcp_status fcp_leading_components(const fcp_features *rows, size_t most, fcp_arena *arena,
                                     fcp_features *leading) {
    if (rows->size <= most) {
        *leading = *rows;
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    fcp_map principal;
    FCP_TRY(fcp_principal_fit(rows->rows, rows->epochs, rows->size, &scratch, &principal));
    principal.mapped_size = most;
    return fcp_map_features(&principal, rows, arena, leading);
}
