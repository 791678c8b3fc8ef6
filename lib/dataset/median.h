/* The median of a channel, from a bounded random subset of its samples. */
#ifndef FCP_DATASET_MEDIAN_H
#define FCP_DATASET_MEDIAN_H

#include "basis/samples.h"
#include "core/random.h"

/* It starts as {0}. */
typedef struct {
    double *kept;
    size_t capacity;
    size_t count;
    unsigned level;
    /* How many samples it has been shown, and which it keeps next. */
    uint64_t seen;
    uint64_t next;
    fcp_random random;
    int settled;
    double value;
} fcp_median;

/* Shows it one curve of `count` samples. The subset does not depend on how they are cut up. */
fcovcp_status fcp_median_show(fcp_median *median, const fcp_samples *samples, size_t count);

/* Sets the value and frees the subset. If that holds no finite sample, it starts afresh. */
void fcp_median_settle(fcp_median *median);

void fcp_median_release(fcp_median *median);

#endif
