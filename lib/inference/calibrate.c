#include "inference/calibrate.h"

#include "core/check.h"
#include "core/error.h"
#include "inference/correction.h"

#include <math.h>

/* A side this short is mostly its own mean: centring it would hide one loud epoch from Sigma while
 * the statistic still sees it. Empirical, as the constants of correction.c are. */
enum {
    SHORTEST_SIDE = 8
};

/* Up to either of these, all the eigenvalues cost no more than their outline. */
enum {
    MOST_CHEAP_PRODUCTS = 100,
    MOST_CHEAP_EPOCHS = 24
};

/* Features whose variance is below this share of their squared mean differ by rounding alone:
 * a deviation of 1e-11, where sums of many doubles err by up to 1e-13. */
static const double ROUNDING_VARIANCE = 1e-22;

double fcp_spectrum_mean(const fcp_spectrum *spectrum) {
    double mean = spectrum->drift;
    for (size_t d = 0; d < spectrum->count; d++) {
        mean += spectrum->weights[d];
    }
    return mean;
}

/* One centring of the features, and what it shows of the spectrum. */
typedef struct {
    fcp_estimator estimator;
    fcp_outline outline;
    const double *eigenvalues;
} estimate;

static fcovcp_status decompose(const fcp_test_options *options, const fcp_residuals *residuals,
                               int in_full, const fcp_progress *progress, fcp_arena *arena,
                               estimate *found) {
    FCP_TRY(fcp_estimator_of(residuals, &options->window, arena, &found->estimator));
    found->eigenvalues = NULL;
    if (!in_full) {
        return fcp_outline_estimate(&found->estimator, progress, arena, &found->outline);
    }
    double *values = fcp_arena_doubles(arena, residuals->dimension, 1);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_estimator_eigenvalues(&found->estimator, progress, values));
    found->eigenvalues = values;
    found->outline = fcp_outline_of(values, residuals->dimension);
    return FCOVCP_OK;
}

static int varies(const fcp_estimator *estimator) {
    return estimator->dependence.variance >
           ROUNDING_VARIANCE * estimator->residuals.mean_products[2];
}

/* D_rho, the number of eigenvalues that the plug-in law takes (sections 3.1 and 3.2). */
static size_t truncated_count(const fcp_test_options *options, const fcp_spectrum *spectrum,
                              size_t epochs) {
    const double value = options->truncation_value;
    if (options->truncation == FCOVCP_TRUNCATION_SHARE) {
        double missing = value * fcp_spectrum_mean(spectrum);
        size_t count = 0;
        while (count < spectrum->count && missing > 0) {
            missing -= spectrum->weights[count++];
        }
        return count;
    }
    const double count = options->truncation == FCOVCP_TRUNCATION_COUNT
                             ? value
                             : fcp_snap_to_whole(pow((double)epochs, value));
    return (size_t)fmin(count, (double)spectrum->count);
}

/* Loud epochs matter most near the ends. The unweighted maximum seldom looks there, and the
 * weighted one does, where sums of few epochs are skewed as well. The shares, a half with no
 * weight and 2 with weight 1, are empirical. */
static double own_share(const fcp_test_options *options) {
    return options->without_own_squares ? 0 : (1 + 3 * options->weight) / 2;
}

static int is_corrected(const fcp_test_options *options) {
    return options->correction && options->truncation == FCOVCP_TRUNCATION_NONE;
}

static fcovcp_status calibrate(const fcp_test_options *options, const fcp_residuals *residuals,
                               int in_full, const fcp_progress *progress, fcp_arena *arena,
                               fcp_calibration *calibration) {
    const size_t epochs = residuals->features.epochs;
    const size_t change = residuals->change;
    const int corrected = is_corrected(options);
    const int short_side =
        corrected && change > 0 && fcp_min(change, epochs - change) < SHORTEST_SIDE;
    estimate source;
    fcp_progress part = fcp_progress_part(progress, 0, short_side ? 0.5 : 1);
    FCP_TRY(decompose(options, residuals, in_full, &part, arena, &source));
    calibration->estimator = source.estimator;
    calibration->eigenvalues = source.eigenvalues;
    calibration->negative_share = source.outline.negative_share;
    if (short_side || (change > 0 && !varies(&source.estimator))) {
        fcp_residuals pooled;
        part = fcp_progress_part(progress, short_side ? 0.5 : 1, 1);
        FCP_TRY(fcp_residuals_with_gram(&residuals->features, residuals->gram, 0, arena, &pooled));
        FCP_TRY(decompose(options, &pooled, in_full, &part, arena, &source));
    }
    if (!varies(&source.estimator)) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "every epoch has the same outer product, so there is nothing to test");
    }
    if (corrected) {
        FCP_TRY(fcp_outline_unbias(&source.estimator, &source.outline));
        return fcp_correct_spectrum(&source.estimator, &source.outline, own_share(options), arena,
                                    &calibration->spectrum);
    }
    if (source.outline.count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL,
                        "the long-run covariance has no positive eigenvalue: use a smaller "
                        "bandwidth, or the Bartlett or Parzen kernel");
    }
    calibration->spectrum = (fcp_spectrum){source.outline.values, source.outline.count, 0, 1};
    if (options->truncation != FCOVCP_TRUNCATION_NONE) {
        calibration->spectrum.count = truncated_count(options, &calibration->spectrum, epochs);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_calibrate(const fcp_test_options *options, const fcp_features *features,
                            size_t change, const fcp_progress *progress, fcp_arena *arena,
                            fcp_calibration *calibration) {
    fcp_residuals residuals;
    FCP_TRY(fcp_residuals_make(features, change, arena, &residuals));
    return calibrate(options, &residuals, 1, progress, arena, calibration);
}

int fcp_outline_serves(const fcp_test_options *options, const fcp_features *features) {
    return is_corrected(options) && options->route == FCOVCP_ROUTE_AUTO && features->products &&
           fcp_features_dimension(features) > MOST_CHEAP_PRODUCTS &&
           features->epochs > MOST_CHEAP_EPOCHS;
}

fcovcp_status fcp_calibrate_by_outline(const fcp_test_options *options,
                                       const fcp_residuals *residuals, const fcp_progress *progress,
                                       fcp_arena *arena, fcp_calibration *calibration) {
    return calibrate(options, residuals, 0, progress, arena, calibration);
}
