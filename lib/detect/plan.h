/* Which series make which result. */
#ifndef FCP_DETECT_PLAN_H
#define FCP_DETECT_PLAN_H

#include "detect/job.h"

typedef struct {
    fcp_job *jobs;
    /* Each job's result, which says what is tested and, if it cannot be, why. */
    fcovcp_result **results;
    size_t count;
} fcp_plan;

/* One job a series or, for a joint test, one a band, after one for each series that cannot take
 * part. The lists come from `arena`. The caller owns the `count` results, also after a failure. */
fcovcp_status fcp_plan_make(const fcovcp_options *options, const fcovcp_dataset *dataset,
                            fcp_arena *arena, fcp_plan *plan);

#endif
