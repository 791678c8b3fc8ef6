#include "locate/noise.h"

#include "core/memory.h"
#include "core/order.h"

#include <math.h>

enum {
    /* The median only says where to clip, so a sample of this size serves. */
    MEDIAN_SAMPLE = 64
};

/* Of a chi-squared variable with one degree of freedom: its median, and its mean once it is clipped
 * at CLIP. */
static const double MEDIAN = 0.4549;
static const double CLIP = 9;
static const double CLIPPED_MEAN = 0.995;

/* Sums of a few dependent steps fall short of the long-run variance: for an autoregression and a
 * span of 8, by 0.08 to 0.11 of their variance for each time that it holds that of single steps
 * again. The share here is empirical, and a little more, since the variance is itself uncertain;
 * the part `locating` of the study checks the coverage. */
static const double SHORTFALL = 0.15;
static const double MOST_CORRECTION = 2;

static double contrast(const double *walk, size_t span) {
    const double difference = walk[2 * span] - 2 * walk[span] + walk[0];
    return difference * difference;
}

double fcp_step_variance(const double *walk, size_t count, size_t span, double *work) {
    const size_t contrasts = count - 2 * span;
    const size_t stride = fcp_max(contrasts / MEDIAN_SAMPLE, 1);
    const size_t sampled = contrasts / stride;
    for (size_t i = 0; i < sampled; i++) {
        work[i] = contrast(walk + i * stride, span);
    }
    const double median = fcp_select(work, sampled, sampled / 2);
    const double most = median > 0 ? CLIP * median / MEDIAN : INFINITY;
    double sum = 0;
    for (size_t i = 0; i < contrasts; i++) {
        const double square = contrast(walk + i, span);
        sum += square < most ? square : most;
    }
    return sum / (CLIPPED_MEAN * (double)contrasts * 2 * (double)span);
}

double fcp_long_run_variance(const double *walk, size_t count, double *work) {
    const double single = fcp_step_variance(walk, count, 1, work);
    const size_t span = fcp_min((size_t)(1.1 * cbrt((double)count)), count / 12);
    const double summed = span > 1 ? fcp_step_variance(walk, count, span, work) : single;
    if (!(summed > single)) {
        return single;
    }
    return summed * fmin(1 + SHORTFALL * (summed / single - 1), MOST_CORRECTION);
}
