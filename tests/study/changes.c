/* Several changes, what changed, a mean that moves, and missing points. */
#include "core/random.h"
#include "study/study.h"

#include <math.h>

enum {
    RUNS = 500,
    SIZE_RUNS = 2000,
    POINTS = 100,
    DISTANCE = 5
};

#define PAPER(n, memory) .epochs = (n), .setting = 1, .sigma = 3, .phi = (memory)
#define THREE .steps = {{300, 2}, {600, 1}, {900, 0.5}}

static const struct {
    const char *name;
    model truth;
    double least;
} SEARCHES[] = {
    {"Three changes in 1200, i.i.d.: exactly three, each within 5", {PAPER(1200, 0), THREE}, 0.88},
    {"The same, φ = 0.5", {PAPER(1200, 0.5), THREE}, 0.88},
    {"A loud episode of 60 in 1000, i.i.d.: exactly its ends, within 5",
     {PAPER(1000, 0), .steps = {{437, 2}, {497, 1}}},
     0.8},
    {"The same, φ = 0.5", {PAPER(1000, 0.5), .steps = {{437, 2}, {497, 1}}}, 0.8},
    {"A quiet episode, i.i.d.", {PAPER(1000, 0), .steps = {{437, 0.5}, {497, 1}}}, 0.8},
    {"The same, φ = 0.5", {PAPER(1000, 0.5), .steps = {{437, 0.5}, {497, 1}}}, 0.8},
};

static const struct {
    const char *name;
    model truth;
    double most;
} QUIET_SEARCHES[] = {
    {"No change in 1200, i.i.d.: any reported", {PAPER(1200, 0)}, 0.07},
    {"The same, φ = 0.5", {PAPER(1200, 0.5)}, 0.07},
    {"The same, φ = 0.8", {PAPER(1200, 0.8)}, 0.07},
    {"The same, t₅ tails", {PAPER(1200, 0), .tails = 5}, NAN},
    {"The same, amplitude wanders with memory 0.7",
     {PAPER(1200, 0), .volatility = 0.3, .memory = 0.7},
     NAN},
};

enum {
    CELLS = COUNT_OF(SEARCHES) + COUNT_OF(QUIET_SEARCHES) + 8
};

static void several_changes(void) {
    fcovcp_options *options = trial_options();
    must(fcovcp_options_set_multiple(options, 1));
    must(fcovcp_options_set_confidence(options, 0.95));
    double covered = 0;
    double steps = 0;
    for (size_t i = 0; i < COUNT_OF(SEARCHES); i++) {
        const model *truth = &SEARCHES[i].truth;
        const trial done = trial_run(truth, options, RUNS, next_seed());
        print_target(SEARCHES[i].name, exact_rate(done, truth, DISTANCE), SEARCHES[i].least, NAN);
        for (size_t run = 0; run < done.runs; run++) {
            covered += (double)done.outcomes[run].covered_steps;
            steps += truth->steps[2].gain > 0 ? 3 : 2;
        }
        cell_done(CELLS);
    }
    print_target("Those changes that lie in a reported interval", covered / steps, NAN, NAN);
    for (size_t i = 0; i < COUNT_OF(QUIET_SEARCHES); i++) {
        const model *truth = &QUIET_SEARCHES[i].truth;
        const trial done = trial_run(truth, options, RUNS, next_seed());
        print_target(QUIET_SEARCHES[i].name, 1 - exact_rate(done, truth, 0), NAN,
                     QUIET_SEARCHES[i].most);
        cell_done(CELLS);
    }
    fcovcp_options_destroy(options);
}

/* From curves, since bare coefficients have no phase. */
static double mean_power_share(const fcovcp_options *options, int setting) {
    enum {
        HALF = 150,
        FEW_POINTS = 10
    };
    static double curves[2 * HALF * FEW_POINTS];
    fcovcp_sim *sim = NULL;
    must(fcovcp_sim_create(&sim));
    must(fcovcp_sim_set_setting(sim, setting));
    double share = 0;
    for (size_t run = 0; run < RUNS; run++) {
        fcovcp_results *results = NULL;
        must(fcovcp_sim_curves(sim, run, HALF, HALF, FEW_POINTS, curves));
        must(fcovcp_detect_curves(options, curves, COUNT_OF(curves) / FEW_POINTS, FEW_POINTS,
                                  &results));
        share += fcovcp_change_power_share(fcovcp_result_change(fcovcp_results_at(results, 0)));
        fcovcp_results_destroy(results);
    }
    fcovcp_sim_destroy(sim);
    return share / RUNS;
}

