/* The coefficients of one epoch, summed as its frames arrive, so that its end brings no burst.
 *
 * Frames wait in a block until it is full. Blocks lie at fixed places in the epoch, so the order of
 * the sums does not depend on how the frames came. Each channel's first sample is taken from the
 * others and put back at the end, so that an offset costs no precision. */
#ifndef FCP_STREAM_ACCUMULATOR_H
#define FCP_STREAM_ACCUMULATOR_H

#include "stream/weights.h"

typedef struct {
    const fcp_stream_kernels *kernels;
    const fcp_weights *weights;
    size_t channels;
    /* The most frames in a block. */
    size_t block_frames;
    /* For each panel of channels: its range, and rows for a block's frames, for a section's moments
     * and for the columns. */
    fcp_panel_range *ranges;
    double *blocks;
    double *sections;
    double *sums;
} fcp_accumulator;

/* The `weights` must outlive it. */
fcovcp_status fcp_accumulator_init(fcp_accumulator *accumulator, const fcp_weights *weights,
                                   size_t channels, fcp_arena *arena);

/* Takes `count` frames from frame `first` on, as the points from `position` on. They do not pass
 * the end of the epoch, and position 0 begins a new one. */
void fcp_accumulator_add(fcp_accumulator *accumulator, size_t position, const fcp_frames *frames,
                         size_t first, size_t count);

typedef enum {
    FCP_EPOCH_VARIES,
    /* All its samples are equal. */
    FCP_EPOCH_FLAT,
    /* A sample is not finite, or is too large. The coefficients and the magnitude are 0. */
    FCP_EPOCH_UNUSABLE
} fcp_epoch_state;

/* Writes a channel's `coefficients` for the complete epoch, and a bound on the `magnitude` of its
 * samples. */
fcp_epoch_state fcp_accumulator_result(const fcp_accumulator *accumulator, size_t channel,
                                       double *magnitude, double *coefficients);

#endif
