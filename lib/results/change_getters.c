#include "core/check.h"
#include "core/random.h"
#include "results/result.h"

#include <string.h>

/* The error law takes no progress callback, so it is kept to a few seconds. */
enum {
    MOST_STEPS = 1000000000
};

static const fcovcp_change NO_CHANGE = {.p_value = 1};

static const fcovcp_change *known(const fcovcp_change *change) {
    return change ? change : &NO_CHANGE;
}

size_t fcovcp_change_epoch(const fcovcp_change *change) {
    return known(change)->epoch;
}

double fcovcp_change_time(const fcovcp_change *change) {
    return known(change)->time;
}

double fcovcp_change_p_value(const fcovcp_change *change) {
    return known(change)->p_value;
}

double fcovcp_change_power_share(const fcovcp_change *change) {
    return known(change)->power_share;
}

const double *fcovcp_change_frequencies(const fcovcp_change *change, size_t *count) {
    return fcp_give_array(known(change)->frequencies, known(change)->frequency_count, count);
}

const double *fcovcp_change_power_before(const fcovcp_change *change, size_t *count) {
    return fcp_give_array(known(change)->power_before, known(change)->frequency_count, count);
}

const double *fcovcp_change_power_after(const fcovcp_change *change, size_t *count) {
    return fcp_give_array(known(change)->power_after, known(change)->frequency_count, count);
}

static fcovcp_status check_interval(const fcovcp_change *change) {
    if (!change->has_interval) {
        return FCP_FAIL(FCOVCP_ERROR_STATE,
                        "intervals were switched off: the confidence level is 0");
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_change_interval(const fcovcp_change *change, size_t *first, size_t *last) {
    FCP_REQUIRE_POINTER(change);
    FCP_REQUIRE_POINTER(first);
    FCP_REQUIRE_POINTER(last);
    FCP_TRY(check_interval(change));
    *first = change->first;
    *last = change->last;
    return FCOVCP_OK;
}

/* Walks `reach` steps, in circular blocks of the side's own. Returns where the walk passes
 * `highest` for the last time, and raises that; 0 if it never does. */
static size_t climb(const fcp_walk_side *side, size_t block, size_t reach, fcp_random *random,
                    double *highest) {
    double height = 0;
    size_t top = 0;
    size_t step = 0;
    for (size_t j = 0; j < reach; j++) {
        step = j % block == 0 ? fcp_random_index(random, side->count) : (step + 1) % side->count;
        height += side->steps[step];
        if (height > *highest) {
            *highest = height;
            top = j + 1;
        }
    }
    return top;
}

fcovcp_status fcovcp_change_error_law(const fcovcp_change *change, size_t reach, size_t replicates,
                                      uint64_t seed, double *probabilities) {
    FCP_REQUIRE_POINTER(change);
    FCP_REQUIRE_POINTER(probabilities);
    FCP_TRY(fcp_check_replicates(replicates));
    if (fcp_times(reach, replicates) > MOST_STEPS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "a reach of %zu times %zu replicates is past the limit of %d steps", reach,
                        replicates, MOST_STEPS);
    }
    FCP_TRY(check_interval(change));
    memset(probabilities, 0, (2 * reach + 1) * sizeof *probabilities);
    fcp_random random = fcp_random_start(seed, FCP_RANDOM_ERROR_LAW, 0);
    for (size_t replicate = 0; replicate < replicates; replicate++) {
        double highest = 0;
        const size_t early =
            climb(&change->walk.left, change->walk.block, reach, &random, &highest);
        const size_t late =
            climb(&change->walk.right, change->walk.block, reach, &random, &highest);
        probabilities[late > 0 ? reach + late : reach - early]++;
    }
    for (size_t j = 0; j <= 2 * reach; j++) {
        probabilities[j] /= (double)replicates;
    }
    return FCOVCP_OK;
}
