/* Fewer coefficients, and whiter ones. */
#include "core/linalg.h"
#include "prepare/sample.h"

#include <math.h>

/* The fewest of `count` terms, and at least one, that leave less than `tolerance` out. */
static size_t terms_for(const double *variances, size_t count, double tolerance) {
    double left_out = 0;
    while (count > 1 && left_out + variances[count - 1] < tolerance) {
        left_out += variances[--count];
    }
    return count;
}

/* The leading functions of each channel. */
static fcovcp_status truncation_fit(const fcp_sample *sample, const fcovcp_result *result,
                                    double tolerance, fcp_arena *arena, fcp_map *map) {
    const size_t size = sample->size;
    double *variances = fcp_arena_zeros(arena, 1, size);
    size_t *kept = fcp_arena_take(arena, size, sizeof *kept);
    if (!kept) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < sample->epochs * size; i++) {
        variances[i % size] += sample->rows[i] * sample->rows[i] / (double)sample->epochs;
    }
    size_t count = 0;
    for (size_t channel = 0, first = 0; channel < result->channel_count;
         first += result->columns[channel++].size) {
        const size_t terms = terms_for(variances + first, result->columns[channel].size, tolerance);
        for (size_t j = 0; j < terms; j++) {
            kept[count++] = first + j;
        }
    }
    double *matrix = fcp_arena_zeros(arena, count, size);
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < count; j++) {
        matrix[j * size + kept[j]] = 1;
    }
    *map = (fcp_map){size, count, matrix, NULL};
    return FCOVCP_OK;
}

/* Applies `map` to the tested rows, after the maps that came before. */
static fcovcp_status apply(const fcp_map *map, fcp_arena *arena, fcp_sample *sample) {
    double *product = fcp_arena_doubles(arena, sample->map ? map->mapped_size : 0, sample->size);
    if (!product) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (sample->map) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, map->mapped_size, sample->size, map->size, 1,
                     map->matrix, sample->map, 0, product);
    }
    sample->map = sample->map ? product : map->matrix;
    return fcp_map_features(map, &sample->tested, arena, &sample->tested);
}

fcovcp_status fcp_reduce_and_whiten(const fcovcp_options *options, const fcovcp_result *result,
                                    fcp_arena *arena, fcp_sample *sample) {
    sample->tested = (fcp_features){sample->rows, sample->epochs, sample->size, 0};
    const double tolerance = ldexp(options->prepare.tolerance, -2 * sample->exponent);
    fcp_map map;
    if (options->prepare.components > 0) {
        FCP_TRY(fcp_principal_fit(sample->rows, sample->epochs, sample->size, arena, &map));
        const size_t enough =
            tolerance > 0 ? terms_for(map.variances, map.size, tolerance) : map.size;
        map.mapped_size = fcp_min(options->prepare.components, enough);
        FCP_TRY(apply(&map, arena, sample));
    } else if (tolerance > 0) {
        FCP_TRY(truncation_fit(sample, result, tolerance, arena, &map));
        FCP_TRY(apply(&map, arena, sample));
    }
    if (options->prepare.whiten) {
        FCP_TRY(fcp_whitening_fit(sample->tested.rows, sample->epochs, sample->tested.size, arena,
                                  &map));
        FCP_TRY(apply(&map, arena, sample));
    }
    return FCOVCP_OK;
}
