#include "cusum/features.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/rows.h"
#include "core/vector.h"
#include "cusum/products.h"

#include <math.h>
#include <string.h>

enum {
    /* The epochs in one matrix product. */
    BLOCK_EPOCHS = 256
};

size_t fcp_features_dimension(const fcp_features *features) {
    return features->products ? fcp_product_size(features->size) : features->size;
}

void fcp_features_get(const fcp_features *features, size_t first, size_t count, double *out) {
    const double *rows = features->rows + first * features->size;
    if (features->products) {
        fcp_products_best()->outer(rows, count, features->size, out);
    } else {
        memcpy(out, rows, count * features->size * sizeof *out);
    }
}

/* From the lower triangle of a symmetric matrix to its vector. */
static void pack(const double *matrix, size_t size, double *packed) {
    for (size_t a = 0; a < size; a++) {
        for (size_t b = a; b < size; b++) {
            *packed++ = matrix[b * size + a] * (a == b ? 1 : M_SQRT2);
        }
    }
}

void fcp_product_unpack(const double *packed, size_t size, size_t stride, double *matrix) {
    for (size_t a = 0; a < size; a++) {
        for (size_t b = a; b < size; b++) {
            matrix[a * stride + b] = matrix[b * stride + a] = *packed++ * (a == b ? 1 : M_SQRT1_2);
        }
    }
}

fcovcp_status fcp_features_mean(const fcp_features *features, size_t first, size_t count,
                                double *mean) {
    const size_t size = features->size;
    const double *rows = features->rows + first * size;
    if (!features->products) {
        fcp_rows_mean(rows, count, size, mean);
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    double *moments = fcp_arena_doubles(&scratch, size, size);
    if (!moments) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_self_product(FCP_TRANSPOSED, size, count, 1 / (double)count, rows, 0, moments);
    pack(moments, size, mean);
    return FCOVCP_OK;
}

/* For outer products, <V, x_i> is the quadratic form xi_i' V xi_i. */
fcovcp_status fcp_features_project(const fcp_features *features, const double *direction,
                                   double *scores) {
    const size_t size = features->size;
    const fcp_vector_kernels *vector = fcp_vector_best();
    if (!features->products) {
        for (size_t i = 0; i < features->epochs; i++) {
            const double *row = features->rows + i * size;
            scores[i] = size > 1 ? vector->dot(direction, row, size) : *direction * *row;
        }
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, size, size);
    double *images = fcp_arena_doubles(&scratch, BLOCK_EPOCHS, size);
    if (!images) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_product_unpack(direction, size, size, matrix);
    for (size_t first = 0; first < features->epochs; first += BLOCK_EPOCHS) {
        const size_t count = fcp_min(BLOCK_EPOCHS, features->epochs - first);
        const double *rows = features->rows + first * size;
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, count, size, size, 1, rows, matrix, 0, images);
        for (size_t i = 0; i < count; i++) {
            scores[first + i] = vector->dot(rows + i * size, images + i * size, size);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_features_combine(const fcp_features *features, const double *weights,
                                   double *sum) {
    const size_t size = features->size;
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, size, size);
    double *weighted = fcp_arena_doubles(&scratch, BLOCK_EPOCHS, size);
    if (!weighted) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < features->epochs; first += BLOCK_EPOCHS) {
        const size_t count = fcp_min(BLOCK_EPOCHS, features->epochs - first);
        const double *rows = features->rows + first * size;
        for (size_t i = 0; i < count; i++) {
            for (size_t a = 0; a < size; a++) {
                weighted[i * size + a] = weights[first + i] * rows[i * size + a];
            }
        }
        fcp_lower_product(size, count, rows, weighted, first > 0, matrix);
    }
    pack(matrix, size, sum);
    return FCOVCP_OK;
}

fcovcp_status fcp_features_from_caller(const double *coefficients, size_t epochs, size_t size,
                                       fcp_arena *arena, fcp_features *features, int *exponent) {
    FCP_REQUIRE(coefficients != NULL, "the coefficients are NULL");
    FCP_REQUIRE(size > 0, "an epoch needs at least one coefficient");
    if (epochs < 2) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS, "a change needs at least 2 epochs, not %zu",
                        epochs);
    }
    if (epochs > FCP_MAX_DIMENSION || size > FCP_MAX_DIMENSION ||
        fcp_times(fcp_times(epochs, size), sizeof(double)) > PTRDIFF_MAX) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs of %zu coefficients overflow a size",
                        epochs, size);
    }
    double *rows = fcp_arena_doubles(arena, epochs, size);
    double *mean = fcp_arena_doubles(arena, 1, size);
    if (!mean) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < epochs * size; i++) {
        if (!isfinite(coefficients[i])) {
            return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE, "coefficient %zu of epoch %zu is %g", i % size,
                            i / size, coefficients[i]);
        }
        rows[i] = coefficients[i];
    }
    *exponent = fcp_rows_normalise(rows, epochs, size, mean);
    *features = (fcp_features){rows, epochs, size, 1};
    return FCOVCP_OK;
}

fcovcp_status fcp_restore_units(double *values, size_t count, int exponent) {
    if (!fcp_power_fits(4 * exponent)) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "the fourth powers of coefficients near %g do not fit a double: scale "
                        "them, or use the detector",
                        ldexp(0.5, exponent));
    }
    fcp_scale_by_power(values, count, 4 * exponent);
    return FCOVCP_OK;
}
