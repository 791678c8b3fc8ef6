/* A cheap look at every window of one length, to choose the few that are worth a test. */
#ifndef FCP_LOCATE_SCREEN_H
#define FCP_LOCATE_SCREEN_H

#include "cusum/features.h"

/* A window is twice this many cells, and windows start one cell apart. */
enum {
    FCP_CELLS_PER_SIDE = 4
};

typedef struct {
    size_t centre;
    double score;
} fcp_candidate;

/* The centres at which the covariances of the two halves differ more than at the centres around
 * them, most different first. They come from `arena`. */
fcovcp_status fcp_screen(const fcp_features *white, size_t cell, fcp_arena *arena,
                         fcp_candidate **candidates, size_t *count);

#endif
