#include "results/changes.h"

#include "results/keep_surfaces.h"
#include "results/power.h"

#include <math.h>

double fcp_dependence_factor(const fcp_test *test) {
    const double variance = test->calibration.estimator.dependence.variance;
    return variance > 0 ? fmax(fcp_spectrum_mean(&test->calibration.spectrum) / variance, 1) : 1;
}

static fcovcp_status describe(const fcp_description *description, const fcp_split *split,
                              fcovcp_result *result, fcovcp_change *change) {
    const fcp_sample *sample = description->sample;
    const size_t epoch = sample->numbers[split->change];
    *change = (fcovcp_change){.epoch = epoch,
                              .time = fcp_timeline_time(&result->timeline, epoch),
                              .p_value = split->p_value,
                              .has_interval = split->interval.first > 0};
    if (change->has_interval) {
        /* The change may lie among dropped epochs just before the interval's first. */
        change->first = sample->numbers[split->interval.first - 1] + 1;
        change->last = sample->numbers[split->interval.last];
        FCP_TRY(fcp_keep_walk(description->features, split, description->gamma, &result->arena,
                              &change->walk));
    }
    return fcp_describe_power(sample, split, description->tau, result, change);
}

fcovcp_status fcp_keep_changes(const fcp_description *description, const fcp_segmentation *found,
                               fcovcp_result *result) {
    const size_t count = fcp_max(found->count, 1);
    result->changes = fcp_arena_take(&result->arena, count, sizeof *result->changes);
    if (!result->changes) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t strongest = 0;
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(describe(description, &found->splits[i], result, &result->changes[i]));
        strongest = found->splits[i].p_value < found->splits[strongest].p_value ? i : strongest;
    }
    result->change = &result->changes[strongest];
    result->change_count = found->count;
    return description->keep_surfaces
               ? fcp_keep_covariances(description->sample, &found->splits[strongest], result)
               : FCOVCP_OK;
}
