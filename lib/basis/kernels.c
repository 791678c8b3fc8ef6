#include "basis/kernels.h"

#include "basis/lanes.h"

#include <math.h>

enum {
    /* How many frames ahead memory is asked for. */
    AHEAD = 16
};

/* The last vector of `count` items overlaps the one before it. */
ALWAYS_INLINE size_t within(size_t first, size_t count) {
    return first + LANES <= count ? first : count - LANES;
}

/* Reads interleaved frames in order, a square of frames and channels at a time. */
ALWAYS_INLINE void load_frames(fcovcp_sample_type type, fcp_samples from, size_t count,
                               size_t points, size_t pitch, double *rows) {
    for (size_t next_point = 0; next_point < points; next_point += LANES) {
        const size_t j = within(next_point, points);
        for (size_t next_curve = 0; next_curve < count; next_curve += LANES) {
            const size_t i = within(next_curve, count);
            lanes square[LANES];
#pragma GCC unroll 8
            for (size_t k = 0; k < LANES; k++) {
                square[k] = lanes_at(from.start, type, i + (j + k) * from.point_stride);
            }
            lanes_transpose(square);
#pragma GCC unroll 8
            for (size_t k = 0; k < LANES; k++) {
                lanes_store(square[k], rows + (i + k) * pitch + j);
            }
        }
    }
}

ALWAYS_INLINE void load_as(fcovcp_sample_type type, fcp_samples from, size_t count, size_t points,
                           size_t pitch, double *rows) {
    if (from.curve_stride == 1 && count >= LANES && points >= LANES) {
        load_frames(type, from, count, points, pitch, rows);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t first = i * from.curve_stride;
        size_t j = 0;
        for (; from.point_stride == 1 && j + LANES <= points; j += LANES) {
            lanes_store(lanes_at(from.start, type, first + j), rows + i * pitch + j);
        }
        for (; j < points; j++) {
            rows[i * pitch + j] = fcp_sample_at(from.start, type, first + j * from.point_stride);
        }
    }
}

static void load(const fcp_samples *samples, size_t count, size_t points, size_t pitch,
                 double *rows) {
    WITH_TYPE(samples->type, load_as, *samples, count, points, pitch, rows);
}

static void widen(fcp_extremes *range, double low, double high) {
    range->low = low < range->low ? low : range->low;
    range->high = high > range->high ? high : range->high;
}

/* 0 x is NaN unless x is finite, and a sum keeps a NaN. */
static fcp_extremes scan(const double *curve, size_t points) {
    const lanes zeros = {0};
    lanes low = zeros + curve[0];
    lanes high = low;
    lanes poison = zeros;
    size_t j = 0;
    for (; j + (size_t)2 * LANES <= points; j += (size_t)2 * LANES) {
        const lanes a = lanes_load(curve + j);
        const lanes b = lanes_load(curve + j + LANES);
        low = lanes_min(low, lanes_min(a, b));
        high = lanes_max(high, lanes_max(a, b));
        poison += lanes_add_product(0 * a, 0, b);
    }
    fcp_extremes range = {curve[0], curve[0], 1};
    for (size_t lane = 0; lane < LANES; lane++) {
        widen(&range, low[lane], high[lane]);
        range.finite &= poison[lane] == 0;
    }
    for (; j < points; j++) {
        widen(&range, curve[j], curve[j]);
        range.finite &= isfinite(curve[j]) != 0;
    }
    return range;
}

/* Dividing the exponent by -3 gives y within 4% of x^(-1/3). Two cubic steps and one of Newton's on
 * x y^2 reach the last bit, without a division. The scaling lifts subnormal numbers. */
