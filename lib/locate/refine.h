/* The change of highest likelihood. */
#ifndef FCP_LOCATE_REFINE_H
#define FCP_LOCATE_REFINE_H

#include "locate/split.h"

/* The rows that likelihoods and searches work on: `tested`, or if those are too wide to estimate a
 * covariance from, their leading principal components. */
fcovcp_status fcp_search_rows(const fcp_features *tested, fcp_arena *arena, fcp_features *rows);

/* Moves the change within `allowed` to the best likelihood, until it stays. */
fcovcp_status fcp_refine(const fcp_features *rows, fcp_range allowed, fcp_split *split);

#endif
