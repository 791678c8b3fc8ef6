/* The paper's law (theorem 1) takes the estimated eigenvalues as they are. This one matches two
 * moments instead. At theta, the statistic's mean is theta (1 - theta) tr Sigma and its variance is
 * twice (theta (1 - theta))^2 tr Sigma^2. The weights get that variance, and the drift the rest of
 * the mean.
 *
 * A constant that is called empirical was chosen for the sizes in `make study PART=level` and in
 * the second table of `PART=other-nulls`. The first table of the latter was held out. */
#include "inference/correction.h"

#include "core/error.h"
#include "core/vector.h"

#include <math.h>

/* The most equal weights in a bulk. Their sum has the skewness sqrt(8 / 256) = 0.18, so more would
 * hardly bring it nearer to a normal law. */
enum {
    BULK_WEIGHTS = 256
};

/* The long-run variance is taken to be at least this share of the variance. Less is possible, but
 * is far more often the noise of an indefinite window. Empirical. */
static const double LEAST_LONG_RUN_SHARE = 0.5;

/* Two means are subtracted, and each takes the share `lost` of the estimate. The factor
 * u / log(1 + u) below gives back u / 2, where u has the mean `lost`. That leaves 2 - 1/2. */
static const double MEANS_LOST = 1.5;

/* So that 1 - MEANS_LOST * lost is at least a half. */
static const double MOST_LOST = 1.0 / 3;

/* The value of own_weight() for a change 3% from an end. Empirical. */
static const double MOST_OWN_WEIGHT = 16;

/* The error of the estimate from distant pairs, as a share of the squared centring that it had to
 * undo. Empirical. */
static const double CENTRING_ERROR = 0.2;

/* With M = sum |h| c_h, the sum of each half of the epochs has the variance N tr Sigma / 2 - M, and
 * the two have the covariance M / 2. So their difference has the variance N tr Sigma - 3 M. The
 * share taken off is limited, since M is noisy. That limit is empirical. */
static const double MISSED_MOMENTS = 3;
static const double MOST_MISSED = 0.25;

/* The maximum of a random walk with steps of deviation sigma falls short of the continuous one by
 * -zeta(1/2) / sqrt(2 pi) = 0.58 sigma. For steps with the long correlation time tau it tends to
 * -zeta(1/2) / 2 = 0.73 sigma sqrt(tau). This is (0.73 / 0.58)^2, rounded down. */
static const double SMOOTHING = 1.5;

/* The share of the estimate that subtracting one mean takes: about sum(W) / N. */
static double lost_per_mean(const fcp_estimator *estimator) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t change = estimator->residuals.change;
    double lost = 0;
    for (size_t h = 0; h <= estimator->window.lags; h++) {
        const double after = fmax(1 - (double)h / (double)(epochs - change), 0);
        const double before = change > 0 ? fmax(1 - (double)h / (double)change, 0) : after;
        lost += estimator->window.entries[h] * (before + after) / (h == 0 ? 2 : 1);
    }
    return fmin(fmax(lost, 1 / (double)epochs), MOST_LOST);
}

/* By how much centring has shrunk the estimate. The change was fitted too, so the plain ratio of
 * statistic to estimate is F-like, with too heavy a tail; adding the jump back in makes it
 * beta-like, with too light a one. The likelihood ratio's log(1 + u) lies between them. */
static double centring_factor(const fcp_estimator *estimator, double trace) {
    const double n = (double)estimator->residuals.features.epochs;
    const double theta = (double)estimator->residuals.change / n;
    const double lost = lost_per_mean(estimator);
    const double u = lost * n * theta * (1 - theta) * estimator->residuals.jump / trace;
    return u > 0 ? u / log1p(u) / (1 - MEANS_LOST * lost) : 1 / (1 - lost);
}

/* The statistic holds each epoch's own squared norm with weight (1 - theta)^2 or theta^2, so loud
 * epochs add (1 - 2 theta)^2 / (2 theta (1 - theta)) times their variance to tr Sigma^2. It is
 * taken at the change. The maximum strays from the middle as far as the statistic's relative
 * `spread` lets it, which sets a floor. */
static double own_weight(const fcp_residuals *residuals, double spread) {
    const double theta = (double)residuals->change / (double)residuals->features.epochs;
    const double weight =
        theta > 0 ? (1 - 2 * theta) * (1 - 2 * theta) / (2 * theta * (1 - theta)) : 0;
    return fmax(fmin(weight, MOST_OWN_WEIGHT), fmin(spread, 1));
}

