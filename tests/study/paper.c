/* The paper's five tables and its box plots, as comma-separated rows. */
#include "study/study.h"

enum {
    RUNS = 1000,
    REPLICATES = 1000,
    MODELS = 48,
    TABLE_CELLS = 432,
    LOCATION_CELLS = 68
};

static const double EXPONENTS[] = {0.28, 0.36, 0.42, 0.5};

/* Model `index` of the 48: process, then setting, then sigma, then the group's size. */
static model numbered_model(int index, int changes) {
    const int setting = 1 + index / 8 % 3;
    const int sigma = 3 + index / 2 % 4;
    return paper_model(setting, sigma, index < MODELS / 2 ? 0 : 0.5, index % 2 ? 300 : 150,
                       changes);
}

static void print_cell(const char *method, const model *truth, double exponent, double rate) {
    printf("%s,%s,%s,%d,%g,%zu,%g,%.3f\n", method, truth->phi > 0 ? "far" : "iid",
           truth->change > 0 ? "power" : "size", truth->setting, truth->sigma, truth->epochs / 2,
           exponent, rate);
    cell_done(TABLE_CELLS);
}

static void table_cells(const model *truth) {
    fcovcp_options *options = trial_options();
    must(fcovcp_options_use_preset(options, FCOVCP_PRESET_PAPER));
    must(fcovcp_options_set_replicates(options, REPLICATES));
    if (truth->phi == 0) {
        must(fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_FIXED, 1));
    }
    const uint64_t seed = next_seed();
    for (size_t e = 0; e < COUNT_OF(EXPONENTS); e++) {
        must(fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_POWER, EXPONENTS[e]));
        print_cell("plug-in", truth, EXPONENTS[e],
                   rejection_rate(trial_run(truth, options, RUNS, seed)));
    }
    if (truth->phi == 0) {
        must(fcovcp_options_set_method(options, FCOVCP_METHOD_BOOTSTRAP));
        must(fcovcp_options_set_block(options, 1));
        print_cell("bootstrap", truth, 0, rejection_rate(trial_run(truth, options, RUNS, seed)));
    }
    fcovcp_options_destroy(options);
}

void study_tables(void) {
    for (int index = 0; index < 2 * MODELS; index++) {
        const model truth = numbered_model(index / 2, index % 2);
        table_cells(&truth);
    }
}

/* The location needs stage 2 alone. */
static void print_locations(const char *figure, const model *truth, double gamma, uint64_t seed) {
    fcovcp_cusum *cusum = NULL;
    must(fcovcp_cusum_create(&cusum));
    must(fcovcp_cusum_set_weight(cusum, gamma));
    must(fcovcp_cusum_set_trim(cusum, gamma > 0 ? 0.05 : 0));
    printf("%s,%g,%d,%g,%zu,%zu,%g", figure, truth->phi, truth->setting, truth->sigma,
           truth->epochs, truth->change, gamma);
    for (size_t run = 0; run < RUNS; run++) {
        double *rows = model_draw(truth, seed, run);
        must(fcovcp_cusum_compute(cusum, rows, truth->epochs, model_size(truth)));
        printf(",%zu", fcovcp_cusum_change(cusum));
        free(rows);
    }
    printf("\n");
    fcovcp_cusum_destroy(cusum);
    cell_done(LOCATION_CELLS);
}

void study_locations(void) {
    for (int index = 0; index < MODELS; index++) {
        const model truth = numbered_model(index, 1);
        print_locations("middle", &truth, 0, next_seed());
    }
    for (size_t epochs = 600; epochs <= 2400; epochs *= 4) {
        for (size_t tenths = 1; tenths <= 5; tenths++) {
            const model truth = {
                .epochs = epochs, .setting = 1, .sigma = 3, .change = epochs * tenths / 10};
            const uint64_t seed = next_seed();
            print_locations("weighted", &truth, 0, seed);
            print_locations("weighted", &truth, 1, seed);
        }
    }
}
