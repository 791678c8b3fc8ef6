/* How often the 95% interval holds the change, and how wide it is. */
#include "study/study.h"

#include <math.h>

enum {
    RUNS = 1000,
    CELLS = 60
};

static void print_cell(const model *truth, double gamma, int refine) {
    fcovcp_options *options = trial_options();
    must(fcovcp_options_set_confidence(options, 0.95));
    must(fcovcp_options_set_replicates(options, 20));
    must(fcovcp_options_set_weight(options, gamma));
    must(fcovcp_options_set_refine(options, refine));
    const trial done = trial_run(truth, options, RUNS, next_seed());
    const size_t change = truth->change > 0 ? truth->change : truth->steps[0].epoch;
    printf(" %.3f (%.0f) |", coverage(done, change), width_quantile(done, 0.5));
    expect("Coverage", coverage(done, change), 0.92, NAN);
    fcovcp_options_destroy(options);
    cell_done(CELLS);
}

void study_intervals(void) {
    printf("| Setting | σ | i.i.d., 150 + 150 | i.i.d., 300 + 300 | FAR, 150 + 150 | FAR, 300 + "
           "300 |\n|---|---|---|---|---|---|\n");
    for (int setting = 1; setting <= 3; setting++) {
        for (int sigma = 3; sigma <= 6; sigma++) {
            printf("| %d | %d |", setting, sigma);
            for (int column = 0; column < 4; column++) {
                const model truth =
                    paper_model(setting, sigma, column < 2 ? 0 : 0.5, column % 2 ? 300 : 150, 1);
                print_cell(&truth, 0, 1);
            }
            printf("\n");
        }
    }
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
    printf("\n| Model | Default | `--no-refine` | and `--weight 1` |\n|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        printf("| %s |", OTHERS[i].name);
        print_cell(&OTHERS[i].truth, 0, 1);
        print_cell(&OTHERS[i].truth, 0, 0);
        print_cell(&OTHERS[i].truth, 1, 0);
        printf("\n");
    }
}
