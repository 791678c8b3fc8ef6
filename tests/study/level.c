/* Size and power at level 0.05 with the default calibration. */
#include "study/study.h"

#include <math.h>

enum {
    RUNS = 2000,
    PAPER_NULLS = 48,
    POINTS = 16
};

#define PAPER(n, noise, memory) .epochs = (n), .setting = 1, .sigma = (noise), .phi = (memory)
#define WIDE(slope, memory) .epochs = 200, .size = 100, .decay = (slope), .phi = (memory)

/* `--band full` is an orthonormal basis, and the test is the same in any: so the wide models give
 * their Fourier coefficients. */
static const struct {
    const char *name;
    model truth;
    int whiten;
    double low;
    double high;
} CASES[] = {
    {"Size, φ = 0.8, 300 curves", {PAPER(300, 3, 0.8)}, 0, 0.02, 0.08},
    {"Size, t₅ tails in each coefficient",
     {.epochs = 300, .size = 8, .decay = 1, .tails = 5},
     0,
     0.02,
     0.08},
    {"Size, t₅ tails in whole curves", {PAPER(300, 3, 0), .tails = 5}, 0, 0.02, 0.08},
    {"Size, 100 curves, i.i.d.", {PAPER(100, 3, 0)}, 0, 0.02, 0.08},
    {"Size, 100 curves, φ = 0.5", {PAPER(100, 3, 0.5)}, 0, 0.02, 0.08},
    {"Size, `--whiten`, i.i.d.", {PAPER(300, 3, 0)}, 1, 0.02, 0.08},
    {"Size, `--whiten`, φ = 0.5", {PAPER(300, 3, 0.5)}, 1, 0.02, 0.08},
    {"Size, `--band full`, white, independent", {WIDE(0, 0)}, 0, 0.02, 0.08},
    {"Size, `--band full`, white, φ = 0.5", {WIDE(0, 0.5)}, 0, 0.02, 0.08},
    {"Size, `--band full`, 1/f, independent", {WIDE(1, 0)}, 0, 0.02, 0.08},
    {"Size, `--band full`, 1/f, φ = 0.5", {WIDE(1, 0.5)}, 0, 0.02, 0.08},
    {"Power, σ = 6, 150 + 150", {PAPER(300, 6, 0), .change = 150}, 0, NAN, NAN},
    {"Power, the same with `--whiten`", {PAPER(300, 6, 0), .change = 150}, 1, 0.97, NAN},
    {"Power, `--whiten`, setting 2",
     {.epochs = 300, .setting = 2, .sigma = 6, .change = 150},
     1,
     0.97,
     NAN},
    {"Power, `--whiten`, setting 3",
     {.epochs = 300, .setting = 3, .sigma = 6, .change = 150},
     1,
     0.97,
     NAN},
    {"Power, `--band full`, white, amplitude up 12%",
     {WIDE(0, 0), .steps = {{100, 1.12}}},
     0,
     0.7,
     NAN},
};

enum {
    CELLS = PAPER_NULLS + COUNT_OF(CASES) + 1
};

static void paper_nulls(fcovcp_options *options) {
    double lowest = 1;
    double highest = 0;
    printf("| Setting | σ | i.i.d., 300 | i.i.d., 600 | FAR, 300 | FAR, 600 "
           "|\n|---|---|---|---|---|---|\n");
    for (int row = 0; row < PAPER_NULLS / 4; row++) {
        const int setting = 1 + row / 4;
        printf("| %d | %d |", setting, 3 + row % 4);
        for (int column = 0; column < 4; column++) {
            const model truth =
                paper_model(setting, 3 + row % 4, column < 2 ? 0 : 0.5, column % 2 ? 300 : 150, 0);
            const double rate = rejection_rate(trial_run(&truth, options, RUNS, next_seed()));
            printf(" %.3f |", rate);
            lowest = fmin(lowest, rate);
            highest = fmax(highest, rate);
            cell_done(CELLS);
        }
        printf("\n");
    }
    printf("\n");
    start_targets("Case");
    print_target("Size, the lowest of the 48 cells above", lowest, 0.03, 0.07);
    print_target("Size, the highest of them", highest, 0.03, 0.07);
}

/* Two white channels whose correlation goes from 0 to 0.6, as interleaved samples. */
static double *coupled_channels(size_t epochs, uint64_t seed, uint64_t run) {
    const model noise = {.epochs = epochs * POINTS, .size = 2};
    double *samples = model_draw(&noise, seed, run);
    for (size_t frame = noise.epochs / 2; frame < noise.epochs; frame++) {
        samples[2 * frame + 1] = 0.6 * samples[2 * frame] + 0.8 * samples[2 * frame + 1];
    }
    return samples;
}

static void coupling(fcovcp_options *options) {
    const size_t epochs = 300;
    const uint64_t seed = next_seed();
    double rejected[3] = {0};
    must(fcovcp_options_add_band(options, NULL, 1, 4));
    for (size_t run = 0; run < RUNS; run++) {
        double *samples = coupled_channels(epochs, seed, run);
        for (int joint = 0; joint < 2; joint++) {
            fcovcp_results *results = NULL;
            must(fcovcp_options_set_joint(options, joint));
            must(fcovcp_options_set_seed(options, run));
            must(fcovcp_detect(options, samples, FCOVCP_SAMPLE_DOUBLE, epochs * POINTS, 2, 2, 1,
                               POINTS, &results));
            for (size_t i = 0; i < fcovcp_results_count(results); i++) {
                rejected[joint ? 2 : i] +=
                    fcovcp_result_p_value(fcovcp_results_at(results, i)) <= 0.05;
            }
            fcovcp_results_destroy(results);
        }
        free(samples);
    }
    print_target("Power, `--joint`, correlation from 0 to 0.6", rejected[2] / RUNS, 0.95, NAN);
    print_target("Size, the first of those channels alone", rejected[0] / RUNS, 0.02, 0.08);
    print_target("Size, the second alone", rejected[1] / RUNS, 0.02, 0.08);
    cell_done(CELLS);
}

void study_level(void) {
    fcovcp_options *options = trial_options();
    paper_nulls(options);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        must(fcovcp_options_set_whiten(options, CASES[i].whiten));
        const trial done = trial_run(&CASES[i].truth, options, RUNS, next_seed());
        print_target(CASES[i].name, rejection_rate(done), CASES[i].low, CASES[i].high);
        cell_done(CELLS);
    }
    must(fcovcp_options_set_whiten(options, 0));
    coupling(options);
    fcovcp_options_destroy(options);
}
