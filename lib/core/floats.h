/* Vectors of floats as wide as the instruction set of the file that includes this. */
#ifndef FCP_CORE_FLOATS_H
#define FCP_CORE_FLOATS_H

#include <math.h>
#include <stdint.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define FCP_LANES 16
#define FCP_INTRINSIC(name) _mm512_##name##_ps
#elif defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#define FCP_LANES 8
#define FCP_INTRINSIC(name) _mm256_##name##_ps
#else
#define FCP_LANES 4
#endif

typedef float floats __attribute__((vector_size(4 * FCP_LANES)));
typedef uint32_t words __attribute__((vector_size(4 * FCP_LANES)));
typedef int32_t integers __attribute__((vector_size(4 * FCP_LANES)));

static inline floats splat(float value) {
    return value - (floats){0};
}

#ifdef FCP_INTRINSIC

static inline floats multiply_add(floats a, floats b, floats c) {
    return FCP_INTRINSIC(fmadd)(a, b, c);
}

static inline floats larger(floats a, floats b) {
    return FCP_INTRINSIC(max)(a, b);
}

static inline floats root(floats a) {
    return FCP_INTRINSIC(sqrt)(a);
}

#else

static inline floats multiply_add(floats a, floats b, floats c) {
    return a * b + c;
}

static inline floats larger(floats a, floats b) {
    integers first = a > b;
    return (floats)(((integers)a & first) | ((integers)b & ~first));
}

static inline floats root(floats a) {
    return (floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}

#endif

#endif
