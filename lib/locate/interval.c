/* Intervals by inverting a test. Seen from the true change, the criterion is a random walk with a
 * downward drift mu and a long-run variance s^2 on each side, which climbs past c with the chance
 * exp(-2 mu c / s^2). So a change is ruled out when the criterion's maximum stands too far above
 * it. A weak change has a flat criterion and little drift, and its interval widens by itself. */
#include "locate/interval.h"

#include "core/check.h"
#include "core/error.h"
#include "core/rows.h"
#include "core/vector.h"
#include "inference/resample.h"
#include "options/targets.h"

#include <math.h>

enum {
    BEFORE,
    AFTER,
    SIDES
};
enum {
    SHORT_SIDE = 10,
    MOST_KEPT_STEPS = 512
};

typedef struct {
    double mean[SIDES];
    double variance[SIDES];
    /* The long-run variance over the variance, which the sides share. */
    double tau;
    size_t block;
} step_law;

static fcovcp_status measure_steps(const double *steps, size_t count, size_t change,
                                   step_law *law) {
    FCP_SCRATCH(scratch);
    double *standard = fcp_arena_copy(&scratch, steps, count, sizeof *steps);
    if (!standard) {
        return FCOVCP_ERROR_MEMORY;
    }
    const size_t lengths[SIDES] = {change, count - change};
    for (int side = BEFORE; side < SIDES; side++) {
        double *values = standard + (side == AFTER ? change : 0);
        fcp_rows_mean(values, lengths[side], 1, &law->mean[side]);
        fcp_rows_subtract(values, lengths[side], 1, &law->mean[side]);
        law->variance[side] = fcp_vector_best()->dot(values, values, lengths[side]) /
                              (double)fcp_max(lengths[side] - 1, 1);
        const double scale = law->variance[side] > 0 ? 1 / sqrt(law->variance[side]) : 0;
        for (size_t i = 0; i < lengths[side]; i++) {
            values[i] *= scale;
        }
    }
    for (int side = BEFORE; side < SIDES; side++) {
        if (lengths[side] < SHORT_SIDE) {
            law->variance[side] = fmax(law->variance[BEFORE], law->variance[AFTER]);
        }
    }
    fcp_estimator estimator;
    double long_run = 0;
    FCP_TRY(fcp_estimator_make(&(fcp_features){standard, count, 1, 0}, change,
                               &(fcp_window_rule){0}, &scratch, &estimator));
    FCP_TRY(fcp_estimator_matrix(&estimator, NULL, &long_run));
    law->tau = fmax(long_run, 1);
    law->block = fcp_automatic_block(&estimator.dependence, count);
    return FCOVCP_OK;
}

/* scores[i] = <Delta, x_i>, with Delta the mean before less the mean after. */
static fcovcp_status project_on_jump(const fcp_features *features, size_t change, fcp_arena *arena,
                                     double **scores) {
    *scores = fcp_arena_doubles(arena, features->epochs, 1);
    return *scores ? fcp_jump_scores(features, change, *scores) : FCOVCP_ERROR_MEMORY;
}

/* The share of |Delta|^2 that U(k) loses with each step into `side`: 1 - theta before and theta
 * after, which the weight evens out. */
static double drift_share(int side, double theta, double gamma) {
    const double after = theta + gamma * (1 - 2 * theta) / 2;
    return side == AFTER ? after : 1 - after;
}

/* The outermost k whose criterion[k - 1] is within `depth` of that at `change`. From an earlier k
 * the walk reaches the change through the epochs after k, so it is their depth that counts. */
static fcp_range hull(const double *criterion, size_t epochs, size_t change,
                      const double depth[SIDES]) {
    fcp_range range = {1, epochs - 1};
    while (range.first < change &&
           criterion[range.first - 1] < criterion[change - 1] - depth[AFTER]) {
        range.first++;
    }
    while (range.last > change &&
           criterion[range.last - 1] < criterion[change - 1] - depth[BEFORE]) {
        range.last--;
    }
    return range;
}

fcovcp_status fcp_cusum_interval(const fcp_test *test, double confidence, fcp_range *interval) {
    const size_t epochs = test->features.epochs;
    const size_t change = test->path.change;
    FCP_SCRATCH(scratch);
    double *scores = NULL;
    step_law law;
    FCP_TRY(project_on_jump(&test->features, change, &scratch, &scores));
    FCP_TRY(measure_steps(scores, epochs, change, &law));
    const double theta = (double)change / (double)epochs;
    const double spread = theta * (1 - theta);
    /* Noise alone adds tr Sigma / (N theta (1 - theta)) to the estimate of |Delta|^2. */
    const double jump = law.mean[BEFORE] - law.mean[AFTER] -
                        fcp_spectrum_mean(&test->calibration.spectrum) / ((double)epochs * spread);
    double depth[SIDES];
    for (int side = BEFORE; side < SIDES; side++) {
        const double drift = jump * drift_share(side, theta, test->options.weight);
        const double climb = log(2 / (1 - confidence)) * law.tau * law.variance[side] / (2 * drift);
        /* A unit of U(k) is 2 (theta (1 - theta))^(1 - gamma) of the path. */
        depth[side] = drift > 0 ? 2 * pow(spread, 1 - test->options.weight) * climb : INFINITY;
    }
    *interval = hull(test->path.values, epochs, change, depth);
    /* Nothing rules out a change in a trimmed end that the interval touches. */
    const size_t untrimmed = fcp_first_untrimmed(epochs, fcp_test_trim(&test->options));
    interval->first = interval->first <= untrimmed ? 1 : interval->first;
    interval->last = interval->last >= epochs - untrimmed ? epochs - 1 : interval->last;
    return FCOVCP_OK;
}

fcovcp_status fcp_keep_walk(const fcp_features *features, const fcp_split *split, double gamma,
                            fcp_arena *arena, fcp_walk *walk) {
    const fcp_features stretch = fcp_stretch(features, split->first, split->end);
    const size_t before = split->change - split->first;
    FCP_SCRATCH(scratch);
    double *scores = NULL;
    step_law law;
    FCP_TRY(project_on_jump(&stretch, before, &scratch, &scores));
    FCP_TRY(measure_steps(scores, stretch.epochs, before, &law));
    const double theta = (double)before / (double)stretch.epochs;
    const double jump = law.mean[BEFORE] - law.mean[AFTER];
    for (int side = BEFORE; side < SIDES; side++) {
        const size_t count =
            fcp_min(side == BEFORE ? before : stretch.epochs - before, MOST_KEPT_STEPS);
        double *steps = fcp_arena_doubles(arena, count, 1);
        if (!steps) {
            return FCOVCP_ERROR_MEMORY;
        }
        /* A step to the left adds -<Delta, z>, and one to the right +<Delta, z>. */
        for (size_t j = 0; j < count; j++) {
            steps[j] = side == BEFORE ? -scores[before - 1 - j] : scores[before + j];
        }
        double centre = 0;
        fcp_rows_mean(steps, count, 1, &centre);
        centre += jump * drift_share(side, theta, gamma);
        fcp_rows_subtract(steps, count, 1, &centre);
        *(side == BEFORE ? &walk->left : &walk->right) = (fcp_walk_side){steps, count};
    }
    walk->block = law.block;
    return FCOVCP_OK;
}
