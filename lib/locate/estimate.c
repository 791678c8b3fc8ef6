/* The change is the median of its posterior law, with all places equally likely beforehand, and the
 * interval lies between two of its quantiles. The likelihood averages over what may have changed,
 * so the view that shows the change best prevails, and one that shows nothing adds no noise. */
#include "locate/estimate.h"

#include "core/error.h"
#include "core/rows.h"
#include "locate/likelihood.h"

#include <math.h>

/* A likelihood ratio is taken at the size of jump that suits it best, and its logarithm is lowered
 * by this for that. It is empirical: the part `locating` of the study checks the coverage. */
static const double FITTING = 1.5;

/* e^-30 of a likelihood is nothing. */
static const double NEGLIGIBLE = 30;

/* log(e^a + e^b). */
static double either(double a, double b) {
    const double distance = fabs(a - b);
    return (a > b ? a : b) + (distance < NEGLIGIBLE ? log(1 + exp(-distance)) : 0);
}

/* Adds to `logs` a part of the covariance that is independent of those so far, and may not have
 * changed. */
static void add_part(const double *ratios, size_t epochs, double *logs) {
    const double none = either(-FITTING, 0);
    for (size_t k = 1; k < epochs; k++) {
        logs[k] += ratios[k] > 0 ? either(ratios[k] - FITTING, 0) : none;
    }
}

/* Adds to `logs` another account of the same change. */
static void add_account(const double *ratios, size_t epochs, double *logs) {
    for (size_t k = 1; k < epochs; k++) {
        logs[k] = either(ratios[k] - FITTING, logs[k]);
    }
}

static unsigned views_of(fcp_look look) {
    return look == FCP_LOOK_AT_ALL ? (1U << FCP_VIEW_COUNT) - 1 : 1U << FCP_VIEW_AMPLITUDES;
}

/* Amplitudes, phase and coupling are separate parts of the direction. Groups hold the same as
 * amplitudes, and products the same as all of them. Power is independent of the direction. */
static fcovcp_status weigh_places(const fcp_estimation *estimation, const fcp_features *rows,
                                  double *ratios, double *logs) {
    FCP_SCRATCH(scratch);
    fcp_directions directions;
    fcp_pairs pairs = {.powers = ratios};
    if (estimation->look == FCP_LOOK_AT_POWER) {
        fcp_rows_squared_norms(rows->rows, rows->epochs, rows->size, pairs.powers);
    } else {
        FCP_TRY(
            fcp_directions_fit(rows, estimation->look == FCP_LOOK_AT_ALL, &scratch, &directions));
        FCP_TRY(fcp_pairs_sum(&directions, estimation->channels, views_of(estimation->look),
                              estimation->progress, &scratch, &pairs));
    }
    for (fcp_view view = 0; view < FCP_VIEW_COUNT; view++) {
        if (pairs.views[view].earlier) {
            FCP_TRY(fcp_view_likelihood(&pairs, view, directions.memory, ratios));
            const int overlaps = view == FCP_VIEW_GROUPS || fcp_view_is_product(view);
            (overlaps ? add_account : add_part)(ratios, rows->epochs, logs);
        }
    }
    FCP_TRY(fcp_power_likelihood(pairs.powers, rows->epochs, ratios));
    add_part(ratios, rows->epochs, logs);
    return FCOVCP_OK;
}

/* Replaces the logarithms in `range` by the running sum of the posterior's weights. */
static void accumulate(double *logs, fcp_range range) {
    double highest = -INFINITY;
    for (size_t k = range.first; k <= range.last; k++) {
        highest = logs[k] > highest ? logs[k] : highest;
    }
    double sum = 0;
    for (size_t k = range.first; k <= range.last; k++) {
        sum += highest - logs[k] < NEGLIGIBLE ? exp(logs[k] - highest) : 0;
        logs[k] = sum;
    }
}

static size_t quantile(const double *sums, fcp_range range, double level) {
    size_t k = range.first;
    while (k < range.last && sums[k] < level * sums[range.last]) {
        k++;
    }
    return k;
}

fcovcp_status fcp_estimate_change(const fcp_estimation *estimation, fcp_range allowed,
                                  fcp_split *split) {
    const fcp_features rows = fcp_stretch(&estimation->rows, split->first, split->end);
    FCP_SCRATCH(scratch);
    double *logs = fcp_arena_zeros(&scratch, 2, rows.epochs);
    if (!logs) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(weigh_places(estimation, &rows, logs + rows.epochs, logs));
    const fcp_range range = {allowed.first - split->first, allowed.last - split->first};
    accumulate(logs, range);
    split->change = split->first + quantile(logs, range, 0.5);
    if (estimation->confidence > 0) {
        const double tail = (1 - estimation->confidence) / 2;
        split->interval = (fcp_range){split->first + quantile(logs, range, tail),
                                      split->first + quantile(logs, range, 1 - tail)};
    }
    return FCOVCP_OK;
}
