/* A cheap look at every window, to choose the few that are worth a test. */
#ifndef FCP_LOCATE_SCREEN_H
#define FCP_LOCATE_SCREEN_H

#include "cusum/features.h"

/* A window is twice this many cells, and windows start one cell apart. */
enum {
    FCP_CELLS_PER_SIDE = 4
};

/* What the two halves of a window may differ in. */
typedef enum {
    FCP_IN_POWER,
    FCP_IN_SHAPE,
    FCP_ASPECTS
} fcp_aspect;

/* The windows of one length. */
typedef struct {
    size_t cell;
    size_t count;
    /* How far the halves differ, in standard deviations of a normal law. It assumes independent
     * epochs, so it is seldom less than a test would find. */
    double *scores[FCP_ASPECTS];
} fcp_windows;

typedef struct {
    fcp_windows *lengths;
    size_t count;
} fcp_screening;

/* Scores windows of all lengths from two sides of `shortest` epochs up, in time proportional to the
 * epochs. `directions` have unit length, or no rows if only the `powers` matter. */
fcovcp_status fcp_screen(const double *powers, const fcp_features *directions, size_t shortest,
                         fcp_arena *arena, fcp_screening *screening);

typedef struct {
    size_t centre;
    double score;
} fcp_candidate;

/* Writes the centres whose score is at least `least`, and higher than those around it, highest
 * first, and returns their number. `candidates` has room for all the windows. */
size_t fcp_screen_peaks(const fcp_windows *windows, fcp_aspect aspect, double least,
                        fcp_candidate *candidates);

#endif
