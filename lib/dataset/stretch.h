/* Cutting samples into epochs as they arrive, for a dataset's channels and for streams alike. */
#ifndef FCP_DATASET_STRETCH_H
#define FCP_DATASET_STRETCH_H

#include "dataset/epoching.h"

/* Samples without a gap. The calls below count its epochs from 0. */
typedef struct {
    double time;
    /* The epochs and samples before it, and its own samples so far. */
    size_t first_epoch;
    uint64_t first_sample;
    uint64_t samples;
} fcp_stretch;

/* Where the next sample falls. */
typedef struct {
    /* The first unfinished epoch. */
    size_t epoch;
    /* The samples that it has already, or else those to pass over before it begins. */
    size_t held;
    size_t idle;
} fcp_place;

/* The place after `count` more samples. */
fcp_place fcp_stretch_place(const fcp_stretch *stretch, const fcp_epoching *epoching, size_t count);

/* Those of `epochs` that lie wholly between the times `start` and `end`. */
fcp_epoch_range fcp_stretch_kept(const fcp_stretch *stretch, const fcp_epoching *epoching,
                                 double start, double end, fcp_epoch_range epochs);

/* Discards the unfinished epoch, and begins a new stretch at `time`. */
void fcp_stretch_restart(fcp_stretch *stretch, const fcp_epoching *epoching, double time);

#endif
