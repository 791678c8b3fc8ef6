/* Takes a dataset's epochs into a store. Channels of different rates can finish different numbers
 * of epochs before a gap, so each stretch is lined up anew. */
#ifndef FCP_SCAN_GATHER_H
#define FCP_SCAN_GATHER_H

#include "core/parallel.h"
#include "scan/store.h"

/* The store's last stretch without a gap. */
typedef struct {
    /* When it began in the input, and how many of its epochs the span left out. */
    double time;
    size_t skip;
    /* For each channel, 1 + the run of its own timeline that is this stretch, or 0 if none is yet.
     */
    size_t *runs;
} fcp_last_run;

/* It starts as {0}, and must not move once it has taken epochs. */
typedef struct {
    fcp_arena arena;
    fcp_scan_layout layout;
    fcp_store store;
    /* The times of the store's epochs. */
    fcp_timeline timeline;
    fcp_last_run last;
} fcp_gathered;

void fcp_gathered_release(fcp_gathered *gathered);

/* The series of `dataset`, from `arena`. */
const fcp_series *fcp_list_series(const fcovcp_dataset *dataset, fcp_arena *arena);

/* Takes all rows of `dataset`, which follow those taken before; on failure it takes none. The
 * layout is made when the first rows come. */
fcovcp_status fcp_gather(fcp_gathered *gathered, const fcovcp_dataset *dataset, size_t threads,
                         const fcp_progress *progress);

#endif
