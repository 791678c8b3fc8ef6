/* Where the changes are, and how surely. Epochs here are rows of the sample. */
#ifndef FCP_LOCATE_LOCATE_H
#define FCP_LOCATE_LOCATE_H

#include "inference/test.h"
#include "prepare/sample.h"
#include "results/result.h"

/* A change, in the stretch first..end-1 that reaches to its neighbours. */
typedef struct {
    size_t first;
    size_t change;
    size_t end;
    double p_value;
} fcp_split;

/* Changes from `first` to `last`, both included. */
typedef struct {
    size_t first;
    size_t last;
} fcp_range;

static inline fcp_features fcp_stretch(const fcp_features *features, size_t first, size_t end) {
    return (fcp_features){features->rows + first * features->size, end - first, features->size,
                          features->products};
}

/* The rows that likelihoods and searches work on: `tested`, or if those are too wide to estimate a
 * covariance from, their leading principal components. */
fcovcp_status fcp_search_rows(const fcp_features *tested, fcp_arena *arena, fcp_features *rows);

/* Moves the change within `allowed` to the best likelihood, until it stays. */
fcovcp_status fcp_refine(const fcp_features *rows, fcp_range allowed, fcp_split *split);

/* The interval of the CUSUM's own maximiser. */
fcovcp_status fcp_cusum_interval(const fcovcp_options *options, const fcp_test *test,
                                 fcp_range *interval);

/* The interval of a refined change; `established` if a test has already shown that it exists. */
fcovcp_status fcp_likelihood_interval(const fcp_features *rows, const fcp_split *split,
                                      int established, double confidence, fcp_range *interval);

/* Keeps the steps of U(k) near the change, for fcovcp_change_error_law(). */
fcovcp_status fcp_keep_walk(const fcp_features *features, const fcp_split *split, double gamma,
                            fcp_arena *arena, fcovcp_change *change);

typedef struct {
    /* In order of time. */
    fcp_split *splits;
    size_t count;
    /* Of "nothing changes", allowing for the whole search. */
    double p_value;
} fcp_segmentation;

/* Finds any number of changes in fcp_search_rows(). The splits come from `arena`. */
fcovcp_status fcp_segment(const fcovcp_options *options, const fcp_features *rows,
                          const fcp_progress *progress, fcp_arena *arena, fcp_segmentation *found);

#endif
