#include "lrcov/residuals.h"

#include "core/error.h"
#include "core/rows.h"
#include "core/vector.h"

#include <math.h>
#include <string.h>

/* The formula for <z_i, z_j> is used while the residuals hold this share of the features' sum of
 * squares, so it loses at most four of sixteen digits. */
static const double LEAST_VARYING_SHARE = 1e-4;

static int varies_enough(const fcp_residuals *residuals) {
    const fcp_features *features = &residuals->features;
    const fcp_vector_kernels *vector = fcp_vector_best();
    double squares = 0;
    for (size_t i = 0; i < features->epochs; i++) {
        const double *row = features->rows + i * features->size;
        const double norm = vector->dot(row, row, features->size);
        squares += norm * norm;
    }
    const double explained =
        (double)residuals->change * residuals->mean_products[0] +
        (double)(features->epochs - residuals->change) * residuals->mean_products[2];
    return squares - explained > LEAST_VARYING_SHARE * squares;
}

static fcovcp_status take_means(fcp_arena *arena, double *along, fcp_residuals *residuals) {
    const fcp_features *features = &residuals->features;
    const size_t dimension = residuals->dimension;
    const size_t change = residuals->change;
    double *before = fcp_arena_zeros(arena, 2, dimension);
    if (!before) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *after = before + dimension;
    if (change > 0) {
        FCP_TRY(fcp_features_mean(features, 0, change, before));
        FCP_TRY(fcp_features_project(features, before, along));
    }
    FCP_TRY(fcp_features_mean(features, change, features->epochs - change, after));
    FCP_TRY(fcp_features_project(features, after, along + features->epochs));
    for (size_t j = 0; j < dimension; j++) {
        residuals->mean_products[0] += before[j] * before[j];
        residuals->mean_products[1] += before[j] * after[j];
        residuals->mean_products[2] += after[j] * after[j];
        residuals->jump += change > 0 ? (before[j] - after[j]) * (before[j] - after[j]) : 0;
    }
    residuals->before = before;
    residuals->after = after;
    return FCOVCP_OK;
}

static void take_means_from_gram(double *along, fcp_residuals *residuals) {
    const size_t epochs = residuals->features.epochs;
    const size_t change = residuals->change;
    double *after = along + epochs;
    double *products = residuals->mean_products;
    if (change > 0) {
        for (size_t i = 0; i < change; i++) {
            after[i] = 1 / (double)change;
        }
        fcp_gram_apply(residuals->gram, after, along);
        fcp_rows_mean(along, change, 1, &products[0]);
        fcp_rows_mean(along + change, epochs - change, 1, &products[1]);
    }
    for (size_t i = 0; i < epochs; i++) {
        after[i] =
            (residuals->gram->sums[i] - (double)change * along[i]) / (double)(epochs - change);
    }
    fcp_rows_mean(after + change, epochs - change, 1, &products[2]);
    residuals->jump = change > 0 ? fmax(products[0] - 2 * products[1] + products[2], 0) : 0;
}

fcovcp_status fcp_residuals_with_gram(const fcp_features *features, const fcp_gram *gram,
                                      size_t change, fcp_arena *arena, fcp_residuals *residuals) {
    double *along = fcp_arena_zeros(arena, 2, features->epochs);
    if (!along) {
        return FCOVCP_ERROR_MEMORY;
    }
    *residuals = (fcp_residuals){.features = *features,
                                 .dimension = fcp_features_dimension(features),
                                 .change = change,
                                 .gram = gram,
                                 .along = {along, along + features->epochs}};
    if (gram) {
        take_means_from_gram(along, residuals);
    } else {
        FCP_TRY(take_means(arena, along, residuals));
    }
    residuals->by_formula = features->products && varies_enough(residuals);
    return FCOVCP_OK;
}

fcovcp_status fcp_residuals_make(const fcp_features *features, size_t change, fcp_arena *arena,
                                 fcp_residuals *residuals) {
    return fcp_residuals_with_gram(features, NULL, change, arena, residuals);
}

void fcp_residuals_get(const fcp_residuals *residuals, size_t first, size_t count, double *out) {
    const size_t dimension = residuals->dimension;
    const size_t present = fcp_min(count, residuals->features.epochs - first);
    const size_t early =
        first < residuals->change ? fcp_min(present, residuals->change - first) : 0;
    fcp_features_get(&residuals->features, first, present, out);
    fcp_rows_subtract(out, early, dimension, residuals->before);
    fcp_rows_subtract(out + early * dimension, present - early, dimension, residuals->after);
    memset(out + present * dimension, 0, (count - present) * dimension * sizeof *out);
}

static void centre(double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    for (size_t i = 0; i < count; i++) {
        values[i] -= sum / (double)count;
    }
}

void fcp_centre_sides(const fcp_residuals *residuals, double *values) {
    centre(values, residuals->change);
    centre(values + residuals->change, residuals->features.epochs - residuals->change);
}

fcovcp_status fcp_jump_scores(const fcp_features *features, size_t change, double *scores) {
    FCP_SCRATCH(scratch);
    fcp_gram gram;
    const int by_gram = features->products && features->epochs < 4 * features->size;
    if (by_gram) {
        FCP_TRY(fcp_gram_make(features, NULL, &scratch, &gram));
    }
    fcp_residuals sides;
    FCP_TRY(fcp_residuals_with_gram(features, by_gram ? &gram : NULL, change, &scratch, &sides));
    for (size_t i = 0; i < features->epochs; i++) {
        scores[i] = sides.along[0][i] - sides.along[1][i];
    }
    return FCOVCP_OK;
}
