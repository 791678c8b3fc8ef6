#include "scan/noise.h"

#include <math.h>

enum {
    WHITE,
    QUICK,
    SLOW,
    SLOWEST,
    LONG_MEMORY,
    SIZES = 36,
    MIXTURES = 7
};

/* The prior. At the width of the shortest state, wander adds from 0.02 to 2600 times the white
 * noise's variance, evenly in the logarithm, in one of these mixtures. Each has some long memory,
 * since a recording cannot show that there is none beyond its own length. */
static const double SMALLEST_SIZE = 0.02;
static const double SIZE_STEP = 1.4;
static const fcp_terms MIXTURE[MIXTURES] = {
    {{0, 0, 0, 0, 1}},       {{0, 0, 0.7, 0, 0.3}},   {{0, 0, 0.9, 0, 0.1}},  {{0, 0.6, 0, 0, 0.4}},
    {{0, 0.4, 0.4, 0, 0.2}}, {{0, 0.85, 0, 0, 0.15}}, {{0, 0, 0, 0.95, 0.05}}};

/* The last mixture is a swell that outlasts the shortest state, and has these odds against each of
 * the others. Only the widest bends can tell it from a change, so without them it is left out: it
 * would explain away every change in a short recording. */
static const double SLOWEST_ODDS = 0.3;

/* A sum of n epochs with long memory has a variance of n to this power: twice Hurst's 0.9. */
static const double MEMORY_POWER = 1.8;

/* The model is not exact, so no width is trusted beyond this many degrees of freedom. */
static const double MOST_FREEDOM = 200;

static double autoregression_sum(double lifetime, double n) {
    const double phi = exp(-1 / lifetime);
    return n * (1 + phi) / (1 - phi) + 2 * phi * expm1(-n / lifetime) / ((1 - phi) * (1 - phi));
}

/* Adds `weight` times the variance of a sum of `n` epochs. */
static void add_sum(fcp_terms *terms, size_t shortest, double weight, double n) {
    terms->of[WHITE] += weight * n;
    terms->of[QUICK] += weight * autoregression_sum((double)shortest / 10, n);
    terms->of[SLOW] += weight * autoregression_sum((double)shortest / 1.5, n);
    terms->of[SLOWEST] += weight * autoregression_sum((double)shortest * 2, n);
    terms->of[LONG_MEMORY] += weight * pow(n, MEMORY_POWER);
}

/* With D(n) the variance of a sum, two sums in a row have twice the covariance
 * D(l + r) - D(l) - D(r). */
fcp_terms fcp_step_terms(size_t shortest, double left, double right) {
    fcp_terms terms = {{0}};
    const double across = 1 / (left * right);
    add_sum(&terms, shortest, 1 / (left * left) + across, left);
    add_sum(&terms, shortest, 1 / (right * right) + across, right);
    add_sum(&terms, shortest, -across, left + right);
    return terms;
}

static fcp_terms bend_terms(size_t shortest, double width) {
    fcp_terms terms = {{0}};
    add_sum(&terms, shortest, 15, width);
    add_sum(&terms, shortest, -6, 2 * width);
    add_sum(&terms, shortest, 1, 3 * width);
    return terms;
}

static fcp_terms within_terms(size_t shortest, double block) {
    fcp_terms terms = {{0}};
    add_sum(&terms, shortest, block / (block - 1), 1);
    add_sum(&terms, shortest, -1 / (block * (block - 1)), block);
    return terms;
}

static double dot(const fcp_terms *a, const fcp_terms *b) {
    double sum = 0;
    for (size_t i = 0; i < FCP_NOISE_TERMS; i++) {
        sum += a->of[i] * b->of[i];
    }
    return sum;
}

static void list_prior(const fcp_widths *widths, fcp_terms *points) {
    const fcp_terms unit = bend_terms(widths->shortest, (double)widths->shortest);
    const fcp_terms within = within_terms(widths->shortest, (double)widths->block);
    double size = SMALLEST_SIZE;
    for (size_t s = 0; s < SIZES; s++) {
        for (size_t m = 0; m < MIXTURES; m++, points++) {
            points->of[WHITE] = 1;
            for (size_t i = QUICK; i < FCP_NOISE_TERMS; i++) {
                points->of[i] = size * MIXTURE[m].of[i] * unit.of[WHITE] / unit.of[i];
            }
            const double total = dot(points, &within);
            for (size_t i = 0; i < FCP_NOISE_TERMS; i++) {
                points->of[i] /= total;
            }
        }
        size *= SIZE_STEP;
    }
}

