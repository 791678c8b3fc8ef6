/* The samples of an unfinished epoch. They keep their own type, to save memory, and there is no
 * buffer while there are none. */
#ifndef FCP_DATASET_PENDING_H
#define FCP_DATASET_PENDING_H

#include "basis/samples.h"

/* It starts as {0}. */
typedef struct {
    void *buffer;
    fcovcp_sample_type type;
    size_t count;
} fcp_pending;

/* Makes it ready for an epoch of `points` that goes on in `type`. */
fcovcp_status fcp_pending_reserve(fcp_pending *pending, fcovcp_sample_type type, size_t points);

/* Adds one curve of `count` samples, for which it is ready. */
void fcp_pending_add(fcp_pending *pending, const fcp_samples *samples, size_t count);

/* Writes what it holds to the start of `row`. */
void fcp_pending_read(const fcp_pending *pending, double *row);

void fcp_pending_release(fcp_pending *pending);

#endif
