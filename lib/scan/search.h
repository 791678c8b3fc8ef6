/* The search for new changes within the states found so far. */
#ifndef FCP_SCAN_SEARCH_H
#define FCP_SCAN_SEARCH_H

#include "scan/survey.h"

/* Adds a cut for each window in which a single feature steps by `least`, with the share `z_share`
 * of its critical z. Narrow windows go first, and a window that holds a cut already is passed over.
 * A sum over all features would drown a change in one channel. */
fcovcp_status fcp_search(fcp_scan *scan, const fcp_survey *survey, double z_share, double least,
                         fcp_cuts *cuts);

#endif
