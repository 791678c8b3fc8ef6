#include "support/null_oracle.h"

#include "core/random.h"

#include <math.h>
#include <stdlib.h>

enum {
    ZEROS = 80,
    BISECTIONS = 60
};

/* The Bessel function of order twice_order / 2 >= -1/2, for x above the order, where the upward
 * recurrence of the half orders is stable. */
static double bessel(int twice_order, double x) {
    if (twice_order % 2 == 0) {
        return jn(twice_order / 2, x);
    }
    double below = -sqrt(2 / (M_PI * x)) * (cos(x) / x + sin(x));
    double value = sqrt(2 / (M_PI * x)) * cos(x);
    for (int order = -1; order < twice_order; order += 2) {
        double above = order / x * value - below;
        below = value;
        value = above;
    }
    return value;
}

static void bessel_zeros(int twice_order, double zeros[ZEROS]) {
    double low = fmax(twice_order / 2.0, 0) + 0.5;
    for (int i = 0; i < ZEROS; i++) {
        double sign = bessel(twice_order, low);
        while (sign * bessel(twice_order, low + 1) > 0) {
            low++;
        }
        for (int step = 1; step < BISECTIONS; step++) {
            double middle = low + ldexp(1, -step);
            low = sign * bessel(twice_order, middle) > 0 ? middle : low;
        }
        zeros[i] = low++;
    }
}

/* Kiefer (1959): a series over the zeros of the Bessel function of order dimension / 2 - 1. */
static double kiefer_series(double x, int dimension, const double zeros[ZEROS]) {
    double scale = log(4 / tgamma(dimension / 2.0)) - dimension / 2.0 * log(2 * x);
    double below = 0;
    for (int i = 0; i < ZEROS; i++) {
        below += exp(scale + (dimension - 2) * log(zeros[i]) - zeros[i] * zeros[i] / (2 * x) -
                     2 * log(fabs(bessel(dimension, zeros[i]))));
    }
    return 1 - below;
}

double kiefer_tail(double x, int dimension) {
    double zeros[ZEROS];
    bessel_zeros(dimension - 2, zeros);
    return kiefer_series(x, dimension, zeros);
}

double kiefer_critical_value(double chance, int dimension) {
    double zeros[ZEROS];
    bessel_zeros(dimension - 2, zeros);
    double low = 0;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = low + ldexp(64, -step);
        low = kiefer_series(middle, dimension, zeros) > chance ? middle : low;
    }
    return low;
}

/* Adds weight * B(k / points)^2 to path[k - 1]. */
static void add_walk(const fcp_null_settings *settings, double weight, fcp_random *random,
                     double *walk, double *path) {
    double points = (double)settings->points;
    double sum = 0;
    for (size_t k = 0; k < settings->points; k++) {
        sum += fcp_random_normal(random);
        walk[k] = sum;
    }
    double slope = settings->motion ? 0 : sum / points;
    for (size_t k = 0; k < settings->points; k++) {
        double value = walk[k] - slope * (double)(k + 1);
        path[k] += weight / points * value * value;
    }
}

/* Reduces `path` to the statistic, and clears it. */
static double take_statistic(const fcp_null_settings *settings, double drift, double *path) {
    double points = (double)settings->points;
    double largest = 0;
    double sum = 0;
    for (size_t k = 1; k <= settings->points; k++) {
        double theta = (double)k / points;
        double variance = settings->motion ? theta : theta * (1 - theta);
        if (variance > 0 && fmin(theta, 1 - theta) >= settings->trim - 1e-12) {
            double value = (path[k - 1] + drift * variance) / pow(variance, settings->gamma);
            largest = fmax(largest, value);
            sum += value / points;
        }
        path[k - 1] = 0;
    }
    return settings->statistic == FCOVCP_STATISTIC_MAX ? largest : sum;
}

static int ascending(const void *first, const void *second) {
    double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

double *brute_force_draws(const fcp_null_settings *settings, const fcp_spectrum *spectrum) {
    double *draws = calloc(settings->replicates + 2 * settings->points, sizeof *draws);
    if (!draws) {
        abort();
    }
    double *walk = draws + settings->replicates;
    double *path = walk + settings->points;
    fcp_random random = fcp_random_start(settings->seed, FCP_RANDOM_TEST, 0);
    for (size_t m = 0; m < settings->replicates; m++) {
        for (size_t d = 0; d < spectrum->count; d++) {
            add_walk(settings, spectrum->weights[d], &random, walk, path);
        }
        draws[m] = take_statistic(settings, spectrum->drift, path);
    }
    qsort(draws, settings->replicates, sizeof *draws, ascending);
    return draws;
}
