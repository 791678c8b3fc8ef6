#include "inference/outline.h"

#include "core/error.h"
#include "eigen/lanczos.h"
#include "lrcov/operator.h"

#include <math.h>

/* Six steps find an eigenvalue that stands clear of the others. With lags, some are negative, and
 * their sum needs more nodes near 0. Empirical: `make study PART=outline`. */
enum {
    FEWEST_STEPS = 6,
    STEPS_IF_INDEFINITE = 15
};

/* The relative standard error allowed in tr Sigma^2, once its bias is taken out. The law's standard
 * deviation then errs by 1%, and a critical value, which also holds the exact mean, by less. */
static const double SQUARE_ERROR = 0.02;

/* In standard errors: how far off an estimate of it is taken to be at worst. */
static const double DOUBTED_ERRORS = 4;

/* The unsettled Ritz values may stand for this many times what the quadrature gives them. More
 * than that is a sign of eigenvalues equal to a settled one, which one vector cannot tell apart. */
static const double MOST_STRETCH = 2;

fcp_outline fcp_outline_of(const double *eigenvalues, size_t count) {
    fcp_outline outline = {.values = eigenvalues};
    double negative = 0;
    for (size_t d = 0; d < count; d++) {
        outline.trace += eigenvalues[d];
        outline.square += eigenvalues[d] * eigenvalues[d];
        outline.count += eigenvalues[d] > 0;
        negative -= fmin(eigenvalues[d], 0);
    }
    outline.negative_share = outline.count > 0 ? negative / (outline.trace + negative) : 1;
    return outline;
}

fcovcp_status fcp_outline_unbias(const fcp_estimator *estimator, fcp_outline *outline) {
    if (outline->is_unbiased) {
        return FCOVCP_OK;
    }
    outline->is_unbiased = 1;
    FCP_TRY(fcp_trace_of_square(estimator, outline->trace, outline->square, &outline->parts));
    return fcp_is_mostly_noise(outline->parts.distant, outline->square)
               ? fcp_shape_measure(estimator, &outline->shape)
               : FCOVCP_OK;
}

static fcovcp_status apply_sigma(const void *estimator, const double *vector, double *image) {
    return fcp_sigma_apply(estimator, vector, image);
}

static fcovcp_status apply_window(const void *estimator, const double *vector, double *image) {
    return fcp_window_apply(estimator, vector, image);
}

static fcovcp_status apply_pairs(const void *estimator, const double *vector, double *image) {
    return fcp_pairs_apply(estimator, vector, image);
}

/* The sums of the squares and of the fourth powers that the settled Ritz values stand for, or the
 * others. */
typedef struct {
    double square;
    double fourth;
} powers;

static powers powers_of(const fcp_lanczos *run, int settled) {
    powers sums = {0};
    for (const fcp_ritz_value *ritz = run->values; ritz < run->values + run->count; ritz++) {
        const double square = ritz->settled == settled ? fcp_ritz_square(ritz) : 0;
        sums.square += square;
        sums.fourth += square * ritz->value * ritz->value;
    }
    return sums;
}

/* Estimates tr Sigma^2 with random probes of what the steps left, each of variance 2 sum rho^4.
 * It is `trusted` unless the sum over all pairs is the cheaper, since a probe costs as much as
 * 2 size pairs of each epoch; or the probes find more than the quadrature allows; or their error
 * could tip one of the correction's choices. */
static fcovcp_status probe_square(const fcp_estimator *estimator, const fcp_operator *action,
                                  const fcp_lanczos *run, const fcp_progress *progress,
                                  fcp_outline *outline, int *trusted) {
    const fcp_features *features = &estimator->residuals.features;
    const powers rest = powers_of(run, 0);
    const double guess = powers_of(run, 1).square + rest.square;
    fcp_square parts;
    FCP_TRY(fcp_trace_of_square(estimator, outline->trace, guess, &parts));
    const double allowed = SQUARE_ERROR * fmax(parts.distant, SQUARE_ERROR * guess);
    const double wanted = fmax(ceil(2 * rest.fourth / (allowed * allowed)), 2);
    const double affordable = ceil((double)features->epochs / (2 * (double)features->size));
    *trusted = 0;
    if (wanted >= affordable && estimator->residuals.by_formula) {
        return FCOVCP_OK;
    }
    const size_t count = (size_t)fmin(wanted, affordable);
    double square = run->spanned_square;
    for (size_t probe = 0; probe < count; probe++) {
        double part = 0;
        FCP_TRY(fcp_progress_report(progress, (double)probe / (double)count));
        FCP_TRY(fcp_lanczos_probe(action, run, probe, &part));
        square += part / (double)count;
    }
    outline->square = square;
    const double distant = parts.distant + square - guess;
    const double doubt = DOUBTED_ERRORS * sqrt(2 * rest.fourth / (double)count);
    const double low = fmin(square - doubt, guess);
    const double high = fmax(square + doubt, guess);
    *trusted =
        square <= (1 + SQUARE_ERROR * SQUARE_ERROR) * guess + (MOST_STRETCH - 1) * rest.square &&
        fcp_expects_bias(estimator, outline->trace, low) ==
            fcp_expects_bias(estimator, outline->trace, high) &&
        fcp_is_mostly_noise(distant - doubt, square) ==
            fcp_is_mostly_noise(distant + doubt, square);
    return FCOVCP_OK;
}

