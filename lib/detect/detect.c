/* Runs the jobs of a dataset, and then draws their null laws together. */
#include "detect/detect.h"

#include "detect/analyse.h"
#include "detect/laws.h"
#include "detect/plan.h"
#include "results/warnings.h"

/* The share of a call that comes before the null laws. */
static const double ANALYSIS_SHARE = 0.8;

typedef struct {
    /* With one thread, unless there is one job to give them all to. */
    fcovcp_options options;
    fcp_job *jobs;
    size_t count;
} analysis;

static fcovcp_status run_job(void *context, size_t index, size_t worker,
                             const fcp_progress *progress) {
    (void)worker;
    const analysis *shared = context;
    /* Higher bands are wider, and threads end together if the long jobs go first. */
    fcp_job *job = &shared->jobs[shared->count - 1 - index];
    if (job->result->status != FCOVCP_OK) {
        return FCOVCP_OK;
    }
    const fcovcp_status status = fcp_analyse(&shared->options, job, progress);
    if (status == FCOVCP_OK || status == FCOVCP_ERROR_MEMORY || status == FCOVCP_ERROR_THREAD ||
        status == FCOVCP_ERROR_CANCELLED) {
        return status;
    }
    return fcp_result_fail(job->result, status);
}

static fcovcp_status run_plan(const fcovcp_options *options, const fcp_plan *plan,
                              const fcp_progress *progress) {
    analysis shared = {*options, plan->jobs, plan->count};
    shared.options.threads = plan->count > 1 ? 1 : options->threads;
    const double share = options->null.method == FCOVCP_METHOD_SIMULATION ? ANALYSIS_SHARE : 1;
    fcp_progress part = fcp_progress_part(progress, 0, share);
    FCP_TRY(fcp_parallel_for(options->threads, plan->count, run_job, &shared, &part));
    part = fcp_progress_part(progress, share, 1);
    return fcp_finish_laws(options, plan->jobs, plan->count, &part);
}

static fcovcp_status detect_more(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                 const fcp_progress *progress, fcovcp_results *results) {
    FCP_REQUIRE(fcovcp_dataset_series_count(dataset) > 0, "the dataset has no channel");
    FCP_SCRATCH(scratch);
    fcp_plan plan;
    fcovcp_status status = fcp_plan_make(options, dataset, &scratch, &plan);
    if (status == FCOVCP_OK) {
        status = run_plan(options, &plan, progress);
    }
    for (size_t i = 0; status == FCOVCP_OK && i < plan.count; i++) {
        status = fcp_warn_of_floor(options->null.replicates, plan.results[i]);
    }
    if (status == FCOVCP_OK) {
        status = fcp_results_append(results, plan.results, plan.count, options->verdict.adjust,
                                    options->verdict.alpha);
    }
    for (size_t i = 0; status != FCOVCP_OK && i < plan.count; i++) {
        fcp_result_destroy(plan.results[i]);
    }
    return status;
}

fcovcp_status fcovcp_detect_more(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                 fcovcp_results *results) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_REQUIRE_POINTER(results);
    options = fcp_options_or_default(options);
    return detect_more(options, dataset, &options->progress, results);
}

static fcovcp_status require_an_answer(const fcovcp_results *results) {
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        if (fcovcp_results_at(results, i)->status == FCOVCP_OK) {
            return FCOVCP_OK;
        }
    }
    const fcovcp_result *first = fcovcp_results_at(results, 0);
    return FCP_FAIL(first->status, "channel %s, band %s: %s", first->channel, first->band,
                    first->error);
}

fcovcp_status fcp_detect_dataset(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                 const fcp_progress *progress, fcovcp_results **results) {
    fcovcp_results *made = NULL;
    FCP_TRY(fcovcp_results_create(&made));
    fcovcp_status status = detect_more(fcp_options_or_default(options), dataset, progress, made);
    if (status == FCOVCP_OK) {
        status = require_an_answer(made);
    }
    if (status != FCOVCP_OK) {
        fcovcp_results_destroy(made);
        return status;
    }
    *results = made;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_detect_dataset(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                    fcovcp_results **results) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_REQUIRE_POINTER(results);
    return fcp_detect_dataset(options, dataset, &fcp_options_or_default(options)->progress,
                              results);
}
