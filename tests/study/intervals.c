/* On the paper's models: how often the 95% interval holds the change, how far off the estimate is,
 * and how wide the interval. The best estimate and the peak get the same data. */
#include "study/accuracy.h"

#include <math.h>

static const struct {
    const char *name;
    model truth;
} OTHERS[] = {
    {"Setting 1, σ = 6, FAR, 150 + 150",
     {.epochs = 300, .setting = 1, .sigma = 6, .phi = 0.5, .change = 150}},
    {"Setting 1, σ = 3, 120 + 480", {.epochs = 600, .setting = 1, .sigma = 3, .change = 120}},
    {"Amplitude doubles, 150 + 150",
     {.epochs = 300, .setting = 1, .sigma = 3, .steps = {{150, 2}}}},
    {"Setting 3, σ = 3, t₅ tails, 150 + 150",
     {.epochs = 300, .setting = 3, .sigma = 3, .tails = 5, .change = 150}},
};

enum {
    RUNS = 400,
    CELLS = 48 + COUNT_OF(OTHERS)
};

static accuracy run(const model *truth, int refine, double gamma, uint64_t seed) {
    fcovcp_options *options = locating_options(refine);
    must(fcovcp_options_set_weight(options, gamma));
    const accuracy got = measure(truth, options, RUNS, seed);
    fcovcp_options_destroy(options);
    expect(refine ? "Coverage" : "The peak's coverage", got.coverage, LEAST_COVERAGE, NAN);
    return got;
}

static void compare(const model *truth, uint64_t seed, tally *sums) {
    const accuracy best = run(truth, 1, 0, seed);
    const accuracy peak = run(truth, 0, 0, seed);
    expect("The error, against the peak's", best.error, NAN, peak.error);
    expect("The width, against the peak's", best.width, NAN, peak.width);
    add_cell(sums, best, peak, best.coverage);
    cell_done(CELLS);
}

void study_intervals(void) {
    printf("| Setting | σ | Coverage | Error | Width | Lowest coverage |\n"
           "|---|---|---|---|---|---|\n");
    for (int setting = 1; setting <= 3; setting++) {
        for (int sigma = 3; sigma <= 6; sigma++) {
            tally sums = {0};
            for (int cell = 0; cell < 4; cell++) {
                const model truth =
                    paper_model(setting, sigma, cell < 2 ? 0 : 0.5, cell % 2 ? 300 : 150, 1);
                compare(&truth, next_seed(), &sums);
            }
            printf("| %d | %d |", setting, sigma);
            print_means(&sums);
            printf(" %.3f |\n", sums.lowest);
        }
    }
    printf("\n| Model | Coverage | Error | Width | The peak's three with `--weight 1` |\n"
           "|---|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        const uint64_t seed = next_seed();
        tally sums = {0};
        compare(&OTHERS[i].truth, seed, &sums);
        const accuracy weighted = run(&OTHERS[i].truth, 0, 1, seed);
        printf("| %s |", OTHERS[i].name);
        print_means(&sums);
        printf(" %.2f, %.1f, %.0f |\n", weighted.coverage, weighted.error, weighted.width);
    }
}
