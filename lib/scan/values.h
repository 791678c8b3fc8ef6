/* The values of the features of features.h in the epochs of one chunk, for kernels.c alone. */
#ifndef FCP_SCAN_VALUES_H
#define FCP_SCAN_VALUES_H

#include "core/floats.h"
#include "core/memory.h"
#include "scan/features.h"

#include <string.h>

typedef int16_t shorts __attribute__((vector_size(2 * FCP_LANES)));

static inline floats load_shorts(const int16_t *values) {
#if defined(__AVX512F__)
    return _mm512_cvtepi32_ps(_mm512_cvtepi16_epi32(_mm256_loadu_si256((const void *)values)));
#elif defined(FCP_INTRINSIC)
    return _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(_mm_loadu_si128((const void *)values)));
#else
    shorts narrow;
    memcpy(&narrow, values, sizeof narrow);
    return __builtin_convertvector(__builtin_convertvector(narrow, integers), floats);
#endif
}

static inline floats load_floats(const float *values) {
    floats vector;
    memcpy(&vector, values, sizeof vector);
    return vector;
}

static inline floats lane_of(floats values, size_t lane) {
    return splat(values[lane]);
}

static inline floats only_where(integers mask, floats values) {
    return (floats)(mask & (integers)values);
}

static inline floats absolute(floats values) {
    return (floats)((words)values & 0x7FFFFFFFU);
}

/* For positive values: the exponent, and the series of log m = 2 atanh((m - 1) / (m + 1)). */
static inline floats logarithm(floats values) {
    const floats exponent = __builtin_convertvector(((integers)values >> 23) - 127, floats);
    const floats mantissa = (floats)(((words)values & 0x007FFFFFU) | 0x3F800000U);
    const floats s = (mantissa - 1) / (mantissa + 1);
    const floats square = s * s;
    const floats series = 2 + square * (2.0F / 3 + square * (2.0F / 5 + square * (2.0F / 7)));
    return multiply_add(s, series, exponent * 0.69314718F);
}

/* 1 / sqrt(values) to 0.2%, by a guess from the exponent and one step of Newton's method. */
static inline floats rough_inverse_root(floats values) {
    const floats guess = (floats)(0x5F3759DFU - ((words)values >> 1));
    return guess * (1.5F - 0.5F * values * guess * guess);
}

/* Epochs within one chunk, of the channels from `channel` on. */
typedef struct {
    const fcp_store *store;
    size_t first;
    size_t count;
    size_t channel;
} tile;

static inline const int16_t *bin_of(const tile *at, size_t band, size_t bin) {
    return fcp_store_bin(at->store, at->store->layout->bands[band].first_bin + bin, at->first) +
           at->channel;
}

static inline void level_values(const tile *at, const fcp_row *row, floats *out) {
    const size_t pitch = at->store->pitch;
    const size_t bands = at->store->layout->band_count;
    const float others = fcp_is_tilt(row->kind) ? -1.0F / (float)(bands - 1) : 0;
    memset(out, 0, at->count * sizeof *out);
    for (size_t band = 0; band < bands; band++) {
        const float weight = (band == row->band ? 1 : others) / (float)FCP_LEVEL_UNIT;
        const int16_t *levels = fcp_store_levels(at->store, band, at->first) + at->channel;
        for (size_t t = 0; weight != 0 && t < at->count; t++) {
            out[t] += weight * load_shorts(levels + t * pitch);
        }
    }
}

static inline void bin_values(const tile *at, const fcp_row *row, floats *out) {
    const size_t pitch = at->store->pitch;
    const int16_t *cosines = bin_of(at, row->band, row->index);
    const int16_t *sines = cosines + fcp_store_plane_size(at->store);
    const float *scales = fcp_store_scales(at->store, row->band, at->first) + at->channel;
    const float unit =
        sqrtf((float)fcp_min(at->store->layout->bands[row->band].bins, 4)) / (float)FCP_UNIT;
    for (size_t t = 0; t < at->count; t++) {
        const floats x = load_shorts(cosines + t * pitch);
        const floats y = load_shorts(sines + t * pitch);
        const floats power = multiply_add(x, x, multiply_add(y, y, splat(1)));
        if (row->kind == FCP_FEATURE_SPECTRUM) {
            out[t] = logarithm(power) + load_floats(scales + t * pitch);
        } else if (row->kind == FCP_FEATURE_SHARE) {
            out[t] = power * rough_inverse_root(power) * (unit * 2 / 0.886F);
        } else {
            out[t] =
                (row->part ? 2 * x * y : x * x - y * y) * rough_inverse_root(power) * (3 * unit);
        }
    }
}

