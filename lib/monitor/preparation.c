#include "monitor/preparation.h"

#include "core/error.h"
#include "core/rows.h"
#include "core/vector.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* In units of the largest training coefficient. A larger one is clipped, so that its fourth power
 * stays finite. */
static const double LOUDEST = 1e30;

/* Coefficients that differ by less than this share of the samples differ by rounding alone. */
static const double ROUNDING = 16 * DBL_EPSILON;

/* Past this the training is too short for its dependence, and no factor mends that. */
static const double LARGEST_MEAN_SHARE = 0.2;

static void apply_maps(const fcp_preparation *preparation, double *rows, size_t count,
                       double *work) {
    for (size_t i = 0; i < preparation->map_count; i++) {
        const fcp_map *map = &preparation->maps[i];
        fcp_map_apply(map, rows, count, work);
        memcpy(rows, work, count * map->mapped_size * sizeof *rows);
    }
}

/* Spoils `rows`. */
static fcovcp_status fit_maps(const fcovcp_options *options, double *rows, size_t count,
                              double *work, fcp_arena *arena, fcp_preparation *preparation) {
    fcp_rows_centre(rows, count, preparation->size, work);
    if (options->prepare.components > 0 && options->prepare.components < preparation->size) {
        fcp_map *map = &preparation->maps[preparation->map_count++];
        FCP_TRY(fcp_principal_fit(rows, count, preparation->size, arena, map));
        preparation->prepared_size = map->mapped_size = options->prepare.components;
        apply_maps(preparation, rows, count, work);
    }
    if (options->prepare.whiten) {
        fcp_map *map = &preparation->maps[preparation->map_count++];
        FCP_TRY(fcp_whitening_fit(rows, count, preparation->prepared_size, arena, map));
    }
    return FCOVCP_OK;
}

static fcovcp_status check_variation(const double *rows, size_t count, size_t size,
                                     double magnitude) {
    for (size_t i = size; i < count * size; i++) {
        if (fabs(rows[i] - rows[i - size]) > ROUNDING * magnitude) {
            return FCOVCP_OK;
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_FLAT, "the training epochs do not vary in this band");
}

/* About their own mean, m centred `rows` have the covariance (1 - tau/m) C and later ones have
 * (1 + tau/m) C, where tau is their correlation time, here that of a first-order autoregression.
 * This is the factor that makes the two alike. */
static double centring_factor(const double *rows, size_t count, size_t size) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const double phi =
        vector->dot(rows, rows + size, (count - 1) * size) / vector->dot(rows, rows, count * size);
    const double share = fmin((1 + phi) / (1 - phi) / (double)count, LARGEST_MEAN_SHARE);
    return sqrt((1 + share) / (1 - share));
}

fcovcp_status fcp_preparation_fit(const fcovcp_options *options, double *rows, size_t count,
                                  size_t size, double magnitude, fcp_arena *arena,
                                  fcp_preparation *preparation, fcp_features *reference) {
    FCP_TRY(check_variation(rows, count, size, magnitude));
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, count, size);
    double *mean = work ? fcp_arena_doubles(arena, 1, size) : NULL;
    if (!mean) {
        return FCOVCP_ERROR_MEMORY;
    }
    *preparation = (fcp_preparation){.size = size, .prepared_size = size, .mean = mean};
    preparation->exponent = fcp_scale_to_unit(rows, count * size);
    if (options->prepare.outliers == FCOVCP_OUTLIERS_CAP) {
        FCP_TRY(fcp_cap_fit(rows, count, size, arena, &preparation->cap));
        fcp_cap_apply(&preparation->cap, rows, count);
    }
    /* A map flatters the epochs that it was fitted to: whitened, they are whiter than any to come,
     * which would look like a change. So the first third fits the maps and is then set aside. */
    if (options->prepare.whiten ||
        (options->prepare.components > 0 && options->prepare.components < size)) {
        const size_t set_aside = count / 3;
        FCP_TRY(fit_maps(options, rows, set_aside, work, arena, preparation));
        rows += set_aside * size;
        count -= set_aside;
        apply_maps(preparation, rows, count, work);
    }
    size = preparation->prepared_size;
    fcp_rows_mean(rows, count, size, mean);
    fcp_rows_subtract(rows, count, size, mean);
    const double factor = options->test.correction ? centring_factor(rows, count, size) : 1;
    for (size_t i = 0; i < count * size; i++) {
        rows[i] *= factor;
    }
    *reference = (fcp_features){rows, count, size, 1};
    return FCOVCP_OK;
}

void fcp_preparation_apply(const fcp_preparation *preparation, const double *coefficients,
                           double *work, double *row) {
    memcpy(row, coefficients, preparation->size * sizeof *row);
    fcp_scale_by_power(row, preparation->size, -preparation->exponent);
    for (size_t j = 0; j < preparation->size; j++) {
        row[j] = fabs(row[j]) > LOUDEST ? copysign(LOUDEST, row[j]) : row[j];
    }
    if (preparation->cap.median) {
        fcp_cap_apply(&preparation->cap, row, 1);
    }
    apply_maps(preparation, row, 1, work);
    fcp_rows_subtract(row, 1, preparation->prepared_size, preparation->mean);
}
