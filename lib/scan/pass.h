/* One pass over the features of a store, panel by panel, on several threads. */
#ifndef FCP_SCAN_PASS_H
#define FCP_SCAN_PASS_H

#include "core/parallel.h"
#include "scan/kernels.h"

/* What every part of a scan needs. */
typedef struct {
    const fcp_store *store;
    const fcp_timeline *timeline;
    const fcp_scan_kernels *kernels;
    fcp_feature_set features;
    /* The shortest state, in epochs; the log of the smallest ratio; the level of the test. */
    size_t shortest;
    double least;
    double alpha;
    /* The usable epochs that each side of a step needs; and what the search over time amounts to:
     * a step between l and r epochs is one of looks (1 / l + 1 / r) independent ones. Short states
     * have more places to be in, and so need more evidence. */
    size_t fewest;
    double looks;
    /* Noise is measured, and changes are sought, on blocks of a few epochs. */
    size_t block;
    size_t blocks;
    const size_t *block_edges;

    size_t workers;
    /* For each worker, room for `room_rows` of a panel over `most_intervals`. */
    fcp_sums *rooms;
    size_t room_rows;
    size_t most_intervals;
    /* The number of passes is not known ahead, so each is given a share of what remains. */
    fcp_progress remaining;
} fcp_scan;

/* Takes the sums of the `rows` of a panel, which it may overwrite. */
typedef void (*fcp_panel_fn)(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker);

static inline double fcp_looks(const fcp_scan *scan, double left, double right) {
    return scan->looks * (1 / left + 1 / right);
}

/* Sets the blocks, and makes the rooms, for up to `epochs`. The fields above `block` are set. */
fcovcp_status fcp_scan_equip(fcp_scan *scan, size_t epochs, size_t threads, size_t fewest_intervals,
                             fcp_arena *arena);

/* The progress of the next step of the work. */
fcp_progress fcp_scan_next_step(fcp_scan *scan);

/* Sums every panel of `features` between `edges` (`intervals` + 1), and hands it to `take`. */
fcovcp_status fcp_scan_pass(fcp_scan *scan, const fcp_feature_set *features, const size_t *edges,
                            size_t intervals, fcp_panel_fn take, void *context);

/* Room for `rows` over `intervals`. */
fcovcp_status fcp_sums_make(size_t rows, size_t intervals, fcp_arena *arena, fcp_sums *sums);

/* Writes the `count` `values` of `feature` from epoch `first`, and whether each is `usable`. */
void fcp_feature_series(const fcp_store *store, const fcp_feature_set *features, size_t feature,
                        size_t first, size_t count, float *values, float *usable);

#endif
