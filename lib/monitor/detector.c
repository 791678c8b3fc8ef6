#include "monitor/detector.h"

#include "core/error.h"
#include "inference/calibrate.h"
#include "lrcov/route.h"
#include "null/tail.h"

#include <float.h>
#include <math.h>

/* Up to this chance the saddlepoint formula is within about a tenth of it, and needs no draws. */
static const double LARGEST_TAIL = 0.1;

/* A window as long as the training leaves none, and would make an alarm impossible. */
static const double LEAST_FREEDOM = 4;

void fcp_detector_residual(const fcp_detector *detector, const double *row, double *residual) {
    const fcp_features features = {row, 1, detector->size, 1};
    fcp_features_get(&features, 0, 1, residual);
    detector->vector->add_scaled(-1, detector->mean, detector->dimension, residual);
}

/* The batch test keeps its automatic window narrow, lest it explain a change away. Training holds
 * no change, and is too short to show weak lags, so here the window is flat over every lag that
 * stands out and one more. */
static fcovcp_status choose_window(const fcp_features *features, fcp_window_rule *rule) {
    if (rule->kernel != FCOVCP_KERNEL_AUTO || rule->bandwidth != FCOVCP_BANDWIDTH_AUTO) {
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    fcp_estimator estimator;
    FCP_TRY(fcp_estimator_make(features, 0, rule, &scratch, &estimator));
    *rule = (fcp_window_rule){.kernel = FCOVCP_KERNEL_FLAT_TOP,
                              .bandwidth = FCOVCP_BANDWIDTH_FIXED,
                              .value = 2 * ((double)estimator.dependence.apparent_reach + 1)};
    return FCOVCP_OK;
}

static fcovcp_status calibrate(const fcp_detector_options *options, const fcp_features *reference,
                               fcp_arena *arena, fcp_calibration *calibration) {
    fcp_test_options own = *options->test;
    own.without_own_squares = 1;
    fcp_features routed;
    FCP_TRY(fcp_route_take(reference, own.route, arena, &routed));
    FCP_TRY(choose_window(&routed, &own.window));
    return fcp_calibrate(&own, &routed, 0, NULL, arena, calibration);
}

/* Sets the variance, and gives the square of its relative standard error for independent epochs. */
static fcovcp_status measure_variance(const fcp_features *reference, fcp_detector *detector,
                                      double *relative_error) {
    FCP_SCRATCH(scratch);
    double *residual = fcp_arena_doubles(&scratch, 1, detector->dimension);
    if (!residual) {
        return FCOVCP_ERROR_MEMORY;
    }
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < reference->epochs; i++) {
        fcp_detector_residual(detector, reference->rows + i * reference->size, residual);
        const double square = detector->vector->dot(residual, residual, detector->dimension);
        sum += square;
        squares += square * square;
    }
    detector->variance = sum / (detector->reference_count - 1);
    *relative_error = fmax(squares / (sum * sum) - 1 / detector->reference_count, 0);
    return FCOVCP_OK;
}

/* The values that the maximum up to t = 1 passes with the chances alpha and alpha / 2. That maximum
 * falls near the end, where the horizon has m / (m + H)^2 of t to an epoch. */
static fcovcp_status find_quantiles(const fcp_detector_options *options,
                                    const fcp_spectrum *spectrum, double m, double horizon,
                                    double alpha, double quantiles[2]) {
    const fcp_null_settings settings = {
        .law = FCOVCP_LAW_POINTS,
        .points = (size_t)fmin(fmax(horizon * (m + horizon) / m, 2), INT32_MAX),
        .motion = 1,
        .replicates = options->null->replicates,
        .seed = options->null->seed,
        .threads = 1,
    };
    if (alpha <= LARGEST_TAIL) {
        fcp_tail tail;
        fcp_tail_prepare(&settings, spectrum, &tail);
        quantiles[0] = fcp_tail_invert(&tail, alpha, fcp_spectrum_mean(spectrum));
        quantiles[1] = fcp_tail_invert(&tail, alpha / 2, quantiles[0]);
        return FCOVCP_OK;
    }
    fcp_law *law = NULL;
    FCP_TRY(fcp_law_simulate(&settings, spectrum, 1, NULL, &law));
    quantiles[0] = fcp_law_quantile(law, 1 - alpha, NULL);
    quantiles[1] = fcp_law_quantile(law, 1 - alpha / 2, NULL);
    fcp_law_destroy(law);
    return FCOVCP_OK;
}

/* What turns a chi-square quantile into an F quantile. Where the lag window leaves nu degrees of
 * freedom, the estimated trace varies no more than a gamma variable of shape
 * k = nu tr Sigma / (2 rho_1). A tail that falls as exp(-s x) then falls as (1 + s x / k)^-k. */