static fcp_noise summarise(const fcp_terms *points, const double *weights, size_t count) {
    double total = 0;
    for (size_t p = 0; p < count; p++) {
        total += weights[p];
    }
    fcp_noise noise = {0};
    for (size_t p = 0; p < count; p++) {
        for (size_t i = 0; i < FCP_NOISE_TERMS; i++) {
            const double weighted = weights[p] / total * points[p].of[i];
            noise.mean.of[i] += weighted;
            for (size_t j = 0; j < FCP_NOISE_TERMS; j++) {
                noise.covariance[i].of[j] += weighted * points[p].of[j];
            }
        }
    }
    for (size_t i = 0; i < FCP_NOISE_TERMS; i++) {
        for (size_t j = 0; j < FCP_NOISE_TERMS; j++) {
            noise.covariance[i].of[j] -= noise.mean.of[i] * noise.mean.of[j];
        }
    }
    return noise;
}

/* Each mean square is taken as a multiple of a chi-square. */
fcp_noise fcp_noise_fit(const fcp_widths *widths, const double *ratios, double pooled) {
    enum {
        POINTS = SIZES * MIXTURES
    };
    fcp_terms points[POINTS];
    list_prior(widths, points);
    double weights[POINTS] = {0};
    for (size_t w = 0; w < widths->count; w++) {
        const double width = (double)(widths->widths[w] * widths->block);
        const fcp_terms bend = bend_terms(widths->shortest, width);
        const double own = widths->freedom[w] * pooled;
        const double freedom = own * MOST_FREEDOM / (own + MOST_FREEDOM);
        for (size_t p = 0; p < POINTS; p++) {
            const double expected = dot(&points[p], &bend);
            weights[p] -= freedom / 2 * (log(expected) + ratios[w] / expected);
        }
    }
    const double odds = widths->count == FCP_WIDTHS ? SLOWEST_ODDS : 0;
    double best = weights[0];
    for (size_t p = 0; p < POINTS; p++) {
        best = p % MIXTURES < MIXTURES - 1 || odds > 0 ? fmax(best, weights[p]) : best;
    }
    for (size_t p = 0; p < POINTS; p++) {
        weights[p] = exp(fmin(weights[p] - best, 0)) * (p % MIXTURES == MIXTURES - 1 ? odds : 1);
    }
    return summarise(points, weights, POINTS);
}

/* The variance is matched by an inverse chi-square, whose squared relative error is 2 / (nu - 4).
 */
fcp_spread fcp_noise_spread(const fcp_noise *noise, const fcp_terms *terms, double doubt) {
    const double mean = dot(&noise->mean, terms);
    double variance = 0;
    for (size_t i = 0; i < FCP_NOISE_TERMS; i++) {
        variance += terms->of[i] * dot(&noise->covariance[i], terms);
    }
    const double freedom = 4 + 2 / (fmax(variance, 0) / (mean * mean) + doubt);
    return (fcp_spread){mean * (freedom - 2) / freedom, freedom};
}

double fcp_z_of_t(double t, double freedom) {
    return sqrt((freedom - 0.5) * log1p(t * t / freedom));
}

double fcp_t_of_z(double z, double freedom) {
    return sqrt(freedom * expm1(z * z / (freedom - 0.5)));
}

/* Newton's method on the logarithm of the tail, which is concave, from a start beyond the root. */
double fcp_z_of_chance(double chance) {
    const double target = log(fmin(fmax(chance, 1e-290), 0.5));
    double z = sqrt(-2 * target);
    for (int i = 0; i < 6; i++) {
        const double tail = erfc(z / M_SQRT2);
        z += (log(tail) - target) * tail / (sqrt(M_2_PI) * exp(-z * z / 2));
    }
    return z;
}
