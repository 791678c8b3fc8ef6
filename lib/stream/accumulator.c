#include "stream/accumulator.h"

#include <math.h>
#include <string.h>

fcovcp_status fcp_accumulator_init(fcp_accumulator *accumulator, const fcp_weights *weights,
                                   size_t channels, fcp_arena *arena) {
    const fcp_isa isa = fcp_isa_best();
    const size_t padded = fcp_padded(channels);
    fcp_accumulator made = {.kernels = FCP_ISA_CHOOSE(isa, fcp_stream_kernel),
                            .weights = weights,
                            .channels = channels,
                            .block_frames = fcp_max(weights->smooth_frames, FCP_PLAIN_FRAMES)};
    made.ranges = fcp_arena_take(arena, padded / FCP_PANEL, sizeof *made.ranges);
    made.blocks = fcp_arena_zeros(arena, padded, made.block_frames);
    made.sections = fcp_arena_zeros(arena, padded, FCP_SECTION_MOMENTS);
    made.sums = fcp_arena_zeros(arena, padded, weights->width);
    if (!made.sums) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(made.ranges, 0, padded / FCP_PANEL * sizeof *made.ranges);
    *accumulator = made;
    return FCOVCP_OK;
}

static void begin_epoch(const fcp_frames *frames, fcp_patch patch, fcp_panel_range *range) {
    for (size_t lane = 0; lane < FCP_PANEL; lane++) {
        const size_t channel = patch.channel + fcp_min(lane, patch.width - 1);
        range->reference[lane] = fcp_sample_at(fcp_frames_channel(frames, channel), frames->type,
                                               patch.first * frames->frame_stride);
        range->spread[lane] = 0;
    }
}

/* Takes in the full `block` of the panel that begins at `channel`. */
static void sum_block(const fcp_accumulator *accumulator, fcp_weighted_block block,
                      size_t channel) {
    const fcp_stream_kernels *kernels = accumulator->kernels;
    const fcp_weights *weights = accumulator->weights;
    const double *own = weights->rows + block.row * weights->width;
    const double *rows = accumulator->blocks + channel * accumulator->block_frames;
    double *section = accumulator->sections + channel * FCP_SECTION_MOMENTS;
    double *sums = accumulator->sums + channel * weights->width;
    if (block.start == 0) {
        memset(sums, 0, weights->width * FCP_PANEL * sizeof *sums);
    }
    if (!block.is_smooth) {
        kernels->project(rows, block.frames, own, weights->width, sums);
        return;
    }
    if (block.place == 0) {
        memset(section, 0, sizeof *section * FCP_SECTION_MOMENTS * FCP_PANEL);
    }
    _Alignas(64) double moments[FCP_MOMENTS * FCP_PANEL];
    kernels->moments(rows, block.frames, weights->block_polynomials, moments);
    kernels->project(moments, FCP_MOMENTS,
                     weights->merging + block.place * FCP_MOMENTS * FCP_SECTION_MOMENTS,
                     FCP_SECTION_MOMENTS, section);
    if (block.place + 1 == FCP_SECTION_BLOCKS) {
        kernels->project(section, FCP_SECTION_MOMENTS, own, weights->width, sums);
    }
}

void fcp_accumulator_add(fcp_accumulator *accumulator, size_t position, const fcp_frames *frames,
                         size_t first, size_t count) {
    const size_t channels = accumulator->channels;
    while (count > 0) {
        const fcp_weighted_block block = fcp_weights_block(accumulator->weights, position);
        const size_t waiting = position - block.start;
        const size_t taken = fcp_min(count, block.frames - waiting);
        for (size_t c = 0; c < channels; c += FCP_PANEL) {
            const fcp_patch patch = {first, taken, c, fcp_min(FCP_PANEL, channels - c)};
            fcp_panel_range *range = &accumulator->ranges[c / FCP_PANEL];
            double *rows = accumulator->blocks + c * accumulator->block_frames;
            if (position == 0) {
                begin_epoch(frames, patch, range);
            }
            accumulator->kernels->gather(frames, patch, range, rows + waiting * FCP_PANEL);
            if (waiting + taken == block.frames) {
                sum_block(accumulator, block, c);
            }
        }
        first += taken;
        count -= taken;
        position += taken;
    }
}

/* A sample that is not finite spoils every sum, so the samples need no check of their own. */
fcp_epoch_state fcp_accumulator_result(const fcp_accumulator *accumulator, size_t channel,
                                       double *magnitude, double *coefficients) {
    const fcp_weights *weights = accumulator->weights;
    const fcp_panel_range *range = &accumulator->ranges[channel / FCP_PANEL];
    const double spread = range->spread[channel % FCP_PANEL];
    const double reference = range->reference[channel % FCP_PANEL];
    *magnitude = fabs(reference) + spread;
    int usable = isfinite(*magnitude);
    for (size_t column = 0; column < weights->columns; column++) {
        const double sum = accumulator->sums[fcp_panel_index(weights->width, channel, column)];
        coefficients[column] = sum + reference * weights->gains[column];
        usable &= isfinite(coefficients[column]) != 0;
    }
    if (!usable) {
        memset(coefficients, 0, weights->columns * sizeof *coefficients);
        *magnitude = 0;
        return FCP_EPOCH_UNUSABLE;
    }
    return spread > 0 ? FCP_EPOCH_VARIES : FCP_EPOCH_FLAT;
}
