/* The loops that a push spends its time in, for each instruction set. */
#ifndef FCP_STREAM_KERNELS_H
#define FCP_STREAM_KERNELS_H

#include "core/isa.h"

#include <fcovcp/common.h>

/* Rows of weights and of sums are padded to a multiple of this, and aligned to a cache line. */
enum {
    FCP_STREAM_PANEL = 8
};

/* The caller's samples. */
typedef struct {
    const void *samples;
    fcovcp_sample_type type;
    size_t frame_stride;
    size_t channel_stride;
} fcp_frames;

typedef struct {
    /* Writes `count` frames, from frame `first` on, to `block` (count x channels). */
    void (*convert)(const fcp_frames *frames, size_t first, size_t count, size_t channels,
                    double *block);
    /* Takes reference[i % period] from values[i], and raises spread[i % period] to the size of what
     * is left. */
    void (*centre)(double *values, size_t count, const double *reference, size_t period,
                   double *spread);
    /* sums (channels x width) += block' weights, where weights is count x width. */
    void (*project)(const double *block, size_t count, size_t channels, const double *weights,
                    size_t width, double *sums);
} fcp_stream_kernels;

FCP_ISA_DECLARE(fcp_stream_kernels, fcp_stream_kernel);

#endif
