/* Size on null models other than the paper's. */
#include "study/study.h"

enum {
    RUNS = 2000
};
enum {
    DEFAULT,
    WHITEN,
    CAP,
    WEIGHTED,
    INTEGRAL,
    PERMUTATION,
    VARIANTS
};

#define PINK(n) .epochs = (n), .size = 10, .decay = 1

typedef struct {
    const char *name;
    model truth;
} named_model;

/* The defaults were chosen with these in view. */
static const named_model SEEN[] = {
    {"Gaussian, independent", {PINK(300)}},
    {"30 epochs", {PINK(30)}},
    {"One coefficient", {.epochs = 300, .size = 1}},
    {"Steep spectrum, 1/f³", {.epochs = 300, .size = 10, .decay = 3}},
    {"Skewed", {PINK(300), .skewed = 1}},
    {"t₃ tails", {PINK(300), .tails = 3}},
    {"Moving average, 0.8", {PINK(300), .moving_average = 0.8}},
    {"φ = −0.6", {PINK(300), .phi = -0.6}},
    {"φ = 0.9", {PINK(300), .phi = 0.9}},
    {"φ = 0.97", {PINK(300), .phi = 0.97}},
    {"Amplitude wanders, memory 0.7", {PINK(300), .volatility = 0.3, .memory = 0.7}},
    {"Amplitude wanders, memory 0.95", {PINK(300), .volatility = 0.3, .memory = 0.95}},
};

/* These played no part in choosing the defaults. A model that is tuned on belongs above. */
static const named_model HELD_OUT[] = {
    {"60 epochs, 4 coefficients, white", {.epochs = 60, .size = 4}},
    {"150 epochs, 30 coefficients, 1/f, φ = 0.3",
     {.epochs = 150, .size = 30, .decay = 1, .phi = 0.3}},
    {"120 epochs, 70 coefficients, 1/f²", {.epochs = 120, .size = 70, .decay = 2}},
    {"500 epochs, 6 coefficients, 1/f², skewed, φ = 0.6",
     {.epochs = 500, .size = 6, .decay = 2, .skewed = 1, .phi = 0.6}},
    {"400 epochs, 8 coefficients, t₈ tails, moving average −0.5",
     {.epochs = 400, .size = 8, .tails = 8, .moving_average = -0.5}},
    {"400 epochs, 5 coefficients, 1/f, t₄ tails, φ = 0.7",
     {.epochs = 400, .size = 5, .decay = 1, .tails = 4, .phi = 0.7}},
    {"1500 epochs, 4 coefficients, 1/f, φ = 0.85",
     {.epochs = 1500, .size = 4, .decay = 1, .phi = 0.85}},
    {"600 epochs, 8 coefficients, amplitude wanders widely, memory 0.5",
     {.epochs = 600, .size = 8, .volatility = 0.5, .memory = 0.5}},
    {"600 epochs, 8 coefficients, amplitude wanders a little, memory 0.85",
     {.epochs = 600, .size = 8, .volatility = 0.15, .memory = 0.85}},
};

static fcovcp_options *variant_options(int variant) {
    fcovcp_options *options = trial_options();
    must(fcovcp_options_set_whiten(options, variant == WHITEN));
    must(fcovcp_options_set_outliers(options,
                                     variant == CAP ? FCOVCP_OUTLIERS_CAP : FCOVCP_OUTLIERS_KEEP));
    must(fcovcp_options_set_weight(options, variant == WEIGHTED));
    must(fcovcp_options_set_statistic(options, variant == INTEGRAL ? FCOVCP_STATISTIC_INTEGRAL
                                                                   : FCOVCP_STATISTIC_MAX));
    if (variant == PERMUTATION) {
        must(fcovcp_options_set_method(options, FCOVCP_METHOD_PERMUTATION));
        must(fcovcp_options_set_replicates(options, 99));
    }
    return options;
}

static void print_sizes(const char *title, const named_model *nulls, size_t count) {
    printf("| %s | Default | Warned | `--whiten` | `--outliers cap` | `--weight 1` | "
           "`--statistic integral` | `--null permutation` |\n|---|---|---|---|---|---|---|---|\n",
           title);
    for (size_t i = 0; i < count; i++) {
        const uint64_t seed = next_seed();
        printf("| %s |", nulls[i].name);
        for (int variant = DEFAULT; variant < VARIANTS; variant++) {
            fcovcp_options *options = variant_options(variant);
            const trial done = trial_run(&nulls[i].truth, options, RUNS, seed);
            printf(" %.3f |", rejection_rate(done));
            if (variant == DEFAULT) {
                printf(" %.2f |", warning_rate(done, FCOVCP_WARNING_DEPENDENCE));
            }
            fcovcp_options_destroy(options);
            cell_done((COUNT_OF(SEEN) + COUNT_OF(HELD_OUT)) * VARIANTS);
        }
        printf("\n");
    }
}

void study_other_nulls(void) {
    print_sizes("Held out", HELD_OUT, COUNT_OF(HELD_OUT));
    printf("\n");
    print_sizes("Seen while the defaults were chosen", SEEN, COUNT_OF(SEEN));
}
