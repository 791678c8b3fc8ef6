/* When each change happened, and whether at once or gradually. */
#ifndef FCP_SCAN_PLACE_H
#define FCP_SCAN_PLACE_H

#include "scan/states.h"

/* Places every cut whose states have changed, and removes those that prove to lie closer to another
 * than the shortest state. `changed` tells whether `states` no longer fit the cuts. */
fcovcp_status fcp_place_cuts(fcp_scan *scan, const fcp_survey *survey, const fcp_states *states,
                             fcp_cuts *cuts, int *changed);

/* Makes one drift of two cuts in a row where a ramp fits as well as they do. */
fcovcp_status fcp_merge_drifts(fcp_scan *scan, const fcp_survey *survey, const fcp_states *states,
                               fcp_cuts *cuts, int *changed);

#endif
