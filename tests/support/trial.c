#include "support/trial.h"

#include "core/memory.h"
#include "core/order.h"
#include "core/parallel.h"

#include <stdio.h>

/* The runs of a batch are channels of one call, and share the null law's draws. */
enum {
    BATCH = 50,
    MOST_RUNS = 20000,
    REPLICATES = 2000
};

typedef struct {
    const model *truth;
    const fcovcp_options *options;
    uint64_t seed;
    trial done;
} plan;

void must(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        (void)fprintf(stderr, "%s\n", fcovcp_last_error());
        abort();
    }
}

fcovcp_options *trial_options(void) {
    fcovcp_options *options = NULL;
    must(fcovcp_options_create(&options));
    must(fcovcp_options_set_replicates(options, REPLICATES));
    must(fcovcp_options_set_confidence(options, 0));
    must(fcovcp_options_set_keep_path(options, 0));
    must(fcovcp_options_set_threads(options, 0));
    return options;
}

static size_t count_covered(const fcovcp_result *result, const model *truth) {
    size_t covered = 0;
    for (size_t s = 0; s < MODEL_MOST_STEPS && truth->steps[s].gain > 0; s++) {
        int inside = 0;
        for (size_t i = 0; i < fcovcp_result_change_count(result); i++) {
            size_t first = 1;
            size_t last = 0;
            (void)fcovcp_change_interval(fcovcp_result_change_at(result, i), &first, &last);
            inside |= first <= truth->steps[s].epoch && truth->steps[s].epoch <= last;
        }
        covered += (size_t)inside;
    }
    return covered;
}

static outcome outcome_of(const fcovcp_result *result, const model *truth) {
    must(fcovcp_set_error(fcovcp_result_status(result), fcovcp_result_error(result)));
    const fcovcp_change *change = fcovcp_result_change(result);
    const double *leading = fcovcp_result_leading_p_values(result, NULL);
    outcome got = {
        .p_value = fcovcp_result_p_value(result),
        .change = fcovcp_change_epoch(change),
        .leading_p_value = leading ? leading[0] : 1,
        .change_count = fcovcp_result_change_count(result),
        .covered_steps = count_covered(result, truth),
    };
    (void)fcovcp_change_interval(change, &got.first, &got.last);
    for (size_t i = 0; i < fcp_min(got.change_count, MODEL_MOST_STEPS); i++) {
        got.changes[i] = fcovcp_change_epoch(fcovcp_result_change_at(result, i));
    }
    for (size_t i = 0; i < fcovcp_result_warning_count(result); i++) {
        got.warnings |= 1U << fcovcp_result_warning(result, i);
    }
    return got;
}

static fcovcp_status run_batch(void *context, size_t batch, size_t worker,
                               const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const plan *work = context;
    const size_t first = batch * BATCH;
    const size_t count = fcp_min(BATCH, work->done.runs - first);
    fcovcp_options *options = NULL;
    fcovcp_dataset *dataset = NULL;
    fcovcp_results *results = NULL;
    must(fcovcp_options_copy(work->options, &options));
    must(fcovcp_options_set_threads(options, 1));
    must(fcovcp_options_set_seed(options, work->seed * MOST_RUNS + batch));
    must(fcovcp_dataset_create(options, &dataset));
    for (size_t i = 0; i < count; i++) {
        double *rows = model_draw(work->truth, work->seed, first + i);
        must(fcovcp_dataset_add_coefficients(dataset, NULL, rows, work->truth->epochs,
                                             model_size(work->truth)));
        free(rows);
    }
    must(fcovcp_detect_dataset(options, dataset, &results));
    for (size_t i = 0; i < count; i++) {
        work->done.outcomes[first + i] = outcome_of(fcovcp_results_at(results, i), work->truth);
    }
    fcovcp_results_destroy(results);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    return FCOVCP_OK;
}

trial trial_run(const model *truth, const fcovcp_options *options, size_t runs, uint64_t seed) {
    static outcome outcomes[MOST_RUNS];
    plan work = {truth, options, seed, {fcp_min(runs, MOST_RUNS), outcomes}};
    must(fcp_parallel_for(fcovcp_options_threads(options), (work.done.runs + BATCH - 1) / BATCH,
                          run_batch, &work, NULL));
    return work.done;
}

double rejection_rate(trial done) {
    double count = 0;
    for (size_t i = 0; i < done.runs; i++) {
        count += done.outcomes[i].p_value <= 0.05;
    }
    return count / (double)done.runs;
}

double coverage(trial done, size_t change) {
    double count = 0;
    for (size_t i = 0; i < done.runs; i++) {
        count += done.outcomes[i].first <= change && change <= done.outcomes[i].last;
    }
    return count / (double)done.runs;
}

double warning_rate(trial done, fcovcp_warning warning) {
    double count = 0;
    for (size_t i = 0; i < done.runs; i++) {
        count += (done.outcomes[i].warnings >> warning) & 1U;
    }
    return count / (double)done.runs;
}

static size_t distance_between(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

double exact_rate(trial done, const model *truth, size_t distance) {
    size_t steps = 0;
    while (steps < MODEL_MOST_STEPS && truth->steps[steps].gain > 0) {
        steps++;
    }
    double count = 0;
    for (const outcome *got = done.outcomes; got < done.outcomes + done.runs; got++) {
        int exact = got->change_count == steps;
        for (size_t s = 0; exact && s < steps; s++) {
            exact = distance_between(got->changes[s], truth->steps[s].epoch) <= distance;
        }
        count += exact;
    }
    return count / (double)done.runs;
}

static double measured[MOST_RUNS];

double width_quantile(trial done, double level) {
    for (size_t i = 0; i < done.runs; i++) {
        measured[i] = (double)(done.outcomes[i].last - done.outcomes[i].first + 1);
    }
    return fcp_quantile(measured, done.runs, level);
}

double error_quantile(trial done, size_t change, double level) {
    for (size_t i = 0; i < done.runs; i++) {
        measured[i] = (double)distance_between(done.outcomes[i].change, change);
    }
    return fcp_quantile(measured, done.runs, level);
}
