#include "locate/locate.h"

#include "core/check.h"
#include "core/error.h"
#include "locate/directions.h"
#include "locate/interval.h"
#include "options/targets.h"

#include <math.h>

/* A test with a larger p-value than this, and than twice alpha, has seen nothing. */
static const double SUGGESTIVE = 0.15;

int fcp_is_suggestive(double p_value, double alpha) {
    return p_value <= fmax(SUGGESTIVE, 2 * alpha);
}

/* 1 unless the tested rows are still channels of equal size, side by side. */
static size_t channels_of(const fcp_sample *sample) {
    for (size_t c = 0; c < sample->channel_count; c++) {
        if (sample->channel_sizes[c] * sample->channel_count != sample->tested.size) {
            return 1;
        }
    }
    return sample->channel_count;
}

/* A change is sought in what the target tests. */
static fcovcp_status plan_estimation(const fcp_test_options *test, const fcp_sample *sample,
                                     double confidence, fcp_arena *arena,
                                     fcp_estimation *estimation) {
    *estimation =
        (fcp_estimation){sample->tested, channels_of(sample), FCP_LOOK_AT_ALL, confidence, NULL};
    if (test->target == FCOVCP_TARGET_TRACE) {
        estimation->look = FCP_LOOK_AT_POWER;
    } else if (test->target == FCOVCP_TARGET_EIGENVALUES && test->leading < sample->tested.size) {
        estimation->channels = 1;
        FCP_TRY(fcp_leading_components(&sample->tested, test->leading, arena, &estimation->rows));
    }
    return FCOVCP_OK;
}

/* The estimate stays out of the trimmed ends, but nothing rules out a change in one that the
 * interval touches. */
static fcovcp_status estimate_one(fcp_estimation estimation, double trim, int suggestive,
                                  const fcp_progress *progress, fcp_split *split) {
    const size_t epochs = estimation.rows.epochs;
    const size_t untrimmed = fcp_first_untrimmed(epochs, trim);
    const fcp_progress start = fcp_progress_part(progress, 0, 0);
    estimation.progress = &start;
    if (!suggestive && estimation.look == FCP_LOOK_AT_ALL) {
        estimation.look = FCP_LOOK_AT_VARIANCES;
    }
    *split = (fcp_split){.end = epochs, .p_value = 1};
    FCP_TRY(fcp_estimate_change(&estimation, (fcp_range){untrimmed, epochs - untrimmed}, split));
    split->interval.first = split->interval.first == untrimmed ? 1 : split->interval.first;
    split->interval.last =
        split->interval.last == epochs - untrimmed ? epochs - 1 : split->interval.last;
    return FCOVCP_OK;
}

fcovcp_status fcp_locate_one(const fcp_locate_options *options, const fcp_sample *sample,
                             const fcp_test *test, int suggestive, const fcp_progress *progress,
                             fcp_split *split) {
    if (!options->refine) {
        *split = (fcp_split){.change = test->path.change, .end = sample->epochs, .p_value = 1};
        return options->confidence > 0
                   ? fcp_cusum_interval(test, options->confidence, &split->interval)
                   : FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    fcp_estimation estimation;
    FCP_TRY(plan_estimation(&test->options, sample, options->confidence, &scratch, &estimation));
    return estimate_one(estimation, fcp_test_trim(&test->options), suggestive, progress, split);
}

fcovcp_status fcp_locate_several(const fcp_locate_options *options, const fcp_test_options *test,
                                 const fcp_null_options *null, double alpha,
                                 const fcp_sample *sample, const fcp_progress *progress,
                                 fcp_arena *arena, fcp_search_outcome *outcome) {
    fcp_search search = {.min_segment = options->min_segment, .alpha = alpha};
    FCP_TRY(fcp_search_data_make(test, null, &sample->tested, arena, &search.data));
    FCP_TRY(plan_estimation(test, sample, options->confidence, arena, &search.estimation));
    fcp_search_window decisive;
    FCP_TRY(fcp_segment(&search, progress, arena, &outcome->changes, &decisive));
    const fcp_progress end = fcp_progress_part(progress, 1, 1);
    FCP_TRY(fcp_window_test(&search.data, &decisive, &end, arena, &outcome->test));
    outcome->first = decisive.first;
    outcome->p_value = fmin(decisive.p_value, 1);
    outcome->critical_value =
        fcp_window_critical_value(&outcome->test, null, alpha / decisive.penalty);
    if (outcome->changes.count == 0) {
        FCP_TRY(estimate_one(search.estimation, fcp_test_trim(test),
                             fcp_is_suggestive(outcome->p_value, alpha), &end,
                             outcome->changes.splits));
        outcome->changes.splits->p_value = outcome->p_value;
    }
    return FCOVCP_OK;
}
