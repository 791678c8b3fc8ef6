#include "study/accuracy.h"

#include <math.h>

fcovcp_options *locating_options(int refine) {
    fcovcp_options *options = trial_options();
    must(fcovcp_options_set_confidence(options, 0.95));
    must(fcovcp_options_set_replicates(options, 100));
    must(fcovcp_options_set_refine(options, refine));
    return options;
}

accuracy measure(const model *truth, const fcovcp_options *options, size_t runs, uint64_t seed) {
    const trial done = trial_run(truth, options, runs, seed);
    const size_t change = truth->change > 0 ? truth->change : truth->steps[0].epoch;
    return (accuracy){rejection_rate(done), coverage(done, change),
                      error_quantile(done, change, 0.5), width_quantile(done, 0.5)};
}

static void add(accuracy *sum, accuracy one) {
    sum->coverage += one.coverage;
    sum->error += one.error;
    sum->width += one.width;
}

void add_cell(tally *sums, accuracy best, accuracy peak, double coverage) {
    sums->lowest = sums->cells++ == 0 ? coverage : fmin(sums->lowest, coverage);
    add(&sums->best, best);
    add(&sums->peak, peak);
}

void print_means(const tally *sums) {
    const double cells = (double)sums->cells;
    printf(" %.2f (%.2f) | %.1f (%.1f) | %.0f (%.0f) |", sums->best.coverage / cells,
           sums->peak.coverage / cells, sums->best.error / cells, sums->peak.error / cells,
           sums->best.width / cells, sums->peak.width / cells);
}
