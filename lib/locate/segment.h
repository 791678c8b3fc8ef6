/* Several changes. */
#ifndef FCP_LOCATE_SEGMENT_H
#define FCP_LOCATE_SEGMENT_H

#include "inference/test.h"
#include "locate/split.h"

typedef struct {
    /* In order of time. */
    fcp_split *splits;
    size_t count;
    /* Of "nothing changes", allowing for the whole search. */
    double p_value;
} fcp_segmentation;

/* Finds any number of changes in fcp_search_rows(). The splits come from `arena`. */
fcovcp_status fcp_segment(const fcp_test_options *test, size_t min_segment, double alpha,
                          const fcp_features *rows, const fcp_progress *progress, fcp_arena *arena,
                          fcp_segmentation *found);

#endif
