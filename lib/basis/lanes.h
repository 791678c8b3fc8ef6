/* The widest vector of doubles that the instruction set being compiled has. */
#ifndef FCP_BASIS_LANES_H
#define FCP_BASIS_LANES_H

#include <fcovcp/common.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 8
#define INTRINSIC(name) _mm512_##name##_pd
#elif defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#define LANES 4
#define INTRINSIC(name) _mm256_##name##_pd
#else
#define LANES 2
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t lane_bits __attribute__((vector_size(LANES * sizeof(double))));

ALWAYS_INLINE lanes lanes_load(const double *from) {
    lanes value;
    memcpy(&value, from, sizeof value);
    return value;
}

ALWAYS_INLINE void lanes_store(lanes value, double *to) {
    memcpy(to, &value, sizeof value);
}

#ifdef INTRINSIC

ALWAYS_INLINE lanes lanes_add_product(lanes sum, double a, lanes b) {
    return INTRINSIC(fmadd)(INTRINSIC(set1)(a), b, sum);
}

ALWAYS_INLINE lanes lanes_min(lanes a, lanes b) {
    return INTRINSIC(min)(a, b);
}

ALWAYS_INLINE lanes lanes_max(lanes a, lanes b) {
    return INTRINSIC(max)(a, b);
}

#else

ALWAYS_INLINE lanes lanes_add_product(lanes sum, double a, lanes b) {
    return sum + a * b;
}

ALWAYS_INLINE lanes lanes_min(lanes a, lanes b) {
    return (lanes){a[0] < b[0] ? a[0] : b[0], a[1] < b[1] ? a[1] : b[1]};
}

ALWAYS_INLINE lanes lanes_max(lanes a, lanes b) {
    return (lanes){a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]};
}

#endif

/* Each set converts the other sample types, and zips a and b into a0 b0 a1 b1 ... */
#if LANES == 8

ALWAYS_INLINE lanes lanes_from_floats(const float *from) {
    return _mm512_cvtps_pd(_mm256_loadu_ps(from));
}

ALWAYS_INLINE lanes lanes_from_int32(const int32_t *from) {
    return _mm512_cvtepi32_pd(_mm256_loadu_si256((const void *)from));
}

ALWAYS_INLINE lanes lanes_from_int16(const int16_t *from) {
    return _mm512_cvtepi32_pd(_mm256_cvtepi16_epi32(_mm_loadu_si128((const void *)from)));
}

ALWAYS_INLINE void lanes_zip(lanes a, lanes b, lanes zipped[2]) {
    zipped[0] = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b);
    zipped[1] = _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b);
}

#elif LANES == 4

ALWAYS_INLINE lanes lanes_from_floats(const float *from) {
    return _mm256_cvtps_pd(_mm_loadu_ps(from));
}

ALWAYS_INLINE lanes lanes_from_int32(const int32_t *from) {
    return _mm256_cvtepi32_pd(_mm_loadu_si128((const void *)from));
}

ALWAYS_INLINE lanes lanes_from_int16(const int16_t *from) {
    return _mm256_cvtepi32_pd(_mm_cvtepi16_epi32(_mm_loadl_epi64((const void *)from)));
}

ALWAYS_INLINE void lanes_zip(lanes a, lanes b, lanes zipped[2]) {
    const lanes even = _mm256_unpacklo_pd(a, b);
    const lanes odd = _mm256_unpackhi_pd(a, b);
    zipped[0] = _mm256_permute2f128_pd(even, odd, 0x20);
    zipped[1] = _mm256_permute2f128_pd(even, odd, 0x31);
}

#else

ALWAYS_INLINE lanes lanes_from_floats(const float *from) {
    return (lanes){from[0], from[1]};
}

ALWAYS_INLINE lanes lanes_from_int32(const int32_t *from) {
    return (lanes){from[0], from[1]};
}

ALWAYS_INLINE lanes lanes_from_int16(const int16_t *from) {
    return (lanes){from[0], from[1]};
}

ALWAYS_INLINE void lanes_zip(lanes a, lanes b, lanes zipped[2]) {
    zipped[0] = (lanes){a[0], b[0]};
    zipped[1] = (lanes){a[1], b[1]};
}

#endif

/* Calls `loop` with the type as a constant, so that each type gets its own code. */
#define WITH_TYPE(type, loop, ...)                                                                 \
    switch (type) {                                                                                \
    case FCOVCP_SAMPLE_FLOAT:                                                                      \
        loop(FCOVCP_SAMPLE_FLOAT, __VA_ARGS__);                                                    \
        break;                                                                                     \
    case FCOVCP_SAMPLE_INT16:                                                                      \
        loop(FCOVCP_SAMPLE_INT16, __VA_ARGS__);                                                    \
        break;                                                                                     \
    case FCOVCP_SAMPLE_INT32:                                                                      \
        loop(FCOVCP_SAMPLE_INT32, __VA_ARGS__);                                                    \
        break;                                                                                     \
    default:                                                                                       \
        loop(FCOVCP_SAMPLE_DOUBLE, __VA_ARGS__);                                                   \
    }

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

/* Zipping the two halves of a square, log2(LANES) times over, transposes it. */
ALWAYS_INLINE void lanes_transpose(lanes square[LANES]) {
#pragma GCC unroll 3
    for (size_t round = 1; round < LANES; round *= 2) {
        lanes zipped[LANES];
#pragma GCC unroll 4
        for (size_t i = 0; i < LANES / 2; i++) {
            lanes_zip(square[i], square[LANES / 2 + i], zipped + 2 * i);
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; i++) {
            square[i] = zipped[i];
        }
    }
}

#endif
