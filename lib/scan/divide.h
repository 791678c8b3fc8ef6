/* Divides a recording into states: the search, the pruning and the placing, in rounds. */
#ifndef FCP_SCAN_DIVIDE_H
#define FCP_SCAN_DIVIDE_H

#include "scan/states.h"

/* It starts as {0}. If there are cuts, the states are theirs and each clears the full bar. */
typedef struct {
    fcp_arena arena;
    fcp_survey survey;
    fcp_cuts cuts;
    fcp_states states;
} fcp_division;

fcovcp_status fcp_divide(fcp_scan *scan, fcp_division *division);
void fcp_division_release(fcp_division *division);

#endif
