#include "stream/kernels.h"

#include "core/memory.h"

#include <math.h>

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif

typedef double vector __attribute__((vector_size(LANES * sizeof(double)), may_alias));

/* Independent sums in flight, which hide the latency of an addition. */
enum {
    TILE = 8,
    PHASES = 4
};

#define ALWAYS_INLINE static inline __attribute__((always_inline))

ALWAYS_INLINE double sample_at(const void *samples, fcovcp_sample_type type, size_t index) {
    switch (type) {
    case FCOVCP_SAMPLE_FLOAT:
        return ((const float *)samples)[index];
    case FCOVCP_SAMPLE_INT16:
        return ((const int16_t *)samples)[index];
    case FCOVCP_SAMPLE_INT32:
        return ((const int32_t *)samples)[index];
    default:
        return ((const double *)samples)[index];
    }
}

/* Inlined with a constant `type`, so that each gets its own vector loop. */
ALWAYS_INLINE void convert_as(fcovcp_sample_type type, fcp_frames frames, size_t first,
                              size_t count, size_t channels, double *restrict block) {
    const size_t start = first * frames.frame_stride;
    const int adjacent = frames.channel_stride == 1 || channels == 1;
    if (adjacent && frames.frame_stride == channels) {
        channels *= count;
        count = 1;
    }
    for (size_t frame = 0; frame < count; frame++, block += channels) {
        const size_t at = start + frame * frames.frame_stride;
        if (adjacent) {
            for (size_t c = 0; c < channels; c++) {
                block[c] = sample_at(frames.samples, type, at + c);
            }
        } else {
            for (size_t c = 0; c < channels; c++) {
                block[c] = sample_at(frames.samples, type, at + c * frames.channel_stride);
            }
        }
    }
}

static void convert(const fcp_frames *frames, size_t first, size_t count, size_t channels,
                    double *block) {
    switch (frames->type) {
    case FCOVCP_SAMPLE_FLOAT:
        convert_as(FCOVCP_SAMPLE_FLOAT, *frames, first, count, channels, block);
        break;
    case FCOVCP_SAMPLE_INT16:
        convert_as(FCOVCP_SAMPLE_INT16, *frames, first, count, channels, block);
        break;
    case FCOVCP_SAMPLE_INT32:
        convert_as(FCOVCP_SAMPLE_INT32, *frames, first, count, channels, block);
        break;
    default:
        convert_as(FCOVCP_SAMPLE_DOUBLE, *frames, first, count, channels, block);
    }
}

static void centre(double *restrict values, size_t count, const double *restrict reference,
                   size_t period, double *restrict spread) {
    for (size_t start = 0; start < count; start += period) {
        const size_t length = fcp_min(period, count - start);
        for (size_t i = 0; i < length; i++) {
            values[start + i] -= reference[i];
            const double size = fabs(values[start + i]);
            spread[i] = size > spread[i] ? size : spread[i];
        }
    }
}

/* One vector of columns for TILE channels, which share each load of the weights. */
static void project_tile(const double *block, size_t count, size_t channels, const double *weights,
                         size_t width, double *sums) {
    vector parts[TILE] = {{0}};
    for (size_t frame = 0; frame < count; frame++) {
        const vector weight = *(const vector *)(weights + frame * width);
        for (size_t c = 0; c < TILE; c++) {
            parts[c] += weight * block[frame * channels + c];
        }
    }
    for (size_t c = 0; c < TILE; c++) {
        *(vector *)(sums + c * width) += parts[c];
    }
}

/* One vector of columns for one channel, whose frames are dealt to PHASES sums. */
static void project_channel(const double *block, size_t count, size_t channels,
                            const double *weights, size_t width, double *sums) {
    vector parts[PHASES] = {{0}};
    size_t frame = 0;
    for (; frame + PHASES <= count; frame += PHASES) {
        for (size_t phase = 0; phase < PHASES; phase++) {
            const size_t at = frame + phase;
            parts[phase] += *(const vector *)(weights + at * width) * block[at * channels];
        }
    }
    vector total = (parts[0] + parts[1]) + (parts[2] + parts[3]);
    for (; frame < count; frame++) {
        total += *(const vector *)(weights + frame * width) * block[frame * channels];
    }
    *(vector *)sums += total;
}

static void project(const double *block, size_t count, size_t channels, const double *weights,
                    size_t width, double *sums) {
    size_t c = 0;
    for (; c + TILE <= channels; c += TILE) {
        for (size_t column = 0; column < width; column += LANES) {
            project_tile(block + c, count, channels, weights + column, width,
                         sums + c * width + column);
        }
    }
    for (; c < channels; c++) {
        for (size_t column = 0; column < width; column += LANES) {
            project_channel(block + c, count, channels, weights + column, width,
                            sums + c * width + column);
        }
    }
}

const fcp_stream_kernels FCP_ISA_NAME(fcp_stream_kernel) = {convert, centre, project};