static double widening(const fcp_calibration *calibration, double m, const double quantiles[2]) {
    const fcp_window *window = &calibration->estimator.window;
    const fcp_spectrum *spectrum = &calibration->spectrum;
    const double trace = fcp_spectrum_mean(spectrum);
    const double freedom = fmax((m - window->sum) / window->sum_of_squares, LEAST_FREEDOM);
    const double shape = freedom * trace / (2 * spectrum->weights[0]);
    if (quantiles[0] <= 0 || quantiles[1] <= quantiles[0]) {
        return 1;
    }
    const double u = fmin(M_LN2 * quantiles[0] / (quantiles[1] - quantiles[0]) / shape, 100);
    return expm1(u) / u;
}

/* A mean of positive terms has a lower tail no heavier than the normal, so the reference's variance
 * falls `shortfall` short with a chance below alpha. Dependence widens that as it does the trace.
 */
static double most_revision(const fcp_detector *detector, double relative_error, double alpha) {
    const double dependence = fmax(detector->trace / detector->variance, 1);
    const double shortfall = sqrt(-2 * log(alpha) * relative_error * dependence);
    return shortfall < 1 ? 1 / (1 - shortfall) : INFINITY;
}

fcovcp_status fcp_detector_fit(const fcp_detector_options *options, const fcp_features *reference,
                               size_t horizon, double alpha, fcp_arena *arena,
                               fcp_detector *detector) {
    FCP_SCRATCH(scratch);
    fcp_calibration calibration;
    FCP_TRY(calibrate(options, reference, &scratch, &calibration));

    const double m = (double)reference->epochs;
    *detector = (fcp_detector){.vector = fcp_vector_best(),
                               .size = reference->size,
                               .dimension = fcp_features_dimension(reference),
                               .reference_count = m,
                               .trace = fcp_spectrum_mean(&calibration.spectrum),
                               .least_revision = 1,
                               .most_revision = 1};
    detector->mean = fcp_arena_doubles(arena, 1, detector->dimension);
    detector->sum = fcp_arena_zeros(arena, 1, detector->dimension);
    if (!detector->sum) {
        return FCOVCP_ERROR_MEMORY;
    }
    double relative_error = 0;
    FCP_TRY(fcp_features_mean(reference, 0, reference->epochs, detector->mean));
    FCP_TRY(measure_variance(reference, detector, &relative_error));
    double quantiles[2];
    FCP_TRY(find_quantiles(options, &calibration.spectrum, m, (double)horizon, alpha, quantiles));
    /* The maximum up to t = T is T times that up to 1. Near alpha = 1 the quantile can be 0. */
    detector->critical_value =
        fmax(quantiles[0], DBL_EPSILON * detector->trace) * (double)horizon / (m + (double)horizon);
    if (options->test->correction) {
        detector->critical_value *= widening(&calibration, m, quantiles);
        detector->least_revision = 0;
        detector->most_revision = most_revision(detector, relative_error, alpha);
    }
    return FCOVCP_OK;
}

/* Quiet training epochs give both a mean that later ones stray from and a critical value that is
 * too low. As in a two-sample t test, the cure is the variance of all epochs together: r times the
 * reference's. It is bounded by what chance explains, or a real change would raise its own bar.
 *
 * The epochs' own squares add t + (1 - t)(r - 1) traces to Q. They are taken out before dividing by
 * r, and their expectation, t traces, is put back. */
double fcp_detector_step(fcp_detector *detector, const double *residual) {
    const double square =
        detector->vector->accumulate(residual, detector->dimension, detector->sum);
    detector->energy += detector->vector->dot(residual, residual, detector->dimension);
    detector->steps += 1;

    const double m = detector->reference_count;
    const double n = m + detector->steps;
    const double t = detector->steps / n;
    const double pooled = (m - 1 + (detector->energy - square / n) / detector->variance) / (n - 1);
    const double r = fmin(fmax(pooled, detector->least_revision), detector->most_revision);
    const double own = detector->trace * (t + (1 - t) * (r - 1));
    const double value = (square * m / (n * n) - own) / r + detector->trace * t;
    return fmax(value, 0) / detector->critical_value;
}

/* An epoch's score is how far it goes the way of the sum. Without a change that has a mean too,
 * from the epoch's own part in the sum and from the error of the mean that they all subtract. */
double fcp_detector_evidence(const fcp_detector *detector, const double *row, double *work) {
    const double expected =
        detector->variance + (detector->steps - 1) * detector->trace / detector->reference_count;
    fcp_detector_residual(detector, row, work);
    return detector->vector->dot(work, detector->sum, detector->dimension) - expected;
}
