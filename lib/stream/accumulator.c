#include "stream/accumulator.h"

#include "core/error.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    /* A block holds about this many samples, so that it stays in the first cache. */
    BLOCK_SAMPLES = 2048,
    MIN_BLOCK_FRAMES = 16,
    MAX_BLOCK_FRAMES = 128,
    MIN_PERIOD = 32,
    /* 512 MB, all of which each epoch reads. */
    MAX_WEIGHTS = 1 << 26
};

fcovcp_status fcp_accumulator_init(fcp_accumulator *accumulator, size_t channels, size_t points,
                                   size_t columns, fcp_arena *arena) {
    if (fcp_times(points, columns) > MAX_WEIGHTS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "%zu coefficients from epochs of %zu samples are too many for a stream: "
                        "choose narrower bands or a shorter epoch",
                        columns, points);
    }
    const fcp_isa isa = fcp_isa_best();
    fcp_accumulator made = {
        .kernels = FCP_ISA_CHOOSE(isa, fcp_stream_kernel),
        .channels = channels,
        .points = points,
        .columns = columns,
        .width = (columns + FCP_STREAM_PANEL - 1) / FCP_STREAM_PANEL * FCP_STREAM_PANEL,
        .block_frames =
            fcp_min(fcp_max(BLOCK_SAMPLES / channels, MIN_BLOCK_FRAMES), MAX_BLOCK_FRAMES),
        .period = channels * (1 + (MIN_PERIOD - 1) / channels),
    };
    made.weights = fcp_arena_zeros(arena, points, made.width);
    made.gains = fcp_arena_zeros(arena, 1, columns);
    made.block = fcp_arena_zeros(arena, made.block_frames, channels);
    made.reference = fcp_arena_zeros(arena, 1, made.period);
    made.spread = fcp_arena_zeros(arena, 1, made.period);
    made.sums = fcp_arena_zeros(arena, channels, made.width);
    *accumulator = made;
    return made.sums ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

/* Detrending is a symmetric projection, so it may be applied to the weights in place of the data.
 */
void fcp_accumulator_set_column(fcp_accumulator *accumulator, size_t column, const double *weights,
                                fcovcp_detrend detrend) {
    const double points = (double)accumulator->points;
    const double middle = (points - 1) / 2;
    double sum = 0;
    double size = 0;
    double moment = 0;
    for (size_t j = 0; j < accumulator->points; j++) {
        sum += weights[j];
        size += fabs(weights[j]);
        moment += weights[j] * ((double)j - middle);
    }
    const double mean = detrend == FCOVCP_DETREND_NONE ? 0 : sum / points;
    const double slope =
        detrend == FCOVCP_DETREND_LINEAR ? moment * 12 / (points * (points * points - 1)) : 0;
    for (size_t j = 0; j < accumulator->points; j++) {
        accumulator->weights[j * accumulator->width + column] =
            weights[j] - mean - slope * ((double)j - middle);
    }
    /* A sum that is only rounding, as a harmonic's is, must not let the offset back in. */
    const int blind = detrend != FCOVCP_DETREND_NONE || fabs(sum) <= points * DBL_EPSILON * size;
    accumulator->gains[column] = blind ? 0 : sum;
}

static void begin_epoch(fcp_accumulator *accumulator) {
    const size_t channels = accumulator->channels;
    for (size_t i = 0; i < accumulator->period; i += channels) {
        memcpy(accumulator->reference + i, accumulator->block, channels * sizeof(double));
    }
    memset(accumulator->spread, 0, accumulator->period * sizeof(double));
    memset(accumulator->sums, 0, channels * accumulator->width * sizeof(double));
}

static void sum_block(fcp_accumulator *accumulator, size_t start, size_t frames) {
    if (start == 0) {
        begin_epoch(accumulator);
    }
    accumulator->kernels->centre(accumulator->block, frames * accumulator->channels,
                                 accumulator->reference, accumulator->period, accumulator->spread);
    accumulator->kernels->project(accumulator->block, frames, accumulator->channels,
                                  accumulator->weights + start * accumulator->width,
                                  accumulator->width, accumulator->sums);
}

void fcp_accumulator_add(fcp_accumulator *accumulator, size_t position, const fcp_frames *frames,
                         size_t first, size_t count) {
    const size_t channels = accumulator->channels;
    size_t waiting = position % accumulator->block_frames;
    while (count > 0) {
        const size_t taken = fcp_min(count, accumulator->block_frames - waiting);
        accumulator->kernels->convert(frames, first, taken, channels,
                                      accumulator->block + waiting * channels);
        first += taken;
        count -= taken;
        waiting += taken;
        position += taken;
        if (waiting == accumulator->block_frames || position == accumulator->points) {
            sum_block(accumulator, position - waiting, waiting);
            waiting = 0;
        }
    }
}

/* A sample that is not finite spoils every sum, so the samples need no check of their own. */
fcp_epoch_state fcp_accumulator_result(const fcp_accumulator *accumulator, size_t channel,
                                       double *magnitude, double *coefficients) {
    double spread = 0;
    for (size_t i = channel; i < accumulator->period; i += accumulator->channels) {
        spread = accumulator->spread[i] > spread ? accumulator->spread[i] : spread;
    }
    const double reference = accumulator->reference[channel];
    *magnitude = fabs(reference) + spread;
    const double *sums = accumulator->sums + channel * accumulator->width;
    int usable = isfinite(*magnitude);
    for (size_t column = 0; column < accumulator->columns; column++) {
        coefficients[column] = sums[column] + reference * accumulator->gains[column];
        usable &= isfinite(coefficients[column]) != 0;
    }
    if (!usable) {
        memset(coefficients, 0, accumulator->columns * sizeof *coefficients);
        *magnitude = 0;
        return FCP_EPOCH_UNUSABLE;
    }
    return spread > 0 ? FCP_EPOCH_VARIES : FCP_EPOCH_FLAT;
}
