/* Several changes. */
#ifndef FCP_LOCATE_SEGMENT_H
#define FCP_LOCATE_SEGMENT_H

#include "locate/estimate.h"
#include "locate/window.h"

typedef struct {
    /* In order of time. If there is none, the first is the best estimate all the same. */
    fcp_split *splits;
    size_t count;
} fcp_segmentation;

typedef struct {
    fcp_search_data data;
    fcp_estimation estimation;
    size_t min_segment;
    double alpha;
} fcp_search;

/* Finds the changes that are significant at the search's alpha. The splits come from `arena`, and
 * there is room for at least one. `decisive` is the test with the smallest p-value, which is that
 * of "nothing changes". */
fcovcp_status fcp_segment(const fcp_search *search, const fcp_progress *progress, fcp_arena *arena,
                          fcp_segmentation *found, fcp_search_window *decisive);

#endif
