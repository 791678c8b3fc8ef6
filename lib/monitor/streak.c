#include "monitor/streak.h"

#include "core/memory.h"

#include <math.h>

/* A score's weight falls by 1 / span at each step. A sum learns its variance from its value `lag`
 * steps ago, or a change would raise its own threshold while it builds up. */
static const struct {
    size_t span;
    size_t lag;
} SPANS[FCP_STREAK_SPANS] = {{6, 24}, {24, 48}, {96, 192}};

/* The variances are means over at most so many steps. */
static const double LONGEST_MEAN = 4096;

/* A sum counts toward its variance with at most three standard deviations. */
static const double LARGEST_SQUARE = 9;

static const double LARGEST_CORRELATION = 0.9;

/* The chance that a fading sum of normal scores passes `threshold` standard deviations within the
 * horizon. It stays above for about span / threshold^2 steps at a time, and for at least one. */
static double crossing_chance(double threshold, double span, double horizon) {
    const double tries = 1 + (horizon - 1) * fmin(threshold * threshold / span, 1);
    return tries * erfc(threshold / M_SQRT2) / 2;
}

static double find_threshold(double span, double horizon, double chance) {
    double low = 2;
    double high = 40;
    while (high - low > 1e-3) {
        const double middle = (low + high) / 2;
        *(crossing_chance(middle, span, horizon) > chance ? &low : &high) = middle;
    }
    return high;
}

void fcp_streak_init(fcp_streak *streak, int two_sided, size_t horizon, double alpha) {
    *streak = (fcp_streak){.two_sided = two_sided};
    const double chance = alpha / (double)FCP_STREAK_SPANS / (two_sided ? 2 : 1);
    for (size_t s = 0; s < FCP_STREAK_SPANS; s++) {
        streak->spans[s].threshold = find_threshold((double)SPANS[s].span, (double)horizon, chance);
    }
}

/* Tukey's lambda distribution at 0.14 stands in for the normal quantile: between the chances 0.001
 * and 0.999 the two differ by under 0.05. Ties share their ranks. */
double fcp_streak_score(const fcp_streak *streak, double value) {
    const size_t count = fcp_min(streak->count, FCP_STREAK_MEMORY);
    const float own = (float)value;
    int balance = 0;
    for (size_t i = 0; i < count; i++) {
        balance += (streak->values[i] < own) - (streak->values[i] > own);
    }
    const double chance = 0.5 + balance / (2 * ((double)count + 1));
    return 4.91 * (pow(chance, 0.14) - pow(1 - chance, 0.14));
}

static double score_before(const fcp_streak *streak, size_t steps) {
    return steps < streak->count ? streak->scores[(streak->count - 1 - steps) % FCP_STREAK_MEMORY]
                                 : 0;
}

/* How many steps a mean that lags by `lag` has taken in, as far as it remembers. */
static double steps_learnt(const fcp_streak *streak, size_t lag) {
    return streak->count > lag ? fmin((double)(streak->count - lag), LONGEST_MEAN) : 0;
}

/* The variance of sum `s` over that of independent scores. It is the largest of three, lest a short
 * past understate it: that of a first-order autoregression, its own mean square, each raised by a
 * standard error, and that of the `shorter` span. */
static double variance_factor(const fcp_streak *streak, size_t s, double shorter) {
    const double span = (double)SPANS[s].span;
    const double error = 1 / sqrt(fmax(steps_learnt(streak, SPANS[0].lag), 1));
    const double phi = fmin(streak->correlation + error, LARGEST_CORRELATION) * (1 - 1 / span);
    const double learnt = fmax(steps_learnt(streak, SPANS[s].lag), 1);
    const double own = streak->spans[s].variance * (1 + sqrt(2 * span / learnt));
    return fmax(fmax((1 + phi) / (1 - phi), own), shorter);
}

void fcp_streak_step(fcp_streak *streak, double value) {
    const size_t slot = streak->count % FCP_STREAK_MEMORY;
    streak->scores[slot] = (float)fcp_streak_score(streak, value);
    streak->values[slot] = (float)value;
    streak->count++;
    const double product =
        score_before(streak, SPANS[0].lag) * score_before(streak, SPANS[0].lag + 1);
    streak->correlation +=
        (product - streak->correlation) / fmax(steps_learnt(streak, SPANS[0].lag), 1);

    streak->level = 0;
    double factor = 1;
    for (size_t s = 0; s < FCP_STREAK_SPANS; s++) {
        fcp_span_sum *own = &streak->spans[s];
        const double kept = 1 - 1 / (double)SPANS[s].span;
        const double unit = 1 / (1 - kept * kept);
        const double learnt = steps_learnt(streak, SPANS[s].lag);
        factor = variance_factor(streak, s, factor);
        own->sum = kept * own->sum + score_before(streak, 0);
        own->earlier_sum = kept * own->earlier_sum + score_before(streak, SPANS[s].lag);
        const double square = own->earlier_sum * own->earlier_sum / unit;
        own->variance += (fmin(square, LARGEST_SQUARE * factor) - own->variance) / fmax(learnt, 1);

        const double size = (streak->two_sided ? own->sum : fmax(own->sum, 0)) / own->threshold;
        const double level = size * size / (unit * factor);
        if (learnt >= 2 * (double)SPANS[s].span && level > streak->level) {
            streak->level = level;
            streak->sign = copysign(1, own->sum);
            streak->span = SPANS[s].span;
        }
    }
}
