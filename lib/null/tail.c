#include "null/tail.h"

#include "null/modes.h"
#include "null/nodes.h"

#include <float.h>
#include <math.h>

enum {
    MAX_SEARCH_STEPS = 100
};

/* In standard deviations above the mean: where the formulas start to fall steadily, and where they
 * have long underflowed. */
static const double nearest = 1.2;
static const double remotest = 1e4;

/* A group spans a fifth of its distance from the largest weight, where the tilted law has its pole,
 * and becomes one term with the same variance and skewness. That makes at most 18 groups. */
void fcp_tail_prepare(const fcp_null_settings *settings, const fcp_spectrum *spectrum,
                      fcp_tail *tail) {
    double unit = spectrum->weights[0];
    *tail = (fcp_tail){.settings = *settings,
                       .unit = unit,
                       .mean = spectrum->drift / unit,
                       .smoothness = spectrum->smoothness};
    if (settings->law == FCOVCP_LAW_GRID) {
        tail->settings.law = FCOVCP_LAW_POINTS;
        tail->smoothness = 1;
    }
    for (size_t d = 0; d < spectrum->count && tail->group_count < FCP_MAX_GROUPS;) {
        double least = 1.2 * (spectrum->weights[d] / unit) - 0.21;
        double second = 0;
        double third = 0;
        do {
            double weight = spectrum->weights[d++] / unit;
            tail->mean += weight;
            second += weight * weight;
            third += weight * weight * weight;
        } while (d < spectrum->count && spectrum->weights[d] / unit >= least);
        if (third > DBL_MIN) {
            double weight = third / second;
            tail->groups[tail->group_count++] = (fcp_chi_term){weight, second / (weight * weight)};
        }
    }
}

/* Whether the formulas apply to `excess`; if not, `chance` is the answer. */
static int in_range(fcp_chi_sum sum, double excess, double *chance) {
    double deviations = excess / sqrt(fcp_chi_variance(sum));
    *chance = deviations > remotest ? 0 : 1;
    return deviations >= nearest && deviations <= remotest;
}

static double integral_chance(const fcp_tail *tail, double statistic) {
    fcp_chi_term modes[FCP_MAX_MODES];
    fcp_chi_term terms[FCP_MAX_MODES * FCP_MAX_GROUPS];
    double mass = 0;
    size_t mode_count = fcp_integral_modes(&tail->settings, modes, &mass);
    fcp_chi_sum sum = {terms, 0};
    for (size_t j = 0; j < mode_count; j++) {
        for (size_t i = 0; i < tail->group_count; i++) {
            terms[sum.count++] = (fcp_chi_term){modes[j].weight / mass * tail->groups[i].weight,
                                                modes[j].degrees * tail->groups[i].degrees};
        }
    }
    double excess = statistic / mass - tail->mean;
    double chance = 1;
    if (!in_range(sum, excess, &chance)) {
        return chance;
    }
    fcp_saddle saddle = fcp_saddle_at(sum, excess);
    return fcp_saddle_survival(&saddle);
}

/* Siegmund's nu, in Siegmund and Yakir's closed form: the share of a Brownian motion's crossings
 * that a random walk sees. */
static double seen_share(double x) {
    if (x < 1e-8) {
        return 1;
    }
    double half = x / 2;
    double central = erf(half / M_SQRT2) / 2;
    return central / half / (half * (central + 0.5) + exp(-half * half / 2) / sqrt(2 * M_PI));
}

/* The level that sum rho Z^2 + drift must reach where the bridge has this `variance`. */
static double level_at(const fcp_tail *tail, double statistic, double variance) {
    return statistic * pow(variance, tail->settings.gamma - 1);
}

/* The share of the continuous crossings that the law's points see. Under the tilt, the sum has the
 * variance 2 excess / tilt per unit of time. */
static double seen_at(const fcp_tail *tail, double variance, double excess, double tilt) {
    if (tail->settings.law == FCOVCP_LAW_CONTINUOUS) {
        return 1;
    }
    double step = 1 / ((double)tail->settings.points * variance);
    return seen_share(tail->smoothness * sqrt(2 * excess * tilt * step));
}

/* The sum X returns to its mean at the rate X - mean, so by the tangent approximation it first
 * crosses a moving level x at the rate density(x) * (x - mean - dx/du), where that is positive.
 * On the way down to the lowest level the term dx/du adds up to the chance of being above that
 * level. This is the rest, at `distance` on both sides of it. */
