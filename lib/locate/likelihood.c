/* Take d features with the long-run variance s^2 each, whose jump is drawn from a normal law. With
 * n = k (N - k) / N, let x be n |Delta(k)|^2 / (d s^2), less the 1 that noise adds. The likelihood
 * ratio, at the best variance of the jump, has the logarithm d (x - log(1 + x)) / 2. */
#include "locate/likelihood.h"

#include "core/error.h"
#include "core/rows.h"
#include "locate/noise.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    /* Beyond the gap. Fewer epochs make too few pairs for their mean to be nearly normal. */
    SHORTEST_SIDE = 5
};

/* In standard deviations from the running median. */
static const double CLIP = 3;

/* Of the mean power: the floor under an epoch that has none. */
static const double LEAST_POWER = 1e-30;

/* Features that differ by less than this share of their square differ by rounding. */
static const double ROUNDING = 1e-12;

static double log_ratio(double features, double excess) {
    return excess > 0 ? features * (excess - log(1 + excess)) / 2 : 0;
}

static double lower(double a, double b) {
    return a < b ? a : b;
}

static double higher(double a, double b) {
    return a > b ? a : b;
}

static double median_of_three(double a, double b, double c) {
    return higher(lower(a, b), lower(higher(a, b), c));
}

/* Of five values about `at`, or of the three at an end. It follows a step, and not a spike. */
static double running_median(const double *values, size_t count, size_t at) {
    if (at < 2 || at + 2 >= count) {
        const double *end = at < 2 ? values : values + count - 3;
        return median_of_three(end[0], end[1], end[2]);
    }
    const double *v = values + at - 2;
    return median_of_three(higher(lower(v[0], v[1]), lower(v[3], v[4])), v[2],
                           lower(higher(v[0], v[1]), higher(v[3], v[4])));
}

fcovcp_status fcp_sum_log_powers(const double *powers, size_t epochs, double *sums) {
    FCP_SCRATCH(scratch);
    double *levels = fcp_arena_doubles(&scratch, 2, epochs + 1);
    if (!levels) {
        return FCOVCP_ERROR_MEMORY;
    }
    double mean = 0;
    fcp_rows_mean(powers, epochs, 1, &mean);
    const double scale = mean >= DBL_MIN ? 1 / mean : 0;
    sums[0] = 0;
    for (size_t i = 0; i < epochs; i++) {
        levels[i] = log(scale * powers[i] + LEAST_POWER);
        sums[i + 1] = sums[i] + levels[i];
    }
    const double reach = CLIP * sqrt(fcp_step_variance(sums, epochs + 1, 1, levels + epochs));
    for (size_t i = 0; i < epochs; i++) {
        const double median = running_median(levels, epochs, i);
        sums[i + 1] = sums[i] + median_of_three(median - reach, levels[i], median + reach);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_power_likelihood(const double *powers, size_t epochs, double *ratios) {
    FCP_SCRATCH(scratch);
    double *sums = fcp_arena_doubles(&scratch, 2, epochs + 1);
    if (!sums) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_sum_log_powers(powers, epochs, sums));
    const double variance = fcp_long_run_variance(sums, epochs + 1, sums + epochs + 1) + ROUNDING;
    const double n = (double)epochs;
    for (size_t k = 1; k < epochs; k++) {
        const double bridge = sums[k] - (double)k / n * sums[epochs];
        const double square = bridge * bridge * n / ((double)k * (n - (double)k) * variance);
        ratios[k] = log_ratio(1, square - 1);
    }
    return FCOVCP_OK;
}

/* The pairs among `epochs` neighbours that are more than `gap` apart. */
static double pair_count(size_t epochs, size_t gap) {
    return (double)(epochs - gap) * (double)(epochs - gap - 1) / 2;
}

/* For k from `edge` to N - edge, writes x(k), and the length of the bridge less what noise alone
 * gives it. The steps of that length are the noise along the jump. Returns d s^2, the features'
 * whole variance, or 0 if they do not vary.
 *
 * |Delta(k)|^2 is estimated without bias by the mean over pairs before k, plus that over pairs
 * after k, less twice that over pairs across k. */
static double measure_jumps(const fcp_pairs *pairs, const fcp_pair_sums *sums, double memory,
                            size_t edge, double *excess, double *lengths) {
    const size_t epochs = pairs->epochs;
    const double all_pairs = pair_count(epochs, pairs->gap);
    double all = 0;
    for (size_t i = 0; i < epochs; i++) {
        all += sums->earlier[i];
    }
    const double variance = (sums->square - all / all_pairs) * (1 + memory) / (1 - memory);
    if (!(variance > ROUNDING * sums->square)) {
        return 0;
    }
    double before = 0;
    double after = all;
    for (size_t k = 1; k <= epochs - edge; k++) {
        before += sums->earlier[k - 1];
        after -= sums->later[k - 1];
        if (k >= edge) {
            const double early = pair_count(k, pairs->gap);
            const double late = pair_count(epochs - k, pairs->gap);
            const double jump = before / early + after / late -
                                2 * (all - before - after) / (all_pairs - early - late);
            const double left = (double)(k - pairs->gap) - 0.5;
            const double right = (double)(epochs - k - pairs->gap) - 0.5;
            const double n = left * right / (left + right);
            excess[k] = n * jump / variance;
            lengths[k] = copysign(sqrt(fabs(1 + excess[k]) * variance * n), 1 + excess[k]) -
                         sqrt(variance * n);
        }
    }
    return variance;
}

fcovcp_status fcp_view_likelihood(const fcp_pairs *pairs, fcp_view view, double memory,
                                  double *ratios) {
    const size_t epochs = pairs->epochs;
    const size_t edge = pairs->gap + fcp_min(SHORTEST_SIDE, fcp_max(epochs / 5, 2));
    FCP_SCRATCH(scratch);
    double *lengths = fcp_arena_doubles(&scratch, 2, epochs);
    if (!lengths) {
        return FCOVCP_ERROR_MEMORY;
    }
    const double variance = epochs >= 2 * edge + 2 ? measure_jumps(pairs, &pairs->views[view],
                                                                   memory, edge, ratios, lengths)
                                                   : 0;
    if (variance == 0) {
        memset(ratios, 0, epochs * sizeof *ratios);
        return FCOVCP_OK;
    }
    const double noise =
        fcp_long_run_variance(lengths + edge, epochs - 2 * edge + 1, lengths + epochs);
    const double features = variance / (noise + ROUNDING * variance);
    for (size_t k = edge; k <= epochs - edge; k++) {
        ratios[k] = log_ratio(features, ratios[k]);
    }
    /* A change nearer to an end than that cannot be told from one at the edge. */
    for (size_t k = 1; k < edge; k++) {
        ratios[k] = ratios[edge];
        ratios[epochs - k] = ratios[epochs - edge];
    }
    return FCOVCP_OK;
}
