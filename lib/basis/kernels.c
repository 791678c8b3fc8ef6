#include "basis/kernels.h"

#include "basis/lanes.h"

#include <math.h>

enum {
    /* The panels that one curve takes at a time, to hide the latency of its sums. */
    SOLO_PANELS = 4,
    /* Measured; the portable loop has no fused multiply-add. */
    SPEED = LANES == 2 ? 1 : LANES * 3 / 4
};

ALWAYS_INLINE lanes lanes_at(const void *start, fcovcp_sample_type type, size_t index) {
    switch (type) {
    case FCOVCP_SAMPLE_FLOAT:
        return lanes_from_floats((const float *)start + index);
    case FCOVCP_SAMPLE_INT16:
        return lanes_from_int16((const int16_t *)start + index);
    case FCOVCP_SAMPLE_INT32:
        return lanes_from_int32((const int32_t *)start + index);
    default:
        return lanes_load((const double *)start + index);
    }
}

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
    switch (samples->type) {
    case FCOVCP_SAMPLE_FLOAT:
        load_as(FCOVCP_SAMPLE_FLOAT, *samples, count, points, pitch, rows);
        break;
    case FCOVCP_SAMPLE_INT16:
        load_as(FCOVCP_SAMPLE_INT16, *samples, count, points, pitch, rows);
        break;
    case FCOVCP_SAMPLE_INT32:
        load_as(FCOVCP_SAMPLE_INT32, *samples, count, points, pitch, rows);
        break;
    default:
        load_as(FCOVCP_SAMPLE_DOUBLE, *samples, count, points, pitch, rows);
    }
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

/* One vector of each of `width` panels against `height` rows; the sums stay in registers. */
ALWAYS_INLINE void multiply_tile(size_t height, size_t width, const double *rows, size_t length,
                                 const double *panels, size_t columns, double *products) {
    const size_t pitch = fcp_pitch(length);
    lanes sums[FCP_BATCH] = {{0}};
    for (size_t j = 0; j < length; j++) {
#pragma GCC unroll 8
        for (size_t k = 0; k < height * width; k++) {
            sums[k] = lanes_add_product(sums[k], rows[k / width * pitch + j],
                                        lanes_load(panels + (k % width * length + j) * FCP_PANEL));
        }
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < height * width; k++) {
        lanes_store(sums[k], products + k / width * columns + k % width * FCP_PANEL);
    }
}

/* Takes `height` rows against as many panels at a time as fill the registers. */
ALWAYS_INLINE void multiply_rows(size_t height, const double *rows, size_t length,
                                 const double *panels, size_t size, double *products) {
    const size_t columns = fcp_padded(size);
    const size_t width = height > 2 ? FCP_BATCH / height : SOLO_PANELS;
    size_t first = 0;
    for (; first + width * FCP_PANEL <= size; first += width * FCP_PANEL) {
        for (size_t lane = 0; lane < FCP_PANEL; lane += LANES) {
            multiply_tile(height, width, rows, length, panels + first * length + lane, columns,
                          products + first + lane);
        }
    }
    for (; first < size; first += LANES) {
        multiply_tile(height, 1, rows, length, panels + fcp_panel_index(length, first, 0), columns,
                      products + first);
    }
}

static void multiply(const double *rows, size_t count, size_t length, const double *panels,
                     size_t size, double *products) {
    while (count > 0) {
        size_t height = 1;
        if (count >= FCP_BATCH) {
            multiply_rows(height = FCP_BATCH, rows, length, panels, size, products);
        } else if (count >= FCP_BATCH / 2) {
            multiply_rows(height = FCP_BATCH / 2, rows, length, panels, size, products);
        } else {
            multiply_rows(1, rows, length, panels, size, products);
        }
        rows += height * fcp_pitch(length);
        products += height * fcp_padded(size);
        count -= height;
    }
}

const fcp_basis_kernels FCP_ISA_NAME(fcp_basis_loops) = {SPEED, load, scan,    cube_root,
                                                         shift, fold, multiply};
