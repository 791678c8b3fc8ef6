/* Prints how far the calibration from an outline of the spectrum is from that with all eigenvalues,
 * as a Markdown table. Both laws come from the tail formula, so no Monte Carlo error enters. */
#include "inference/test.h"
#include "null/tail.h"
#include "support/trial.h"

#include <math.h>
#include <stdio.h>

enum {
    RUNS = 10
};

static const double LEVEL = 0.05;
static const double MOST_ERROR = 0.015;

/* A negative share this large is warned of, whatever its exact value. */
static const double SURE_SHARE = 0.5;

static const struct {
    const char *name;
    model truth;
} KINDS[] = {
    {"White", {0}},
    {"Variance falls as 1/f", {.decay = 1}},
    {"Variance falls as 1/f³", {.decay = 3}},
    {"Autoregression 0.7", {.decay = 1, .phi = 0.7}},
    {"t₅ tails", {.tails = 5}},
    {"Wandering amplitude", {.decay = 1, .volatility = 0.3, .memory = 0.9}},
    {"A tenfold rise", {.steps = {{40, 10}}}},
};

/* Epochs and coefficients: with a Gram matrix, and then without. */
static const size_t SHAPES[][2] = {{60, 40},   {300, 16},  {600, 42},
                                   {200, 300}, {2000, 16}, {2500, 40}};

typedef struct {
    double critical_value;
    double least_level;
    double most_level;
    double negative_share;
} errors;

static fcp_test run_test(const fcp_features *features, fcovcp_route route, fcp_arena *arena,
                         fcp_tail *tail) {
    fcp_test_options options = fcp_inner_options(NULL, 0, 0);
    options.route = route;
    fcp_test test;
    must(fcp_test_run(&options, features, NULL, arena, &test));
    const fcp_null_settings settings = {.law = FCOVCP_LAW_POINTS, .points = features->epochs};
    fcp_tail_prepare(&settings, &test.calibration.spectrum, tail);
    return test;
}

static void compare(const model *truth, uint64_t run, errors *worst) {
    FCP_SCRATCH(scratch);
    double *coefficients = model_draw(truth, truth->epochs, run);
    fcp_features features;
    int exponent = 0;
    must(fcp_features_from_caller(coefficients, truth->epochs, truth->size, &scratch, &features,
                                  &exponent));
    free(coefficients);
    const int gram = truth->epochs < fcp_features_dimension(&features);
    fcp_tail quick_tail;
    fcp_tail full_tail;
    const fcp_test quick = run_test(&features, FCOVCP_ROUTE_AUTO, &scratch, &quick_tail);
    const fcp_test full =
        run_test(&features, gram ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT, &scratch, &full_tail);
    const double from = fcp_spectrum_mean(&full.calibration.spectrum) / 4;
    const double critical = fcp_tail_invert(&quick_tail, LEVEL, from);
    const double level = fcp_tail_chance(&full_tail, critical);
    worst->critical_value =
        fmax(worst->critical_value, fabs(critical / fcp_tail_invert(&full_tail, LEVEL, from) - 1));
    worst->least_level = fmin(worst->least_level, level);
    worst->most_level = fmax(worst->most_level, level);
    worst->negative_share =
        fmax(worst->negative_share, fabs(fmin(quick.calibration.negative_share, SURE_SHARE) -
                                         fmin(full.calibration.negative_share, SURE_SHARE)));
}

int main(void) {
    printf("| Coefficients | Largest error in a critical value | Its level under the full law | "
           "Largest error in the negative share |\n|---|---|---|---|\n");
    for (size_t k = 0; k < sizeof KINDS / sizeof *KINDS; k++) {
        errors worst = {.least_level = 1};
        for (size_t s = 0; s < sizeof SHAPES / sizeof *SHAPES; s++) {
            model truth = KINDS[k].truth;
            truth.epochs = SHAPES[s][0];
            truth.size = SHAPES[s][1];
            for (uint64_t run = 0; run < RUNS; run++) {
                compare(&truth, run, &worst);
            }
        }
        printf("| %s | %.2f%%%s | %.4f to %.4f | %.3f |\n", KINDS[k].name,
               100 * worst.critical_value, worst.critical_value > MOST_ERROR ? " **missed**" : "",
               worst.least_level, worst.most_level, worst.negative_share);
        (void)fflush(stdout);
    }
    return 0;
}
