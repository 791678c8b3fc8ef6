/* Vectors of doubles as wide as the instruction set of the file that includes this. They may be
 * read and written at any address. */
#ifndef FCP_CORE_DOUBLES_H
#define FCP_CORE_DOUBLES_H

#include <stddef.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define FCP_DOUBLE_LANES ((size_t)8)
#define FCP_FUSED _mm512_fmadd_pd
#elif defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#define FCP_DOUBLE_LANES ((size_t)4)
#define FCP_FUSED _mm256_fmadd_pd
#else
#define FCP_DOUBLE_LANES ((size_t)2)
#define FCP_FUSED(a, b, c) ((a) * (b) + (c))
#endif

#define UNROLLED _Pragma("GCC unroll 16")

typedef double doubles __attribute__((vector_size(FCP_DOUBLE_LANES * sizeof(double)),
                                      aligned(sizeof(double)), may_alias));

static inline doubles load(const double *values) {
    return *(const doubles *)values;
}

static inline void store(double *values, doubles vector) {
    *(doubles *)values = vector;
}

static inline doubles spread(double value) {
    return value - (doubles){0};
}

/* a b + c */
static inline doubles fused(doubles a, doubles b, doubles c) {
    return FCP_FUSED(a, b, c);
}

static inline double total(doubles vector) {
    double sum = 0;
    UNROLLED
    for (size_t lane = 0; lane < FCP_DOUBLE_LANES; lane++) {
        sum += vector[lane];
    }
    return sum;
}

#endif
