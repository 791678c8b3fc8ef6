/* From the test, or the search, to the changes that a result reports. */
#include "core/check.h"
#include "detect/analyse.h"
#include "detect/describe.h"

#include <math.h>

typedef struct {
    const fcovcp_options *options;
    const fcp_sample *sample;
    const fcp_test *test;
    /* Those of fcp_search_rows(), if changes are refined. */
    fcp_features rows;
    fcovcp_result *result;
} context;

static fcovcp_status add_interval(const context *in, const fcp_split *split,
                                  fcovcp_change *change) {
    fcp_range interval;
    if (in->rows.rows) {
        FCP_TRY(fcp_likelihood_interval(&in->rows, split,
                                        split->p_value <= in->options->verdict.alpha,
                                        in->options->locate.confidence, &interval));
    } else {
        FCP_TRY(fcp_cusum_interval(in->options, in->test, &interval));
    }
    /* The change may lie among dropped epochs just before the interval's first. */
    change->first = in->sample->numbers[interval.first - 1] + 1;
    change->last = in->sample->numbers[interval.last];
    change->has_interval = 1;
    return fcp_keep_walk(&in->test->features, split, in->options->test.weight, &in->result->arena,
                         change);
}

static fcovcp_status describe(const context *in, const fcp_split *split, fcovcp_change *change) {
    const size_t epoch = in->sample->numbers[split->change];
    *change = (fcovcp_change){.epoch = epoch,
                              .time = fcp_timeline_time(&in->result->timeline, epoch),
                              .p_value = split->p_value};
    if (in->options->locate.confidence > 0) {
        FCP_TRY(add_interval(in, split, change));
    }
    /* Between several changes the test's own dependence is mostly theirs, and says nothing. */
    const fcp_calibration *calibration = &in->test->calibration;
    const double variance = calibration->estimator.dependence.variance;
    const double tau = in->options->locate.multiple || !(variance > 0)
                           ? 1
                           : fmax(fcp_spectrum_mean(&calibration->spectrum) / variance, 1);
    return fcp_describe_power(in->sample, split, tau, in->result, change);
}

fcovcp_status fcp_report_changes(const fcovcp_options *options, const fcp_sample *sample,
                                 const fcp_test *test, const fcp_progress *progress,
                                 fcovcp_result *result) {
    FCP_SCRATCH(scratch);
    context in = {options, sample, test, {0}, result};
    fcp_split single = {0, test->path.change, sample->epochs, 1};
    fcp_segmentation found = {0};
    if (options->locate.multiple || options->locate.refine) {
        FCP_TRY(fcp_search_rows(&sample->tested, &scratch, &in.rows));
    }
    if (options->locate.multiple) {
        FCP_TRY(fcp_segment(options, &in.rows, progress, &scratch, &found));
        result->change_count = found.count;
        result->p_value = single.p_value = found.p_value;
    }
    if (found.count == 0) {
        const size_t untrimmed = fcp_first_untrimmed(sample->epochs, fcovcp_options_trim(options));
        if (in.rows.rows) {
            FCP_TRY(
                fcp_refine(&in.rows, (fcp_range){untrimmed, sample->epochs - untrimmed}, &single));
        }
        found = (fcp_segmentation){&single, 1, single.p_value};
    }
    result->changes = fcp_arena_take(&result->arena, found.count, sizeof *result->changes);
    if (!result->changes) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t strongest = 0;
    for (size_t i = 0; i < found.count; i++) {
        FCP_TRY(describe(&in, &found.splits[i], &result->changes[i]));
        strongest = found.splits[i].p_value < found.splits[strongest].p_value ? i : strongest;
    }
    result->change = &result->changes[strongest];
    return options->keep.surfaces ? fcp_keep_covariances(sample, &found.splits[strongest], result)
                                  : FCOVCP_OK;
}
