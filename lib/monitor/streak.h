/* Whether the latest values of a stationary series are higher or lower than chance explains.
 *
 * Each value is replaced by the normal score of its rank among those before it. For independent
 * values these scores are independent and nearly standard normal, whatever the values' law, and no
 * single one can raise an alarm. The scores are summed with weights that fade, over a few spans.
 * The variance of each sum is learnt from the series' own past, which allows for dependence. None
 * of this depends on how long the series has run. */
#ifndef FCP_MONITOR_STREAK_H
#define FCP_MONITOR_STREAK_H

#include <stddef.h>

enum {
    FCP_STREAK_SPANS = 3,
    /* The most values that one is ranked among. */
    FCP_STREAK_MEMORY = 1024
};

typedef struct {
    /* In standard deviations. */
    double threshold;
    double sum;
    /* The same sum some steps ago, and the mean of its square over that of independent scores. */
    double earlier_sum;
    double variance;
} fcp_span_sum;

typedef struct {
    int two_sided;
    /* Rings of the latest values and their scores. */
    size_t count;
    float values[FCP_STREAK_MEMORY];
    float scores[FCP_STREAK_MEMORY];
    /* The mean product of neighbouring scores. */
    double correlation;
    fcp_span_sum spans[FCP_STREAK_SPANS];

    /* After the last step: the largest squared sum over its threshold's, and that sum's sign and
     * span in steps. */
    double level;
    double sign;
    size_t span;
} fcp_streak;

/* Over any `horizon` steps the level passes 1 with a chance of at most about `alpha`. Unless it is
 * `two_sided`, only high values count. */
void fcp_streak_init(fcp_streak *streak, int two_sided, size_t horizon, double alpha);

/* The normal score of `value` among those that it remembers. */
double fcp_streak_score(const fcp_streak *streak, double value);

void fcp_streak_step(fcp_streak *streak, double value);

#endif
