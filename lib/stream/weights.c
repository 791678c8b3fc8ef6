#include "stream/weights.h"

#include "core/error.h"

#include <float.h>
#include <math.h>

enum {
    /* Shorter blocks save nothing, and longer ones of many channels leave the cache. */
    LEAST_SMOOTH_FRAMES = 2 * FCP_MOMENTS,
    MOST_SMOOTH_FRAMES = 128,
    /* 512 MB, all of which each epoch may read. */
    MAX_WEIGHTS = 1 << 26
};

/* In radians, from the middle of a block to its end. A wave that turns by u differs from its
 * Chebyshev series of 12 terms by about 2 (u / 2)^12 / 12!, which here is 6e-15. Over a
 * section, with 24 terms, it is 1e-15. */
static const double WIDEST_TURN = 0.65;

/* Takes the even length of a block that needs the fewest multiplications, if any saves some. */
static void choose_blocks(fcp_weights *weights, size_t highest) {
    const size_t points = weights->points;
    const double longest =
        fmin(WIDEST_TURN * (double)points / (M_PI * fmax((double)highest, 1)), MOST_SMOOTH_FRAMES);
    size_t least = points * weights->width;
    for (size_t frames = LEAST_SMOOTH_FRAMES; (double)frames <= longest; frames += 2) {
        const size_t section = FCP_SECTION_BLOCKS * frames;
        const size_t rest = points % section;
        const size_t section_cost =
            (frames / 2 + FCP_SECTION_MOMENTS) * FCP_SECTION_BLOCKS * FCP_MOMENTS +
            FCP_SECTION_MOMENTS * weights->width;
        const size_t cost = points / section * section_cost + rest * weights->width;
        if (cost < least) {
            least = cost;
            weights->smooth_frames = frames;
            weights->smooth_points = points - rest;
        }
    }
}

/* Gram's polynomials on n points: x p_d = b_(d+1) p_(d+1) + b_d p_(d-1), with x counted from the
 * middle and b_d = (d / 2) sqrt((n^2 - d^2) / (4 d^2 - 1)). Even degrees come before odd ones. */
static void fill_polynomials(size_t points, size_t degrees, double *polynomials) {
    const double n = (double)points;
    for (size_t j = 0; j < points; j++) {
        const double x = (double)j - (n - 1) / 2;
        double value = 1 / sqrt(n);
        double below = 0;
        for (size_t degree = 0; degree < degrees; degree++) {
            polynomials[j * degrees + degree % 2 * (degrees / 2) + degree / 2] = value;
            const double d = (double)degree + 1;
            const double b = d / 2 * sqrt((n * n - d * d) / (4 * d * d - 1));
            const double next = (x * value - below) / b;
            below = b * value;
            value = next;
        }
    }
}

/* Adds the products of `count` `values`, `stride` apart, with a section's polynomials from the
 * point `first` on. */
static void add_terms(const fcp_weights *weights, size_t first, const double *values, size_t stride,
                      size_t count, double *restrict terms) {
    const double *polynomials = weights->section_polynomials + first * FCP_SECTION_MOMENTS;
    for (size_t j = 0; j < count; j++) {
        for (size_t d = 0; d < FCP_SECTION_MOMENTS; d++) {
            terms[d] += values[j * stride] * polynomials[j * FCP_SECTION_MOMENTS + d];
        }
    }
}

static void fill_tables(fcp_weights *weights) {
    const size_t frames = weights->smooth_frames;
    fill_polynomials(frames, FCP_MOMENTS, weights->block_polynomials);
    fill_polynomials(FCP_SECTION_BLOCKS * frames, FCP_SECTION_MOMENTS,
                     weights->section_polynomials);
    for (size_t i = 0; i < (size_t)FCP_SECTION_BLOCKS * FCP_MOMENTS; i++) {
        add_terms(weights, i / FCP_MOMENTS * frames, weights->block_polynomials + i % FCP_MOMENTS,
                  FCP_MOMENTS, frames, weights->merging + i * FCP_SECTION_MOMENTS);
    }
}

