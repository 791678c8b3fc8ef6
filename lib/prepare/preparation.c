#include "prepare/preparation.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/rows.h"

#include <math.h>
#include <string.h>

/* In units of the largest coefficient that a scaling was fitted to. A later one that is larger is
 * clipped, so that its fourth power stays finite. */
static const double LOUDEST = 1e30;

fcp_preparation fcp_preparation_begin(size_t size, fcp_arena *arena) {
    return (fcp_preparation){.arena = arena, .size = size, .prepared_size = size};
}

static void record(fcp_preparation *preparation, fcp_step step) {
    preparation->steps[preparation->step_count++] = step;
}

static void fit_scaling(fcp_preparation *preparation, double *rows, size_t count) {
    const int exponent = fcp_scale_to_unit(rows, count * preparation->prepared_size);
    preparation->exponent += exponent;
    record(preparation, (fcp_step){.kind = FCP_STEP_SCALE, .exponent = -exponent});
}

/* The first row goes first: then equal rows cancel exactly, and an offset costs no precision. */
fcovcp_status fcp_fit_centring(fcp_preparation *preparation, double *rows, size_t count) {
    const size_t size = preparation->prepared_size;
    const double *first = fcp_arena_copy(preparation->arena, rows, size, sizeof *rows);
    double *mean = fcp_arena_doubles(preparation->arena, 1, size);
    if (!mean) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_rows_subtract(rows, count, size, first);
    fcp_rows_mean(rows, count, size, mean);
    fcp_rows_subtract(rows, count, size, mean);
    record(preparation, (fcp_step){.kind = FCP_STEP_SUBTRACT, .row = first});
    record(preparation, (fcp_step){.kind = FCP_STEP_SUBTRACT, .row = mean});
    return FCOVCP_OK;
}

fcovcp_status fcp_fit_normalising(fcp_preparation *preparation, double *rows, size_t count) {
    fit_scaling(preparation, rows, count);
    FCP_TRY(fcp_fit_centring(preparation, rows, count));
    fit_scaling(preparation, rows, count);
    return FCOVCP_OK;
}

fcovcp_status fcp_fit_cap(fcp_preparation *preparation, double *rows, size_t count) {
    fcp_cap cap;
    FCP_TRY(fcp_cap_fit(rows, count, preparation->prepared_size, preparation->arena, &cap));
    fcp_cap_apply(&cap, rows, count);
    record(preparation, (fcp_step){.kind = FCP_STEP_CAP, .cap = cap});
    return FCOVCP_OK;
}

/* The fewest of `count` terms, and at least one, that leave less than `tolerance` out: the rule of
 * the paper's section 3.3 for the size of the basis, applied to the curves. */
static size_t terms_for(const double *variances, size_t count, double tolerance) {
    double left_out = 0;
    while (count > 1 && left_out + variances[count - 1] < tolerance) {
        left_out += variances[--count];
    }
    return count;
}

/* Picks the leading functions of each channel. */
static fcovcp_status truncation_fit(const fcp_stacked_rows *stacked, double tolerance,
                                    fcp_arena *arena, fcp_map *map) {
    const fcp_features *rows = &stacked->rows;
    const size_t size = rows->size;
    double *variances = fcp_arena_zeros(arena, 1, size);
    size_t *kept = fcp_arena_take(arena, size, sizeof *kept);
    if (!kept) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < rows->epochs * size; i++) {
        variances[i % size] += rows->rows[i] * rows->rows[i] / (double)rows->epochs;
    }
    size_t count = 0;
    for (size_t c = 0, first = 0; c < stacked->channels; first += stacked->sizes[c++]) {
        const size_t terms = terms_for(variances + first, stacked->sizes[c], tolerance);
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

static fcovcp_status add_map(fcp_preparation *preparation, const fcp_map *map, fcp_features *rows) {
    const double *matrix = map->matrix;
    if (preparation->matrix) {
        double *product =
            fcp_arena_doubles(preparation->arena, map->mapped_size, preparation->size);
        if (!product) {
            return FCOVCP_ERROR_MEMORY;
        }
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, map->mapped_size, preparation->size, map->size, 1,
                     map->matrix, preparation->matrix, 0, product);
        matrix = product;
    }
    preparation->matrix = matrix;
    preparation->prepared_size = map->mapped_size;
    record(preparation, (fcp_step){.kind = FCP_STEP_MAP, .map = *map});
    return fcp_map_features(map, rows, preparation->arena, rows);
}

fcovcp_status fcp_fit_reduction(fcp_preparation *preparation, const fcp_prepare_options *options,
                                const fcp_stacked_rows *stacked, fcp_features *reduced) {
    fcp_arena *arena = preparation->arena;
    const double tolerance = ldexp(options->tolerance, -2 * preparation->exponent);
    *reduced = stacked->rows;
    fcp_map map;
    if (options->components > 0) {
        FCP_TRY(fcp_principal_fit(reduced->rows, reduced->epochs, reduced->size, arena, &map));
        const size_t enough =
            tolerance > 0 ? terms_for(map.variances, map.size, tolerance) : map.size;
        map.mapped_size = fcp_min(options->components, enough);
        FCP_TRY(add_map(preparation, &map, reduced));
    } else if (tolerance > 0) {
        FCP_TRY(truncation_fit(stacked, tolerance, arena, &map));
        FCP_TRY(add_map(preparation, &map, reduced));
    }
    if (options->whiten) {
        FCP_TRY(fcp_whitening_fit(reduced->rows, reduced->epochs, reduced->size, arena, &map));
        FCP_TRY(add_map(preparation, &map, reduced));
    }
    return FCOVCP_OK;
}

static void scale_and_clip(double *values, size_t count, int exponent) {
    fcp_scale_by_power(values, count, exponent);
    for (size_t i = 0; i < count; i++) {
        values[i] = fabs(values[i]) > LOUDEST ? copysign(LOUDEST, values[i]) : values[i];
    }
}

static double apply(const fcp_preparation *preparation, fcp_cap_memory *memory, double *rows,
                    size_t count, double *work) {
    double shrinkage = 1;
    size_t size = preparation->size;
    for (size_t i = 0; i < preparation->step_count; i++) {
        const fcp_step *step = &preparation->steps[i];
        switch (step->kind) {
        case FCP_STEP_SCALE:
            scale_and_clip(rows, count * size, step->exponent);
            break;
        case FCP_STEP_SUBTRACT:
            fcp_rows_subtract(rows, count, size, step->row);
            break;
        case FCP_STEP_CAP:
            if (memory) {
                shrinkage = fcp_cap_follow(&step->cap, memory, rows);
            } else {
                fcp_cap_apply(&step->cap, rows, count);
            }
            break;
        default:
            fcp_map_apply(&step->map, rows, count, work);
            size = step->map.mapped_size;
            memcpy(rows, work, count * size * sizeof *rows);
        }
    }
    return shrinkage;
}

void fcp_preparation_apply(const fcp_preparation *preparation, double *rows, size_t count,
                           double *work) {
    (void)apply(preparation, NULL, rows, count, work);
}

double fcp_preparation_follow(const fcp_preparation *preparation, fcp_cap_memory *memory,
                              double *row, double *work) {
    return apply(preparation, memory, row, 1, work);
}