static int descending(const void *first, const void *second) {
    const double a = ((const fcp_ritz_value *)first)->value;
    const double b = ((const fcp_ritz_value *)second)->value;
    return (a < b) - (a > b);
}

/* Repeats each positive Ritz value as often as it takes to make up the sum of squares. */
static fcovcp_status spell_out(const fcp_lanczos *run, size_t order, fcp_arena *arena,
                               fcp_outline *outline) {
    const double rest = powers_of(run, 0).square;
    const double missing = fmax(outline->square - powers_of(run, 1).square, 0);
    const double stretch = rest > 0 ? fmin(missing / rest, MOST_STRETCH) : 0;
    /* Here a mass is a number of copies. */
    fcp_ritz_value groups[FCP_MOST_RITZ_VALUES];
    size_t group_count = 0;
    double negative = 0;
    for (size_t k = 0; k < run->count; k++) {
        const fcp_ritz_value *ritz = &run->values[k];
        const double square = fcp_ritz_square(ritz) * (ritz->settled ? 1 : stretch) +
                              (k == 0 ? missing - stretch * rest : 0);
        const double copies = fmin(square / (ritz->value * ritz->value), (double)order);
        negative -= ritz->value < 0 ? copies * ritz->value : 0;
        if (ritz->value > 0 && copies > 0) {
            const double whole = fmax(round(copies), 1);
            groups[group_count++] = (fcp_ritz_value){ritz->value * sqrt(copies / whole), whole, 0};
            outline->count += (size_t)whole;
        }
    }
    qsort(groups, group_count, sizeof *groups, descending);
    double *values = fcp_arena_doubles(arena, outline->count, 1);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    outline->values = values;
    for (size_t k = 0; k < group_count; k++) {
        for (size_t copy = 0; copy < (size_t)groups[k].mass; copy++) {
            *values++ = groups[k].value;
        }
    }
    const double positive = outline->trace + negative;
    outline->negative_share = outline->count > 0 && positive > 0 ? negative / positive : 1;
    return FCOVCP_OK;
}

fcovcp_status fcp_outline_estimate(const fcp_estimator *estimator, const fcp_progress *progress,
                                   fcp_arena *arena, fcp_outline *outline) {
    const fcp_residuals *residuals = &estimator->residuals;
    const size_t epochs = residuals->features.epochs;
    const fcp_operator action =
        residuals->gram ? (fcp_operator){epochs, apply_window, apply_pairs, estimator}
                        : (fcp_operator){residuals->dimension, apply_sigma, NULL, estimator};
    *outline = (fcp_outline){0};
    FCP_TRY(fcp_plug_in_trace(estimator, &outline->trace));
    const fcp_progress early = fcp_progress_part(progress, 0, 0.1);
    if (residuals->gram) {
        FCP_TRY(fcp_plug_in_square(estimator, &early, &outline->square));
        FCP_TRY(fcp_outline_unbias(estimator, outline));
        /* With lag 0 alone, no eigenvalue is negative either. */
        if (outline->shape.square > 0 && estimator->window.lags == 0) {
            return FCOVCP_OK;
        }
    }
    FCP_SCRATCH(scratch);
    fcp_lanczos run;
    fcp_progress part = fcp_progress_part(progress, 0.1, 0.8);
    const size_t steps = estimator->window.lags > 0 ? STEPS_IF_INDEFINITE : FEWEST_STEPS;
    FCP_TRY(fcp_lanczos_run(&action, steps, &part, &scratch, &run));
    int trusted = 1;
    if (!residuals->gram) {
        part = fcp_progress_part(progress, 0.8, 0.9);
        FCP_TRY(probe_square(estimator, &action, &run, &part, outline, &trusted));
    }
    if (!trusted && residuals->by_formula) {
        part = fcp_progress_part(progress, 0.9, 1);
        FCP_TRY(fcp_plug_in_square(estimator, &part, &outline->square));
    }
    return spell_out(&run, fcp_min(epochs, residuals->dimension), arena, outline);
}