fcp_weighted_block fcp_weights_block(const fcp_weights *weights, size_t position) {
    const size_t smooth = weights->smooth_points;
    const size_t frames = weights->smooth_frames;
    const size_t blocks = smooth > 0 ? fcp_min(position, smooth) / frames : 0;
    const size_t row = blocks / FCP_SECTION_BLOCKS * FCP_SECTION_MOMENTS;
    if (position < smooth) {
        return (fcp_weighted_block){blocks * frames, frames, 1, blocks % FCP_SECTION_BLOCKS, row};
    }
    const size_t start = position - (position - smooth) % FCP_PLAIN_FRAMES;
    return (fcp_weighted_block){.start = start,
                                .frames = fcp_min(FCP_PLAIN_FRAMES, weights->points - start),
                                .row = row + start - smooth};
}

fcovcp_status fcp_weights_init(fcp_weights *weights, size_t points, size_t columns, size_t highest,
                               fcp_arena *arena) {
    if (fcp_times(points, columns) > MAX_WEIGHTS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "%zu coefficients from epochs of %zu samples are too many for a stream: "
                        "choose narrower bands or a shorter epoch",
                        columns, points);
    }
    *weights = (fcp_weights){.points = points,
                             .columns = columns,
                             .width = (columns + FCP_TILE - 1) / FCP_TILE * FCP_TILE};
    choose_blocks(weights, highest);
    const fcp_weighted_block end = fcp_weights_block(weights, points);
    weights->rows = fcp_arena_zeros(arena, end.row + end.frames, weights->width);
    weights->block_polynomials = fcp_arena_doubles(arena, weights->smooth_frames, FCP_MOMENTS);
    weights->section_polynomials =
        fcp_arena_doubles(arena, FCP_SECTION_BLOCKS * weights->smooth_frames, FCP_SECTION_MOMENTS);
    weights->merging =
        fcp_arena_zeros(arena, (size_t)FCP_SECTION_BLOCKS * FCP_MOMENTS, FCP_SECTION_MOMENTS);
    weights->gains = fcp_arena_zeros(arena, 1, columns);
    if (!weights->gains) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (weights->smooth_points > 0) {
        fill_tables(weights);
    }
    return FCOVCP_OK;
}

/* Detrending is a symmetric projection, so it may be applied to the weights in place of the data.
 * Returns the gain that is left. */
static double detrend_values(double *values, size_t count, fcovcp_detrend detrend) {
    const double points = (double)count;
    const double middle = (points - 1) / 2;
    double sum = 0;
    double excess = 0;
    double size = 0;
    double moment = 0;
    for (size_t j = 0; j < count; j++) {
        /* Kahan's sum, since the error of the gain is multiplied by the whole offset. */
        const double term = values[j] - excess;
        const double next = sum + term;
        excess = (next - sum) - term;
        sum = next;
        size += fabs(values[j]);
        moment += values[j] * ((double)j - middle);
    }
    const double mean = detrend == FCOVCP_DETREND_NONE ? 0 : sum / points;
    const double slope =
        detrend == FCOVCP_DETREND_LINEAR ? moment * 12 / (points * (points * points - 1)) : 0;
    for (size_t j = 0; j < count; j++) {
        values[j] = values[j] - mean - slope * ((double)j - middle);
    }
    /* A sum that is only rounding, as a harmonic's is, must not let the offset back in. */
    return detrend != FCOVCP_DETREND_NONE || fabs(sum) <= points * DBL_EPSILON * size ? 0 : sum;
}

void fcp_weights_set_column(fcp_weights *weights, size_t column, double *values,
                            fcovcp_detrend detrend) {
    weights->gains[column] = detrend_values(values, weights->points, detrend);
    const size_t section = FCP_SECTION_BLOCKS * weights->smooth_frames;
    size_t row = 0;
    for (size_t start = 0; start < weights->smooth_points; start += section) {
        double terms[FCP_SECTION_MOMENTS] = {0};
        add_terms(weights, 0, values + start, 1, section, terms);
        for (size_t d = 0; d < FCP_SECTION_MOMENTS; d++) {
            weights->rows[row++ * weights->width + column] = terms[d];
        }
    }
    for (size_t j = weights->smooth_points; j < weights->points; j++) {
        weights->rows[row++ * weights->width + column] = values[j];
    }
}
