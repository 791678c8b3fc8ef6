#include "detect/correction.h"

#include "core/error.h"
#include "lrcov/square.h"

#include <math.h>

/* The long-run variance is taken to be at least this share of the variance. Less is possible, but
 * is far more often the noise of an indefinite window. */
static const double LEAST_LONG_RUN_SHARE = 0.5;

/* By how much centring has shrunk the estimate. Each mean takes sum(W) / N of it. The change was
 * fitted too, so the plain ratio is F-like, with too heavy a tail; adding the jump back in makes it
 * beta-like, with too light a one. The likelihood ratio's log(1 + u) lies between them. */
static double centring_factor(const fcp_estimator *estimator, double trace) {
    const double n = (double)estimator->residuals.features.epochs;
    const double lost = fmin(fmax(estimator->window.sum, 1) / n, 1.0 / 3);
    const double theta = (double)estimator->residuals.change / n;
    if (theta == 0) {
        return 1 / (1 - lost);
    }
    const double u =
        lost * n * theta * (1 - theta) * fcp_residuals_jump(&estimator->residuals) / trace;
    const double b = 0.5;
    const double v = 2 * b * u;
    return (v > 0 ? v / log1p(v) : 1) / (1 - (2 - b) * lost);
}

/* The statistic holds each epoch's own squared norm with weight (1 - theta)^2 or theta^2, so loud
 * epochs add (1 - 2 theta)^2 / (2 theta (1 - theta)) times their variance to tr Sigma^2. That is 0
 * in the middle, but the maximum looks elsewhere too, and so it has a floor. */
static double own_weight(const fcp_residuals *residuals) {
    const double theta = (double)residuals->change / (double)residuals->features.epochs;
    const double weight =
        theta > 0 ? (1 - 2 * theta) * (1 - 2 * theta) / (2 * theta * (1 - theta)) : 0;
    return fmin(fmax(weight, 0.5), 8);
}

/* Noise adds about `excess` * rho to each rho^2 (as E S^2 = Sigma^2 + Sigma tr(Sigma) / n for a
 * sample covariance). Finds the excess that leaves `square` in all, and returns how many survive.
 */
static size_t remove_noise(const double *eigenvalues, size_t count, double square,
                           double *weights) {
    double sum = 0;
    double squares = 0;
    double excess = 0;
    size_t kept = 0;
    while (kept < count && eigenvalues[kept] > fmax(excess, 0)) {
        sum += eigenvalues[kept];
        squares += eigenvalues[kept] * eigenvalues[kept];
        excess = (squares - square) / sum;
        kept++;
    }
    for (size_t d = 0; d < kept; d++) {
        weights[d] = sqrt(eigenvalues[d] * (eigenvalues[d] - fmax(excess, 0))) *
                     (excess < 0 ? sqrt(square / squares) : 1);
    }
    return kept;
}

fcovcp_status fcp_correct_spectrum(const fcp_estimator *estimator, const double *eigenvalues,
                                   int without_own_squares, fcp_arena *arena,
                                   fcp_spectrum *spectrum) {
    const size_t order = estimator->residuals.dimension;
    const double n = (double)estimator->residuals.features.epochs;
    double *weights = fcp_arena_doubles(arena, order, 1);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    double trace = 0;
    double square = 0;
    for (size_t d = 0; d < order; d++) {
        trace += eigenvalues[d];
        square += eigenvalues[d] * eigenvalues[d];
    }
    fcp_square parts;
    FCP_TRY(fcp_trace_of_square(estimator, trace, square, &parts));
    const double variance = estimator->dependence.variance;
    const double long_run = fmax(trace, LEAST_LONG_RUN_SHARE * variance);
    /* tr Sigma^2 is at most (tr Sigma)^2, and at least that over J, for which N^2 stands in since J
     * is not the same on both routes. */
    const double wanted =
        fmin(fmax(parts.distant, long_run * long_run / (n * n)) +
                 (without_own_squares ? 0 : own_weight(&estimator->residuals) * parts.own),
             long_run * long_run);
    size_t count = remove_noise(eigenvalues, order, wanted, weights);
    if (count == 0 || trace < long_run) {
        weights[0] = fmax(sqrt(wanted), long_run - fmax(trace, 0));
        count = 1;
    }
    /* A partial sum of dependent terms misses the covariances that cross its ends: in the middle,
     * 3 sum |h| c_h / N. */
    const double ends = 1 - fmin(fmax(3 * estimator->dependence.first_moment / n, 0), 0.25);
    double factor = ends * centring_factor(estimator, long_run);
    double sum = 0;
    for (size_t d = 0; d < count; d++) {
        sum += weights[d];
    }
    /* The drift cannot be negative, so the smallest weights give way. */
    while (count > 1 && sum - weights[count - 1] >= long_run) {
        sum -= weights[--count];
    }
    for (size_t d = 0; d < count; d++) {
        weights[d] *= factor;
    }
    /* The shortfall of a maximum is 0.58 sigma for independent steps, and tends to 0.73 sigma
     * sqrt(tau) for steps with the long correlation time tau. */
    const double tau = fmax(long_run / variance, 1);
    *spectrum =
        (fcp_spectrum){weights, count, factor * fmax(long_run - sum, 0), sqrt(1 + 1.5 * (tau - 1))};
    return FCOVCP_OK;
}
