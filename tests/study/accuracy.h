/* How well a change is placed: the best estimate beside the CUSUM's peak. */
#ifndef TESTS_STUDY_ACCURACY_H
#define TESTS_STUDY_ACCURACY_H

#include "study/study.h"

/* Of a 95% interval, in any cell of a study. */
#define LEAST_COVERAGE 0.92

/* The error and the width are medians, in epochs. */
typedef struct {
    double power;
    double coverage;
    double error;
    double width;
} accuracy;

/* Sums over the cells of one row of a table, and the best estimate's lowest coverage. */
typedef struct {
    size_t cells;
    accuracy best;
    accuracy peak;
    double lowest;
} tally;

/* The defaults, with a 95% interval and few replicates. `refine` is 0 for the peak. */
fcovcp_options *locating_options(int refine);

/* The change is the model's own, or else its first step. */
accuracy measure(const model *truth, const fcovcp_options *options, size_t runs, uint64_t seed);

/* `coverage` is the best estimate's, from the most runs that the cell had. */
void add_cell(tally *sums, accuracy best, accuracy peak, double coverage);

/* Three columns, for the means of coverage, error and width, with the peak's in brackets. */
void print_means(const tally *sums);

#endif
