#include "stream/kernels.h"

#include "basis/lanes.h"
#include "core/memory.h"

enum {
    /* The vectors in a row of a panel, and those of them that a product takes at a time. */
    VECTORS = FCP_PANEL / LANES,
    PAIR = VECTORS < 2 ? VECTORS : 2,
    /* In bytes: two cache lines. */
    AHEAD = 128
};

/* Stores `value` less its reference, and returns the new spread. A NaN may leave it as it was. */
ALWAYS_INLINE lanes put(lanes value, lanes reference, lanes spread, double *to) {
    const lanes distance = value - reference;
    lanes_store(distance, to);
    return lanes_max((lanes)((lane_bits)distance & (UINT64_MAX >> 1)), spread);
}

/* A whole panel of channels that are neighbours in each frame. */
ALWAYS_INLINE void gather_frames(fcovcp_sample_type type, const fcp_frames *frames, fcp_patch patch,
                                 fcp_panel_range *range, double *rows) {
    const void *start = fcp_frames_channel(frames, patch.channel);
    const size_t stride = frames->frame_stride;
    lanes reference[VECTORS];
    lanes spread[VECTORS];
    for (size_t v = 0; v < VECTORS; v++) {
        reference[v] = lanes_load(range->reference + v * LANES);
        spread[v] = lanes_load(range->spread + v * LANES);
    }
    /* The processor does not foresee reads a frame apart, so a later panel's are asked for. */
    const size_t ahead = fcp_min(AHEAD / fcp_sample_size(type), stride);
    for (size_t j = 0; j < patch.count; j++) {
        const size_t later = (patch.first + j) * stride + (j + 1 < patch.count ? ahead : 0);
        __builtin_prefetch((const char *)start + later * fcp_sample_size(type));
#pragma GCC unroll 4
        for (size_t v = 0; v < VECTORS; v++) {
            spread[v] = put(lanes_at(start, type, (patch.first + j) * stride + v * LANES),
                            reference[v], spread[v], rows + j * FCP_PANEL + v * LANES);
        }
    }
    for (size_t v = 0; v < VECTORS; v++) {
        lanes_store(spread[v], range->spread + v * LANES);
    }
}

/* One vector of channels, from `lane` of the panel on, wherever they lie. */
ALWAYS_INLINE void gather_channels(fcovcp_sample_type type, const fcp_frames *frames,
                                   fcp_patch patch, size_t lane, fcp_panel_range *range,
                                   double *rows) {
    const size_t stride = frames->frame_stride;
    const void *starts[LANES];
    for (size_t k = 0; k < LANES; k++) {
        starts[k] = fcp_frames_channel(frames, patch.channel + fcp_min(lane + k, patch.width - 1));
    }
    const lanes reference = lanes_load(range->reference + lane);
    lanes spread = lanes_load(range->spread + lane);
    size_t j = 0;
    for (; stride == 1 && j + LANES <= patch.count; j += LANES) {
        lanes square[LANES];
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++) {
            square[k] = lanes_at(starts[k], type, patch.first + j);
        }
        lanes_transpose(square);
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++) {
            spread = put(square[k], reference, spread, rows + (j + k) * FCP_PANEL + lane);
        }
    }
    for (; j < patch.count; j++) {
        lanes value = {0};
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++) {
            value[k] = fcp_sample_at(starts[k], type, (patch.first + j) * stride);
        }
        spread = put(value, reference, spread, rows + j * FCP_PANEL + lane);
    }
    lanes_store(spread, range->spread + lane);
}

ALWAYS_INLINE void gather_as(fcovcp_sample_type type, const fcp_frames *frames, fcp_patch patch,
                             fcp_panel_range *range, double *rows) {
    if (frames->channel_stride == 1 && patch.width == FCP_PANEL) {
        gather_frames(type, frames, patch, range, rows);
        return;
    }
    for (size_t lane = 0; lane < FCP_PANEL; lane += LANES) {
        gather_channels(type, frames, patch, lane, range, rows);
    }
}

static void gather(const fcp_frames *frames, fcp_patch patch, fcp_panel_range *range,
                   double *rows) {
    WITH_TYPE(frames->type, gather_as, frames, patch, range, rows);
}

/* A tile of sums for PAIR vectors of channels, which stays in registers. With a `parity` of 1 or
 * -1 each row is first joined with its mirror image, and the old `sums` are not added. */
ALWAYS_INLINE void multiply_tile(int parity, const double *rows, size_t count,
                                 const double *weights, size_t width, double *sums) {
    lanes tile[FCP_TILE * PAIR] = {{0}};
    for (size_t j = 0; j < (parity ? count / 2 : count); j++) {
        lanes values[PAIR];
#pragma GCC unroll 2
        for (size_t v = 0; v < PAIR; v++) {
            values[v] = lanes_load(rows + j * FCP_PANEL + v * LANES);
            if (parity) {
                const lanes mirrored = lanes_load(rows + (count - 1 - j) * FCP_PANEL + v * LANES);
                values[v] = parity > 0 ? values[v] + mirrored : values[v] - mirrored;
            }
        }
#pragma GCC unroll 12
        for (size_t k = 0; k < (size_t)FCP_TILE * PAIR; k++) {
            tile[k] = lanes_add_product(tile[k], weights[j * width + k / PAIR], values[k % PAIR]);
        }
    }
#pragma GCC unroll 12
    for (size_t k = 0; k < (size_t)FCP_TILE * PAIR; k++) {
        double *sum = sums + k / PAIR * FCP_PANEL + k % PAIR * LANES;
        lanes_store(parity ? tile[k] : tile[k] + lanes_load(sum), sum);
    }
}

static void take_moments(const double *rows, size_t count, const double *polynomials,
                         double *moments) {
    for (size_t lane = 0; lane < FCP_PANEL; lane += (size_t)PAIR * LANES) {
        multiply_tile(1, rows + lane, count, polynomials, FCP_MOMENTS, moments + lane);
        multiply_tile(-1, rows + lane, count, polynomials + FCP_TILE, FCP_MOMENTS,
                      moments + (size_t)FCP_TILE * FCP_PANEL + lane);
    }
}

static void project(const double *rows, size_t count, const double *weights, size_t width,
                    double *sums) {
    for (size_t column = 0; column < width; column += FCP_TILE) {
        for (size_t lane = 0; lane < FCP_PANEL; lane += (size_t)PAIR * LANES) {
            multiply_tile(0, rows + lane, count, weights + column, width,
                          sums + column * FCP_PANEL + lane);
        }
    }
}

const fcp_stream_kernels FCP_ISA_NAME(fcp_stream_kernel) = {gather, take_moments, project};