/* The positive eigenvalues, scaled so that their squares sum to `square`. */
static size_t scaled_weights(const fcp_outline *outline, double square, double *weights) {
    const double squares = fcp_vector_best()->dot(outline->values, outline->values, outline->count);
    for (size_t d = 0; d < outline->count; d++) {
        weights[d] = outline->values[d] * sqrt(square / squares);
    }
    return outline->count;
}

/* One weight that has the `share` of `square`, over a bulk of equal ones: of all spectra with a
 * given third moment, that has the heaviest tail. */
static size_t spike_and_bulk(double trace, double square, double share, double *weights) {
    const double spike = sqrt(share * square);
    const double rest = (1 - share) * square;
    const size_t bulk =
        rest > 0 ? (size_t)fmin(ceil((trace - spike) * (trace - spike) / rest), BULK_WEIGHTS) : 0;
    const double level = bulk > 0 ? sqrt(rest / (double)bulk) : 0;
    weights[0] = fmax(spike, level);
    for (size_t d = 1; d <= bulk; d++) {
        weights[d] = level;
    }
    return bulk + (spike > level);
}

/* Sigma is taken to be a multiple of C_0, whose shape the epochs do show. The estimate from distant
 * pairs needs no such assumption, and prevails as far as its own error allows. Gives the share of
 * tr Sigma^2 in the leading eigenvalue. */
static double borrow_shape(const fcp_estimator *estimator, const fcp_shape *shape, double trace,
                           double *square) {
    const double tau = trace / estimator->dependence.variance;
    const double separable = tau * tau * shape->square;
    const double centring =
        estimator->window.sum * trace / (double)estimator->residuals.features.epochs;
    const double error = CENTRING_ERROR * centring * centring / separable;
    *square = separable + (fmax(*square, 0) - separable) / (1 + error * error);
    const double spike = cbrt(fmax(shape->cube, 0));
    return fmin(spike * spike / shape->square, 1);
}

/* Writes the weights and returns their number. `long_run` is what their law takes for tr Sigma. */
static size_t choose_weights(const fcp_estimator *estimator, const fcp_outline *outline,
                             double own_share, double *weights, double *long_run) {
    const double trace = outline->trace;
    const double square = outline->square;
    const double mean = fmax(trace, LEAST_LONG_RUN_SHARE * estimator->dependence.variance);
    fcp_square parts = outline->parts;
    const fcp_shape shape = outline->shape;
    const double leading =
        shape.square > 0 ? borrow_shape(estimator, &shape, mean, &parts.distant) : 0;
    /* With nothing better to go by, the plug-in estimate errs on the safe side. */
    double wanted = parts.distant > 0 && trace >= mean
                        ? parts.distant
                        : square * mean * mean / fmax(trace * trace, square);
    wanted +=
        own_share * own_weight(&estimator->residuals, sqrt(wanted + parts.own) / mean) * parts.own;
    wanted = wanted > 0 ? fmin(wanted, mean * mean) : mean * mean;
    *long_run = mean;
    return shape.square > 0 || outline->count == 0
               ? spike_and_bulk(mean, wanted, shape.square > 0 ? leading : 1, weights)
               : scaled_weights(outline, wanted, weights);
}

fcovcp_status fcp_correct_spectrum(const fcp_estimator *estimator, const fcp_outline *outline,
                                   double own_share, fcp_arena *arena, fcp_spectrum *spectrum) {
    double *weights = fcp_arena_doubles(arena, fcp_max(outline->count, BULK_WEIGHTS + 1), 1);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    double long_run = 0;
    const size_t count = choose_weights(estimator, outline, own_share, weights, &long_run);
    /* A partial sum of dependent terms misses the covariances that cross its ends. */
    const fcp_dependence *dependence = &estimator->dependence;
    const double missed =
        MISSED_MOMENTS * dependence->first_moment / (double)estimator->residuals.features.epochs;
    const double factor =
        (1 - fmin(fmax(missed, 0), MOST_MISSED)) * centring_factor(estimator, long_run);
    /* The drift cannot be negative, so weights past the mean are left out. */
    double drift = long_run;
    size_t kept = 0;
    for (; kept < count && drift > 0; kept++) {
        const double weight = fmin(weights[kept], drift);
        weights[kept] = factor * weight;
        drift -= weight;
    }
    const double tau = fmax(long_run / dependence->variance, 1);
    *spectrum = (fcp_spectrum){weights, kept, factor * drift, sqrt(1 + SMOOTHING * (tau - 1))};
    return FCOVCP_OK;
}