static void what_changed(void) {
    fcovcp_options *options = trial_options();
    for (int dependent = 0; dependent < 2; dependent++) {
        const model truth = {PAPER(300, dependent * 0.5)};
        must(fcovcp_options_set_target(options, FCOVCP_TARGET_TRACE));
        print_target(dependent ? "Size, trace, φ = 0.5" : "Size, trace, i.i.d.",
                     rejection_rate(trial_run(&truth, options, SIZE_RUNS, next_seed())), 0.02,
                     0.08);
        must(fcovcp_options_set_target(options, FCOVCP_TARGET_EIGENVALUES));
        const trial done = trial_run(&truth, options, SIZE_RUNS, next_seed());
        print_target("Size, three eigenvalues jointly", rejection_rate(done), 0.02, 0.08);
        for (size_t run = 0; run < done.runs; run++) {
            done.outcomes[run].p_value = done.outcomes[run].leading_p_value;
        }
        print_target("Size, the first eigenvalue alone", rejection_rate(done), 0.02, 0.08);
        cell_done(CELLS);
    }
    const model phase = paper_model(3, 3, 0, 150, 1);
    must(fcovcp_options_set_target(options, FCOVCP_TARGET_TRACE));
    print_target("Setting 3: the trace test rejects",
                 rejection_rate(trial_run(&phase, options, SIZE_RUNS, next_seed())), 0.02, 0.08);
    cell_done(CELLS);
    must(fcovcp_options_set_target(options, FCOVCP_TARGET_COVARIANCE));
    print_target("Setting 3: the covariance test rejects",
                 rejection_rate(trial_run(&phase, options, SIZE_RUNS, next_seed())), NAN, NAN);
    print_target("Setting 3: the mean share of the change in power", mean_power_share(options, 3),
                 NAN, NAN);
    print_target("Setting 1: the same", mean_power_share(options, 1), NAN, NAN);
    cell_done(CELLS);
    fcovcp_options_destroy(options);
}

static void moving_mean(void) {
    fcovcp_options *options = trial_options();
    const model still = {PAPER(300, 0.5)};
    const model moved = {PAPER(300, 0.5), .mean_jump = 1.5, .mean_change = 100};
    print_target("A constant mean: the warning is given",
                 warning_rate(trial_run(&still, options, SIZE_RUNS, next_seed()),
                              FCOVCP_WARNING_MEAN_CHANGE),
                 NAN, NAN);
    cell_done(CELLS);
    const trial done = trial_run(&moved, options, SIZE_RUNS, next_seed());
    print_target("A change in the mean alone: the warning is given",
                 warning_rate(done, FCOVCP_WARNING_MEAN_CHANGE), NAN, NAN);
    print_target("The test rejects, wrongly", rejection_rate(done), NAN, NAN);
    cell_done(CELLS);
    must(fcovcp_options_set_remove_mean_change(options, 1));
    print_target("Size once the change is removed",
                 rejection_rate(trial_run(&moved, options, SIZE_RUNS, next_seed())), 0.02, 0.08);
    cell_done(CELLS);
    fcovcp_options_destroy(options);
}

static size_t change_in(const fcovcp_options *options, const double *curves, size_t count) {
    fcovcp_results *results = NULL;
    must(fcovcp_detect_curves(options, curves, count, POINTS, &results));
    const size_t change = fcovcp_change_epoch(fcovcp_result_change(fcovcp_results_at(results, 0)));
    fcovcp_results_destroy(results);
    return change;
}

static void missing_points(void) {
    enum {
        CURVES = 300
    };
    static double curves[CURVES * POINTS];
    fcovcp_options *options = trial_options();
    fcovcp_sim *sim = NULL;
    must(fcovcp_sim_create(&sim));
    must(fcovcp_sim_set_white_noise(sim, 1));
    must(fcovcp_options_add_band(options, NULL, 0, 4));
    must(fcovcp_options_set_missing(options, FCOVCP_MISSING_FIT));
    must(fcovcp_options_set_replicates(options, 20));
    fcp_random random = fcp_random_start(next_seed(), FCP_RANDOM_TEST, 0);
    double near = 0;
    for (size_t run = 0; run < RUNS; run++) {
        must(fcovcp_sim_curves(sim, run, CURVES, 0, POINTS, curves));
        for (size_t i = COUNT_OF(curves) / 2; i < COUNT_OF(curves); i++) {
            curves[i] *= 2;
        }
        const size_t whole = change_in(options, curves, CURVES);
        for (size_t i = 0; i < COUNT_OF(curves); i++) {
            curves[i] = fcp_random_uniform(&random) < 0.05 ? NAN : curves[i];
        }
        near += fabs((double)change_in(options, curves, CURVES) - (double)whole) <= 2;
    }
    print_target("5% of points missing: the change moves by at most 2", near / RUNS, NAN, NAN);
    cell_done(CELLS);
    fcovcp_sim_destroy(sim);
    fcovcp_options_destroy(options);
}

void study_changes(void) {
    start_targets("Case");
    several_changes();
    what_changed();
    moving_mean();
    missing_points();
}