ALWAYS_INLINE lanes lanes_cube_root(lanes value) {
    const lanes x = value * 0x1p54;
    const lane_bits bits = (lane_bits)x;
    const lane_bits third = (bits << 1 >> 33) * 0x55555556 >> 32;
    lanes y = (lanes)((0x553EF0FF - third) << 32 | bits >> 63 << 63);
    for (int step = 0; step < 2; step++) {
        const lanes error = 1 - (x * y) * (y * y);
        y += (y * error) * (1.0 / 3 + 2.0 / 9 * error);
    }
    const lanes root = x * (y * y);
    return (root + (x - root * root * root) * (y * y * (1.0 / 3))) * 0x1p-18;
}

static void cube_root(const double *curve, size_t points, double centre, double *roots) {
    size_t j = 0;
    for (; j + LANES <= points; j += LANES) {
        lanes_store(lanes_cube_root(lanes_load(curve + j) - centre), roots + j);
    }
    lanes rest = {0};
    memcpy(&rest, curve + j, (points - j) * sizeof *curve);
    rest = lanes_cube_root(rest - centre);
    memcpy(roots + j, &rest, (points - j) * sizeof *roots);
}

static void shift(const double *curve, size_t points, double *shifted) {
    const double origin = curve[0];
    for (size_t j = 0; j < points; j++) {
        shifted[j] = curve[j] - origin;
    }
}

static void fold(const double *restrict curve, size_t points, double *restrict even,
                 double *restrict odd) {
    for (size_t j = 0; j < points / 2; j++) {
        const double front = curve[1 + j] - curve[0];
        const double back = curve[points - 1 - j] - curve[0];
        even[j] = front + back;
        odd[j] = front - back;
    }
}

/* A vector of curves that are being folded. */
typedef struct {
    lanes origin;
    lanes low;
    lanes high;
    lanes poison;
} column;

ALWAYS_INLINE void prefetch(fcp_samples from, fcovcp_sample_type type, size_t index) {
    __builtin_prefetch((const char *)from.start + index * fcp_sample_size(type));
}

/* Reads the frames from both ends towards the middle. */
ALWAYS_INLINE void fold_frames_as(fcovcp_sample_type type, fcp_samples from, size_t count,
                                  size_t points, column *columns, double *even, double *odd) {
    const size_t half = points / 2;
    for (size_t i = 0; i < count; i += LANES) {
        const lanes origin = lanes_at(from.start, type, i);
        columns[i / LANES] = (column){origin, origin, origin, 0 * origin};
    }
    for (size_t j = 0; j < half; j++) {
        const size_t ahead = j + AHEAD < half ? AHEAD * from.point_stride : 0;
        for (size_t i = 0; i < count; i += LANES) {
            const size_t front_index = i + (1 + j) * from.point_stride;
            const size_t back_index = i + (points - 1 - j) * from.point_stride;
            prefetch(from, type, front_index + ahead);
            prefetch(from, type, back_index - ahead);
            const lanes front = lanes_at(from.start, type, front_index);
            const lanes back = lanes_at(from.start, type, back_index);
            column *state = &columns[i / LANES];
            const lanes origin = state->origin;
            state->low = lanes_min(state->low, lanes_min(front, back));
            state->high = lanes_max(state->high, lanes_max(front, back));
            state->poison += lanes_add_product(0 * front, 0, back);
            lanes_store((front - origin) + (back - origin), even + fcp_panel_index(half, i, j));
            lanes_store((front - origin) - (back - origin), odd + fcp_panel_index(half, i, j));
        }
    }
}

static void fold_frames(const fcp_samples *samples, size_t count, size_t points,
                        fcp_extremes *extremes, double *even, double *odd) {
    column columns[FCP_MAX_GROUP / LANES];
    WITH_TYPE(samples->type, fold_frames_as, *samples, count, points, columns, even, odd);
    for (size_t i = 0; i < count; i++) {
        const column *state = &columns[i / LANES];
        const size_t lane = i % LANES;
        extremes[i] = (fcp_extremes){state->low[lane], state->high[lane], state->poison[lane] == 0};
    }
}

const fcp_basis_kernels FCP_ISA_NAME(fcp_basis_loops) = {load,  scan, cube_root,
                                                         shift, fold, fold_frames};
