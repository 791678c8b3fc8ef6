/* Many runs of the detector on a model, for the studies and for their slices among the tests. */
#ifndef TESTS_SUPPORT_TRIAL_H
#define TESTS_SUPPORT_TRIAL_H

#include "support/model.h"

#include <fcovcp/fcovcp.h>

typedef struct {
    double p_value;
    size_t change;
    size_t first;
    size_t last;
    /* That of the first eigenvalue alone. */
    double leading_p_value;
    size_t change_count;
    size_t changes[MODEL_MOST_STEPS];
    /* How many of the model's steps lie in the interval of some change. */
    size_t covered_steps;
    /* Bit w is set for warning w. */
    unsigned warnings;
} outcome;

typedef struct {
    size_t runs;
    outcome *outcomes;
} trial;

/* Ends the program with the library's message unless `status` is FCOVCP_OK. */
void must(fcovcp_status status);

/* The defaults, but for 2000 replicates, no interval and every core. */
fcovcp_options *trial_options(void);

/* The outcomes last until the next trial. */
trial trial_run(const model *truth, const fcovcp_options *options, size_t runs, uint64_t seed);

/* Shares of the runs: p at most 0.05; `change` in the interval; the warning given; and exactly the
 * model's steps found, each within `distance`. */
double rejection_rate(trial done);
double coverage(trial done, size_t change);
double warning_rate(trial done, fcovcp_warning warning);
double exact_rate(trial done, const model *truth, size_t distance);

/* Quantiles over the runs, of the interval's length and of the distance from `change`. */
double width_quantile(trial done, double level);
double error_quantile(trial done, size_t change, double level);

#endif
