/* The scan's vector loops. A lane is a channel, and time runs serially. Every array of floats has
 * FCP_TEAM lanes innermost and is aligned to a cache line. */
#ifndef FCP_SCAN_KERNELS_H
#define FCP_SCAN_KERNELS_H

#include "core/isa.h"
#include "scan/features.h"

/* Features summed over the usable epochs of each interval between two edges. */
typedef struct {
    /* intervals + 1 epochs, rising. */
    const size_t *edges;
    size_t intervals;
    /* Each is rows x (intervals + 1); the last place of a row is spare. */
    float *sums;
    float *counts;
    /* For each row, the sum of the squares over all intervals. */
    float *squares;
} fcp_sums;

static inline size_t fcp_sums_at(const fcp_sums *sums, size_t row, size_t interval) {
    return (row * (sums->intervals + 1) + interval) * FCP_TEAM;
}

/* Blocks from `first` to before `cut`, against those from `cut` to before `end`. */
typedef struct {
    uint32_t first;
    uint32_t cut;
    uint32_t end;
    float over_left;
    float over_right;
} fcp_split;

typedef struct {
    /* `count` rows of one panel. */
    void (*sum)(const fcp_store *store, const fcp_row *rows, size_t count, const fcp_sums *out);

    /* Turns the sums of `row`, over equal blocks, into its CUSUM: the running sum of the centred
     * feature, from 0. An epoch that is not usable counts as the recent mean. Writes the variance
     * within blocks, and the share of the epochs that are usable. */
    void (*cusum)(const fcp_sums *sums, size_t row, float *within, float *usable);

    /* Adds to `total` the squares of S1 - 2 S2 + S3, for the sums of three runs of `width` blocks
     * in a row that start at every `stride`-th block of `cusum`, `count` times. A square
     * counts as at most `cap`. */
    void (*bends)(const float *cusum, size_t width, size_t stride, size_t count, const float *cap,
                  float *total);

    /* Raises best[w] to |step of `cusum`| scale over_limits[w] in each window w where that step
     * is at least `least`. A step is a difference of means. */
    void (*peaks)(const float *cusum, float least, const float *scale, const fcp_split *windows,
                  const float *over_limits, size_t count, float *best);

    /* Multiplies each bin of `band` by its row of `gains`, which has the store's pitch, makes the
     * direction a unit vector again, and subtracts `offsets` from the scale. */
    void (*equalise)(const fcp_store *store, size_t band, size_t first, size_t count,
                     const float *gains, const float *offsets);
} fcp_scan_kernels;

FCP_ISA_DECLARE(fcp_scan_kernels, fcp_scan_kernels);

static inline const fcp_scan_kernels *fcp_scan_kernels_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_scan_kernels);
}

#endif
