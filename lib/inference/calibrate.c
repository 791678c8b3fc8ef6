#include "inference/calibrate.h"

#include "core/check.h"
#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"
#include "inference/correction.h"

#include <math.h>

/* A side this short is mostly its own mean: centring it would hide one loud epoch from Sigma while
 * the statistic still sees it. */
enum {
    SHORTEST_SIDE = 8
};

/* Features whose variance is below this share of their squared mean differ by rounding alone. */
static const double ROUNDING_VARIANCE = 1e-22;

double fcp_spectrum_mean(const fcp_spectrum *spectrum) {
    double mean = spectrum->drift;
    for (size_t d = 0; d < spectrum->count; d++) {
        mean += spectrum->weights[d];
    }
    return mean;
}

/* Leaves the positive eigenvalues as the spectrum. */
static fcovcp_status decompose(const fcp_test_options *options, const fcp_features *features,
                               size_t change, const fcp_progress *progress, fcp_arena *arena,
                               fcp_calibration *calibration) {
    FCP_TRY(fcp_estimator_make(features, change, &options->window, arena, &calibration->estimator));
    const size_t order = calibration->estimator.residuals.dimension;
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, order, order);
    double *values = matrix ? fcp_arena_doubles(arena, order, 1) : NULL;
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_estimator_matrix(&calibration->estimator, progress, matrix));
    FCP_TRY(fcp_symmetric_eigen(order, matrix, 0, values));
    size_t positive = 0;
    double negative = 0;
    for (size_t d = 0; d < order; d++) {
        positive += values[d] > 0;
        negative -= fmin(values[d], 0);
    }
    calibration->eigenvalues = values;
    calibration->spectrum = (fcp_spectrum){values, positive, 0, 1};
    calibration->negative_share =
        positive > 0 ? negative / fcp_spectrum_mean(&calibration->spectrum) : 1;
    return FCOVCP_OK;
}

static int varies(const fcp_calibration *calibration) {
    const fcp_residuals *residuals = &calibration->estimator.residuals;
    const double level =
        fcp_vector_best()->dot(residuals->after, residuals->after, residuals->dimension);
    return calibration->estimator.dependence.variance > ROUNDING_VARIANCE * level;
}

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
 * weighted one does, where sums of few epochs are skewed as well. */
static double own_share(const fcp_test_options *options) {
    return options->without_own_squares ? 0 : (1 + 3 * options->weight) / 2;
}

fcovcp_status fcp_calibrate(const fcp_test_options *options, const fcp_features *features,
                            size_t change, const fcp_progress *progress, fcp_arena *arena,
                            fcp_calibration *calibration) {
    FCP_TRY(decompose(options, features, change, progress, arena, calibration));
    const int corrected = options->correction && options->truncation == FCOVCP_TRUNCATION_NONE;
    const int short_side = fcp_min(change, features->epochs - change) < SHORTEST_SIDE;
    fcp_calibration source = *calibration;
    if (change > 0 && ((corrected && short_side) || !varies(calibration))) {
        FCP_TRY(decompose(options, features, 0, NULL, arena, &source));
    }
    if (!varies(&source)) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "every epoch has the same outer product, so there is nothing to test");
    }
    if (source.spectrum.count == 0 && !corrected) {
        return FCP_FAIL(FCOVCP_ERROR_NUMERICAL,
                        "the long-run covariance has no positive eigenvalue: use a smaller "
                        "bandwidth, or the Bartlett or Parzen kernel");
    }
    calibration->spectrum = source.spectrum;
    if (corrected) {
        return fcp_correct_spectrum(&source.estimator, source.eigenvalues, own_share(options),
                                    arena, &calibration->spectrum);
    }
    if (options->truncation != FCOVCP_TRUNCATION_NONE) {
        calibration->spectrum.count = truncated_count(options, &source.spectrum, features->epochs);
    }
    return FCOVCP_OK;
}
