/* The widest vector of doubles that the instruction set being compiled has. */
#ifndef FCP_BASIS_LANES_H
#define FCP_BASIS_LANES_H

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

#endif
