/* The error of the CUSUM's own maximiser, from the paper's walk U(k). */
#ifndef FCP_LOCATE_INTERVAL_H
#define FCP_LOCATE_INTERVAL_H

#include "inference/test.h"
#include "locate/split.h"

/* The interval of the CUSUM's own maximiser. */
fcovcp_status fcp_cusum_interval(const fcp_test *test, double confidence, fcp_range *interval);

/* The steps of the walk U(k) on one side of a change, from the change outward. */
typedef struct {
    const double *steps;
    size_t count;
} fcp_walk_side;

typedef struct {
    fcp_walk_side left;
    fcp_walk_side right;
    /* How many steps in a row to take together, to keep their dependence. */
    size_t block;
} fcp_walk;

/* Keeps the steps of U(k) near the change, in memory from `arena`. */
fcovcp_status fcp_keep_walk(const fcp_features *features, const fcp_split *split, double gamma,
                            fcp_arena *arena, fcp_walk *walk);

#endif
