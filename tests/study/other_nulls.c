/* Size on null models that played no part in choosing the defaults. */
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

static const struct {
    const char *name;
    model truth;
} NULLS[] = {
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

void study_other_nulls(void) {
    printf("| Model | Default | Warned | `--whiten` | `--outliers cap` | `--weight 1` | "
           "`--statistic integral` | `--null permutation` |\n|---|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(NULLS); i++) {
        const uint64_t seed = next_seed();
        printf("| %s |", NULLS[i].name);
        for (int variant = DEFAULT; variant < VARIANTS; variant++) {
            fcovcp_options *options = variant_options(variant);
            const trial done = trial_run(&NULLS[i].truth, options, RUNS, seed);
            printf(" %.3f |", rejection_rate(done));
            if (variant == DEFAULT) {
                printf(" %.2f |", warning_rate(done, FCOVCP_WARNING_DEPENDENCE));
            }
            fcovcp_options_destroy(options);
            cell_done(COUNT_OF(NULLS) * VARIANTS);
        }
        printf("\n");
    }
}
