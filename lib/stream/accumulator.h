/* The coefficients of one epoch, summed as its frames arrive, so that its end brings no burst.
 *
 * Frames wait in a block until it is full. Blocks lie at fixed places in the epoch, so the order of
 * the sums does not depend on how the frames came. Each channel's first sample is taken from the
 * others and put back at the end, so that an offset costs no precision. */
#ifndef FCP_STREAM_ACCUMULATOR_H
#define FCP_STREAM_ACCUMULATOR_H

#include "core/memory.h"
#include "stream/kernels.h"

#include <fcovcp/options.h>

typedef struct {
    const fcp_stream_kernels *kernels;
    size_t channels;
    size_t points;
    size_t columns;
    /* `columns`, padded. */
    size_t width;
    size_t block_frames;
    /* A multiple of `channels`: few channels are repeated in `reference` and `spread`, so that
     * they fill a vector. */
    size_t period;
    /* points x width */
    double *weights;
    /* The coefficients of a constant 1. */
    double *gains;
    double *block;
    double *reference;
    double *spread;
    /* channels x width */
    double *sums;
    /* Frames of this epoch so far. Setting it to 0 discards them. */
    size_t position;
} fcp_accumulator;

/* All weights start as 0. */
fcovcp_status fcp_accumulator_init(fcp_accumulator *accumulator, size_t channels, size_t points,
                                   size_t columns, fcp_arena *arena);

/* Makes coefficient `column` the sum of `weights` times the detrended epoch. */
void fcp_accumulator_set_column(fcp_accumulator *accumulator, size_t column, const double *weights,
                                fcovcp_detrend detrend);

/* Takes `count` frames from frame `first` on, which do not pass the end of the epoch. */
void fcp_accumulator_add(fcp_accumulator *accumulator, const fcp_frames *frames, size_t first,
                         size_t count);

/* Writes a channel's `coefficients` for the complete epoch, and returns a bound on the size of its
 * samples. If they were all equal, or not all finite, both are zero. */
double fcp_accumulator_result(const fcp_accumulator *accumulator, size_t channel,
                              double *coefficients);

#endif