static double crossing_rate(const fcp_tail *tail, fcp_chi_sum sum, double statistic,
                            double distance) {
    const fcp_null_settings *settings = &tail->settings;
    double variance = fcp_variance_at(settings, distance);
    double level = level_at(tail, statistic, variance);
    double excess = level - tail->mean;
    double slope = level * (1 - settings->gamma) * tanh(distance / 2);
    double speed = excess + (settings->motion ? 0 : fmax(excess - slope, 0));
    fcp_saddle saddle = fcp_saddle_at(sum, excess);
    return fcp_saddle_density(&saddle) * speed * seen_at(tail, variance, excess, saddle.tilt);
}

/* The tangent approximation misses paths where a bridge's level curves or is cut off. For a flat
 * level they add from 0 to 1 times the chance `above` it as its stretch grows (Pickands' constant
 * of an interval), and less on separate points. This form follows that, with its constants fitted
 * to long simulations at the chance 0.001: they are empirical, and `make study PART=null-law`
 * checks them. */
static double missed_crossings(double above, double crossings, double seen) {
    return above > 0 ? -0.8 * above * seen * seen * seen * expm1(-2 * crossings / above) : 0;
}

static double maximum_chance(const fcp_tail *tail, double statistic) {
    const fcp_null_settings *settings = &tail->settings;
    fcp_chi_sum sum = {tail->groups, tail->group_count};
    double variance = fcp_variance_at(settings, 0);
    double lowest = level_at(tail, statistic, variance);
    double excess = lowest - tail->mean;
    double chance = 1;
    if (!in_range(sum, excess, &chance)) {
        return chance;
    }
    /* The density has fallen by e^-14 where the level has risen by 14 / tilt. */
    fcp_saddle peak = fcp_saddle_at(sum, excess);
    double rise = log1p(14 / (peak.tilt * lowest));
    double reach = fcp_reach(settings, settings->gamma < 1 ? rise / (settings->gamma - 1) : -1e3);
    double crossings = 0;
    for (int i = 0; i <= FCP_SIMPSON_STEPS; i++) {
        crossings += fcp_simpson_weight(i) * reach *
                     crossing_rate(tail, sum, statistic, reach * i / (double)FCP_SIMPSON_STEPS);
    }
    double above = fcp_saddle_survival(&peak);
    double seen = settings->motion ? 0 : seen_at(tail, variance, excess, peak.tilt);
    return above + crossings + missed_crossings(above, crossings, seen);
}

double fcp_tail_chance(const fcp_tail *tail, double statistic) {
    double chance = tail->settings.statistic == FCOVCP_STATISTIC_INTEGRAL
                        ? integral_chance(tail, statistic / tail->unit)
                        : maximum_chance(tail, statistic / tail->unit);
    return fmin(fmax(chance, DBL_MIN), 1);
}

double fcp_law_tail(const fcp_null_settings *settings, const fcp_spectrum *spectrum,
                    double statistic) {
    fcp_tail tail;
    fcp_tail_prepare(settings, spectrum, &tail);
    return fcp_tail_chance(&tail, statistic);
}

/* The logarithm of the chance is nearly straight, which suits the Illinois form of false
 * position. */
double fcp_tail_invert(const fcp_tail *tail, double chance, double from) {
    double target = log(fmax(chance, 2 * DBL_MIN));
    double old = from;
    double old_gap = log(fcp_tail_chance(tail, from)) - target;
    double last = old;
    double gap = old_gap;
    double step = fmax(tail->unit, 1e-3 * from);
    while (gap > 0 && last < DBL_MAX) {
        old = last;
        old_gap = gap;
        last = fmin(last + step, DBL_MAX);
        gap = log(fcp_tail_chance(tail, last)) - target;
        step *= 2;
    }
    for (int i = 0; i < MAX_SEARCH_STEPS && gap * old_gap < 0 && fabs(gap) > 1e-10; i++) {
        double next = last - (last - old) * (gap / (gap - old_gap));
        double next_gap = log(fcp_tail_chance(tail, next)) - target;
        old = next_gap * gap < 0 ? last : old;
        old_gap = next_gap * gap < 0 ? gap : old_gap / 2;
        last = next;
        gap = next_gap;
    }
    return last;
}
