/* Where the changes are, and how surely. */
#ifndef FCP_LOCATE_LOCATE_H
#define FCP_LOCATE_LOCATE_H

#include "locate/segment.h"

/* The changes that `options` ask for, in memory from `arena`: those that are significant at
 * `alpha`, or else the one best estimate. `test` is that of all the `tested` rows. */
fcovcp_status fcp_locate(const fcp_locate_options *options, double alpha,
                         const fcp_features *tested, const fcp_test *test,
                         const fcp_progress *progress, fcp_arena *arena, fcp_segmentation *found);

#endif
