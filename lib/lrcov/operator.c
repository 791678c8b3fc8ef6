#include "lrcov/operator.h"

#include "core/error.h"
#include "core/rows.h"
#include "lrcov/form_kernels.h"
#include "lrcov/pair_kernels.h"

#include <math.h>
#include <string.h>

fcovcp_status fcp_window_apply(const fcp_estimator *estimator, const double *weights,
                               double *image) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t lags = estimator->window.lags;
    FCP_SCRATCH(scratch);
    double *padded = fcp_arena_zeros(&scratch, 2, fcp_whole_runs(epochs) + lags);
    if (!padded) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *filtered = padded + fcp_whole_runs(epochs) + 2 * lags;
    memcpy(padded + lags, weights, epochs * sizeof *weights);
    fcp_pair_kernels_best()->filter(padded + lags, 1, estimator->window.entries, lags, epochs,
                                    filtered);
    memcpy(image, filtered, epochs * sizeof *image);
    return FCOVCP_OK;
}

/* The two passes in single precision, on coefficients times `scale`. */
typedef struct {
    const fcp_form_kernels *kernels;
    const fcp_features *features;
    double scale;
    size_t width;
    float *matrix;
    float *block;
    float *weighted;
} passes;

static float *zero_floats(fcp_arena *arena, size_t rows, size_t width) {
    return (float *)fcp_arena_zeros(arena, rows, width / 2);
}

static fcovcp_status start_passes(const fcp_estimator *estimator, fcp_arena *arena, passes *made) {
    const fcp_isa isa = fcp_isa_best();
    const fcp_features *features = &estimator->residuals.features;
    const size_t width = fcp_form_width(features->size);
    *made = (passes){.kernels = FCP_ISA_CHOOSE(isa, fcp_form_kernel),
                     .features = features,
                     .scale = ldexp(1, -ilogb(estimator->dependence.variance) / 4),
                     .width = width};
    made->matrix = zero_floats(arena, width, width);
    made->block = zero_floats(arena, FCP_FORM_EPOCHS, width);
    made->weighted = zero_floats(arena, FCP_FORM_EPOCHS, width);
    return made->weighted ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

/* As fcp_features_project(). `scores` has room for whole blocks. */
static void project(const passes *in, const double *direction, double *scores) {
    const size_t size = in->features->size;
    for (size_t a = 0; a < size; a++) {
        for (size_t b = a; b < size; b++) {
            in->matrix[a * in->width + b] = (float)(*direction++ * (a == b ? 1 : M_SQRT2));
        }
    }
    for (size_t first = 0; first < in->features->epochs; first += FCP_FORM_EPOCHS) {
        in->kernels->narrow(in->features->rows + first * size,
                            fcp_min(FCP_FORM_EPOCHS, in->features->epochs - first), size, in->scale,
                            NULL, in->block);
        in->kernels->forms(in->block, size, in->matrix, scores + first);
    }
}

/* As fcp_features_combine(), and back in the features' units. */
static void combine(const passes *in, const double *weights, double *sum) {
    const size_t size = in->features->size;
    memset(in->matrix, 0, in->width * in->width * sizeof *in->matrix);
    for (size_t first = 0; first < in->features->epochs; first += FCP_FORM_EPOCHS) {
        const double *rows = in->features->rows + first * size;
        const size_t count = fcp_min(FCP_FORM_EPOCHS, in->features->epochs - first);
        in->kernels->narrow(rows, count, size, in->scale, NULL, in->block);
        in->kernels->narrow(rows, count, size, in->scale, weights + first, in->weighted);
        in->kernels->add_products(in->block, in->weighted, size, in->matrix);
    }
    const double unit = pow(in->scale, -4);
    for (size_t a = 0; a < size; a++) {
        for (size_t b = a; b < size; b++) {
            *sum++ = unit * in->matrix[a * in->width + b] * (a == b ? 1 : M_SQRT2);
        }
    }
}

/* Z = H X, where H subtracts each side's mean. Single precision is three times as fast, and leaves
 * five digits or more where the features vary enough for the residuals' formula. */
fcovcp_status fcp_sigma_apply(const fcp_estimator *estimator, const double *vector, double *image) {
    const fcp_residuals *residuals = &estimator->residuals;
    FCP_SCRATCH(scratch);
    double *scores = fcp_arena_doubles(&scratch, residuals->features.epochs + FCP_FORM_EPOCHS, 1);
    if (!scores) {
        return FCOVCP_ERROR_MEMORY;
    }
    passes single = {0};
    if (residuals->by_formula) {
        FCP_TRY(start_passes(estimator, &scratch, &single));
        project(&single, vector, scores);
    } else {
        FCP_TRY(fcp_features_project(&residuals->features, vector, scores));
    }
    fcp_centre_sides(residuals, scores);
    FCP_TRY(fcp_window_apply(estimator, scores, scores));
    fcp_centre_sides(residuals, scores);
    if (!residuals->by_formula) {
        return fcp_features_combine(&residuals->features, scores, image);
    }
    const int exponent = fcp_scale_to_unit(scores, residuals->features.epochs);
    combine(&single, scores, image);
    fcp_scale_by_power(image, residuals->dimension, exponent);
    return FCOVCP_OK;
}

fcovcp_status fcp_pairs_apply(const fcp_estimator *estimator, const double *weights,
                              double *image) {
    const fcp_residuals *residuals = &estimator->residuals;
    FCP_SCRATCH(scratch);
    double *centred =
        fcp_arena_copy(&scratch, weights, residuals->features.epochs, sizeof *weights);
    if (!centred) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_centre_sides(residuals, centred);
    fcp_gram_apply(residuals->gram, centred, image);
    fcp_centre_sides(residuals, image);
    return FCOVCP_OK;
}
