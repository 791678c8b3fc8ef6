/* The median of a channel, from a bounded random subset of its finite samples. */
#ifndef FCP_DETECT_INPUT_MEDIAN_H
#define FCP_DETECT_INPUT_MEDIAN_H

#include "basis/samples.h"
#include "core/random.h"

/* It starts as {0}. */
typedef struct {
    double *kept;
    size_t capacity;
    uint64_t seen;
    /* Once the subset is full: the sample that enters it next, and the chance that any does. */
    uint64_t next;
    double chance;
    fcp_random random;
    int settled;
    double value;
} fcp_median;

/* Shows it one curve of `count` samples. The subset does not depend on how they are cut up. */
fcovcp_status fcp_median_show(fcp_median *median, const fcp_samples *samples, size_t count);

/* Sets the value and frees the subset, unless no finite sample has been seen. */
void fcp_median_settle(fcp_median *median);

void fcp_median_release(fcp_median *median);

#endif
