#include "detect/analyse.h"

#include "detect/laws.h"
#include "inference/target.h"
#include "locate/locate.h"
#include "locate/mean.h"
#include "lrcov/route.h"
#include "results/changes.h"
#include "results/evidence.h"
#include "results/keep_surfaces.h"
#include "results/warnings.h"

/* Before any work, unless fewer epochs or coefficients may yet go into the test. */
static fcovcp_status check_width(const fcovcp_options *options, const fcp_job *job) {
    size_t size = 0;
    for (size_t c = 0; c < job->count; c++) {
        size += job->series[c].size;
    }
    const int narrows = options->prepare.components > 0 || options->prepare.tolerance > 0 ||
                        options->test.target != FCOVCP_TARGET_COVARIANCE;
    return narrows ? FCOVCP_OK : fcp_check_width(job->result->epoch_count, size);
}

static fcovcp_status prepare(const fcovcp_options *options, const fcp_job *job, fcp_arena *arena,
                             fcp_sample *sample) {
    FCP_TRY(fcp_sample_prepare(options->prepare.outliers, job->series, job->count, arena, sample));
    FCP_TRY(fcp_keep_input(sample, options->keep.path, job->result));
    FCP_TRY(fcp_warn_of_outliers(sample, job->result));
    size_t mean_change = 0;
    FCP_TRY(options->prepare.remove_mean_change ? fcp_remove_mean_changes(sample)
                                                : fcp_find_mean_change(sample, &mean_change));
    FCP_TRY(fcp_warn_of_mean_change(mean_change, job->result));
    size_t flat = 0;
    for (size_t c = 0; c < job->count; c++) {
        flat += job->series[c].flat_epochs;
    }
    FCP_TRY(fcp_warn_of_flat_epochs(flat, job->result));
    return fcp_sample_reduce(&options->prepare, sample);
}

/* What only one target has: the covariance's eigenfunctions, or a test of each eigenvalue. */
static fcovcp_status add_extras(const fcovcp_options *options, const fcp_sample *sample,
                                const fcp_test *test, const fcp_progress *progress,
                                fcovcp_result *result) {
    if (options->test.target == FCOVCP_TARGET_COVARIANCE && options->keep.eigenfunctions > 0) {
        return fcp_keep_eigenfunctions(sample, test, options->keep.eigenfunctions, result);
    }
    if (options->test.target == FCOVCP_TARGET_EIGENVALUES) {
        fcp_leading_tests tests;
        FCP_TRY(fcp_test_each_eigenvalue(&options->test, &options->null, options->threads,
                                         &sample->tested, progress, &result->arena, &tests));
        fcp_keep_leading_tests(sample, &tests, result);
    }
    return FCOVCP_OK;
}

static fcovcp_status find_one(const fcovcp_options *options, fcp_description *description,
                              const fcp_progress *progress, fcp_job *job) {
    const fcp_sample *sample = description->sample;
    fcovcp_result *result = job->result;
    FCP_SCRATCH(scratch);
    fcp_test test;
    fcp_progress part = fcp_progress_part(progress, 0, 0.4);
    FCP_TRY(fcp_test_run(&options->test, description->features, &part, &scratch, &test));
    const double unit = fcp_result_unit(sample, options->prepare.whiten, &test, &result->exponent);
    FCP_TRY(fcp_keep_evidence(sample, 0, options->keep.path, &test, unit, result));
    part = fcp_progress_part(progress, 0.4, 0.5);
    FCP_TRY(fcp_eigenvalue_list_make(&test, unit, options->keep.eigenvalues, &part,
                                     &result->eigenvalues));

    const double alpha = options->verdict.alpha;
    const int suggestive = fcp_is_suggestive(fcp_test_tail(&test, &options->null), alpha);
    fcp_split split;
    part = fcp_progress_part(progress, 0.5, 0.6);
    FCP_TRY(fcp_locate_one(&options->locate, sample, &test, suggestive, &part, &split));
    FCP_TRY(fcp_warn_of_test(&test, split.change, &options->null, alpha, result));
    description->tau = fcp_dependence_factor(&test);
    FCP_TRY(fcp_keep_changes(description, &(fcp_segmentation){&split, 0}, result));

    part = fcp_progress_part(progress, 0.6, 0.7);
    FCP_TRY(add_extras(options, sample, &test, &part, result));
    part = fcp_progress_part(progress, 0.7, 1);
    return fcp_start_law(options, &test, unit, &part, job);
}

static fcovcp_status find_several(const fcovcp_options *options, const fcp_description *description,
                                  const fcp_progress *progress, fcovcp_result *result) {
    const fcp_sample *sample = description->sample;
    FCP_TRY(fcp_warn_of_ignored(&options->null, &options->locate, result));
    FCP_SCRATCH(scratch);
    fcp_search_outcome outcome;
    fcp_progress part = fcp_progress_part(progress, 0, 0.85);
    FCP_TRY(fcp_locate_several(&options->locate, &options->test, &options->null,
                               options->verdict.alpha, sample, &part, &scratch, &outcome));
    const double unit = fcp_result_unit(sample, 1, &outcome.test, &result->exponent);
    FCP_TRY(
        fcp_keep_evidence(sample, outcome.first, options->keep.path, &outcome.test, unit, result));
    part = fcp_progress_part(progress, 0.85, 0.9);
    FCP_TRY(fcp_eigenvalue_list_make(&outcome.test, unit, options->keep.eigenvalues, &part,
                                     &result->eigenvalues));
    result->p_value = outcome.p_value;
    result->critical_value = unit * outcome.critical_value;
    FCP_TRY(fcp_keep_changes(description, &outcome.changes, result));

    fcp_test whole = {0};
    part = fcp_progress_part(progress, 0.9, 0.95);
    if (options->keep.eigenfunctions > 0) {
        FCP_TRY(fcp_test_run(&options->test, description->features, &part, &scratch, &whole));
    }
    part = fcp_progress_part(progress, 0.95, 1);
    return add_extras(options, sample, &whole, &part, result);
}

fcovcp_status fcp_analyse(const fcovcp_options *options, fcp_job *job,
                          const fcp_progress *progress) {
    FCP_TRY(check_width(options, job));
    FCP_SCRATCH(scratch);
    fcp_sample sample;
    FCP_TRY(prepare(options, job, &scratch, &sample));
    fcp_features features;
    FCP_TRY(fcp_target_features(&options->test, &sample.tested, &scratch, &features));
    fcp_description description = {&sample, &features, options->test.weight, 1,
                                   options->keep.surfaces};
    return options->locate.multiple ? find_several(options, &description, progress, job->result)
                                    : find_one(options, &description, progress, job);
}
