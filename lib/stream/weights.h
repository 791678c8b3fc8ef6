/* The weights that turn an epoch's samples into its coefficients, block by block.
 *
 * Where the bands lie far below the rate, each weight is, within a short block and up to rounding,
 * a polynomial in time: w_j = sum_d a_d p_d(j). Then sum_j w_j x_j = sum_d a_d m_d, with the
 * moments m_d = sum_j p_d(j) x_j, which all coefficients share. The same step is taken again, from
 * the moments of a few blocks to those of the *section* that they make up. At 30 kHz the five
 * default bands so take 12 multiplications a sample in place of 108. */
#ifndef FCP_STREAM_WEIGHTS_H
#define FCP_STREAM_WEIGHTS_H

#include "core/memory.h"
#include "stream/kernels.h"

#include <fcovcp/options.h>

enum {
    /* The frames in a block that is weighted sample by sample. */
    FCP_PLAIN_FRAMES = 32,
    FCP_SECTION_BLOCKS = 7,
    FCP_SECTION_MOMENTS = 4 * FCP_TILE
};

typedef struct {
    size_t points;
    size_t columns;
    /* `columns`, padded to whole tiles. */
    size_t width;
    /* The epoch's first `smooth_points` are whole sections, with `smooth_frames` to a block. */
    size_t smooth_points;
    size_t smooth_frames;
    /* The polynomials that are orthonormal over a block, and those over a section, point by point.
     */
    double *block_polynomials;
    double *section_polynomials;
    /* For each block of a section, FCP_MOMENTS x FCP_SECTION_MOMENTS: from its moments to its part
     * of the section's. */
    double *merging;
    /* Rows of `width`: the a_d of each section, and then the w_j of each later point. */
    double *rows;
    /* The coefficients of a constant 1. */
    double *gains;
} fcp_weights;

/* Room for `columns` whose weights hold no harmonic above `highest`, in cycles an epoch. */
fcovcp_status fcp_weights_init(fcp_weights *weights, size_t points, size_t columns, size_t highest,
                               fcp_arena *arena);

/* Makes coefficient `column` the sum of `values` times the detrended epoch. It spoils them. */
void fcp_weights_set_column(fcp_weights *weights, size_t column, double *values,
                            fcovcp_detrend detrend);

/* Some consecutive points of an epoch. */
typedef struct {
    size_t start;
    size_t frames;
    /* Whether it is part of a section, and then its place there. */
    int is_smooth;
    size_t place;
    /* The first of its own rows of weights, or of its section's. */
    size_t row;
} fcp_weighted_block;

/* The block that holds the point `position`. */
fcp_weighted_block fcp_weights_block(const fcp_weights *weights, size_t position);

#endif
