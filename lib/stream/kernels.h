/* The loops that a push spends its time in, for each instruction set. Each works on a panel:
 * FCP_PANEL channels side by side, in rows that are aligned to a cache line. */
#ifndef FCP_STREAM_KERNELS_H
#define FCP_STREAM_KERNELS_H

#include "basis/kernels.h"

#include <string.h>

enum {
    /* The rows that a product gives at a time; with two vectors each they fill the registers. */
    FCP_TILE = 6,
    /* The moments of a block: a tile of even degrees, and then a tile of odd ones. */
    FCP_MOMENTS = 2 * FCP_TILE
};

/* The caller's samples: in one array, or else in one for each of the `channels`. */
typedef struct {
    const void *samples;
    const void *const *channels;
    fcovcp_sample_type type;
    size_t frame_stride;
    size_t channel_stride;
} fcp_frames;

/* The first sample of `channel`. The caller's array may hold pointers of any type. */
static inline const void *fcp_frames_channel(const fcp_frames *frames, size_t channel) {
    if (!frames->channels) {
        return (const char *)frames->samples +
               channel * frames->channel_stride * fcp_sample_size(frames->type);
    }
    const void *start = NULL;
    memcpy((void *)&start, (const void *)(frames->channels + channel), sizeof start);
    return start;
}

/* What is known of a panel's samples in the current epoch. */
typedef struct {
    /* The first sample, and the furthest that any has strayed from it. */
    double reference[FCP_PANEL];
    double spread[FCP_PANEL];
} fcp_panel_range;

/* The frames `first` to `first + count` of `width` channels from `channel` on. */
typedef struct {
    size_t first;
    size_t count;
    size_t channel;
    size_t width;
} fcp_patch;

typedef struct {
    /* Writes the `patch` less the references to `rows`, and widens the spreads. A patch narrower
     * than a panel repeats its last channel. */
    void (*gather)(const fcp_frames *frames, fcp_patch patch, fcp_panel_range *range, double *rows);
    /* `moments` = polynomials' rows, for an even `count` of rows. Since each polynomial is even or
     * odd about the middle, only the first count / 2 rows of `polynomials` are read. */
    void (*moments)(const double *rows, size_t count, const double *polynomials, double *moments);
    /* `sums` += weights' rows, where `weights` is count x width, and FCP_TILE divides `width`. */
    void (*project)(const double *rows, size_t count, const double *weights, size_t width,
                    double *sums);
} fcp_stream_kernels;

FCP_ISA_DECLARE(fcp_stream_kernels, fcp_stream_kernel);

#endif