static inline void pair_values(const tile *at, const fcp_row *row, floats *out) {
    const size_t pitch = at->store->pitch;
    const int16_t *first = bin_of(at, row->band, 0) + row->index * fcp_store_plane_size(at->store);
    const int16_t *second = bin_of(at, row->band, 0) + row->part * fcp_store_plane_size(at->store);
    const float unit =
        2 * (float)at->store->layout->bands[row->band].bins / (float)FCP_UNIT / (float)FCP_UNIT;
    for (size_t t = 0; t < at->count; t++) {
        out[t] = load_shorts(first + t * pitch) * load_shorts(second + t * pitch) * unit;
    }
}

static inline void envelope_values(const tile *at, const fcp_row *row, floats *out) {
    const size_t pitch = at->store->pitch;
    const size_t plane = fcp_store_plane_size(at->store);
    const size_t bins = at->store->layout->bands[row->band].bins;
    const float sign = row->part ? -1 : 1;
    for (size_t t = 0; t < at->count; t++) {
        floats cosines = {0};
        floats sines = {0};
        const int16_t *own = bin_of(at, row->band, 0) + t * pitch;
        for (size_t j = 0; j + row->index < bins; j++, own += 2 * plane) {
            const int16_t *later = own + 2 * row->index * plane;
            cosines =
                multiply_add(load_shorts(own), load_shorts(later + row->part * plane), cosines);
            sines = multiply_add(load_shorts(own + plane),
                                 load_shorts(later + (1 - row->part) * plane), sines);
        }
        out[t] = (cosines + sign * sines) * (3.0F / (float)FCP_UNIT / (float)FCP_UNIT);
    }
}

static inline void row_values(const tile *at, const fcp_row *row, floats *out) {
    if (fcp_what_of(row->kind) == FCOVCP_WHAT_POWER) {
        level_values(at, row, out);
    } else if (row->kind == FCP_FEATURE_PAIR) {
        pair_values(at, row, out);
    } else if (row->kind == FCP_FEATURE_ENVELOPE) {
        envelope_values(at, row, out);
    } else {
        bin_values(at, row, out);
    }
}

/* The real and imaginary parts of the coupling with each of `others` channels, all in one pass over
 * the bins. The others lie within one vector, from the first row's. Where this is inlined `others`
 * is a constant, so that the sums stay in registers. */
__attribute__((always_inline)) static inline void
coupling_values(const tile *at, const fcp_row *rows, size_t others, floats (*out)[FCP_CHUNK]) {
    const size_t pitch = at->store->pitch;
    const size_t plane = fcp_store_plane_size(at->store);
    const size_t bins = at->store->layout->bands[rows->band].bins;
    for (size_t t = 0; t < at->count; t++) {
        const int16_t *own = bin_of(at, rows->band, 0) + t * pitch;
        const int16_t *other = own - at->channel + rows->index;
        floats real[FCP_LANES / 2] = {{0}};
        floats imaginary[FCP_LANES / 2] = {{0}};
        for (size_t j = 0; j < 2 * bins * plane; j += 2 * plane) {
            /* The next epoch's, from the second cache into the first. */
            __builtin_prefetch(own + j + pitch + FCP_LANES);
            __builtin_prefetch(own + j + plane + pitch + FCP_LANES);
            __builtin_prefetch(other + j + pitch);
            __builtin_prefetch(other + j + plane + pitch);
            const floats x = load_shorts(own + j);
            const floats y = load_shorts(own + j + plane);
            const floats cosines = load_shorts(other + j);
            const floats sines = load_shorts(other + j + plane);
#pragma GCC unroll 8
            for (size_t i = 0; i < others; i++) {
                const floats cosine = lane_of(cosines, i);
                const floats sine = lane_of(sines, i);
                real[i] = multiply_add(x, cosine, multiply_add(y, sine, real[i]));
                imaginary[i] = multiply_add(y, cosine, multiply_add(-x, sine, imaginary[i]));
            }
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < others; i++) {
            out[2 * i][t] = real[i] * (2.0F / (float)FCP_UNIT / (float)FCP_UNIT);
            out[2 * i + 1][t] = imaginary[i] * (2.0F / (float)FCP_UNIT / (float)FCP_UNIT);
        }
    }
}

#endif
