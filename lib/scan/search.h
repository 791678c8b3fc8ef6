/* The search for new changes within the states found so far. */
#ifndef FCP_SCAN_SEARCH_H
#define FCP_SCAN_SEARCH_H

#include "scan/survey.h"

/* What a change must reach, as shares of the critical z and of the smallest size. */
typedef struct {
    double z;
    double size;
} fcp_bar;

/* Adds a cut for each window in which a single feature clears `bar`, narrow windows first, unless
 * the window holds a cut already. A sum over all features would drown a change in one channel. */
fcovcp_status fcp_search(fcp_scan *scan, const fcp_survey *survey, fcp_bar bar, fcp_cuts *cuts);

#endif
