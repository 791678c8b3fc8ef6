/* Random vectors. Each lane is a generator of its own, so a replicate gets the same bits at any
 * vector width. */
#ifndef FCP_NULL_VARIATES_H
#define FCP_NULL_VARIATES_H

#include "core/floats.h"
#include "core/random.h"

/* xoshiro128++ */
typedef struct {
    words state[4];
} generator;

/* For the replicates from `first`, which is even: a Philox block starts two of them. */
static inline generator start_generator(uint64_t seed, uint64_t first) {
    generator random = {0};
    for (unsigned lane = 0; lane < FCP_LANES; lane += 2) {
        uint64_t bits[4];
        fcp_philox(seed, FCP_RANDOM_NULL, (first + lane) / 2, 0, bits);
        for (int i = 0; i < 4; i++) {
            random.state[i][lane] = (uint32_t)bits[i];
            random.state[i][lane + 1] = (uint32_t)(bits[i] >> 32U);
        }
    }
    return random;
}

static inline words rotate(words bits, unsigned count) {
    return (bits << count) | (bits >> (32U - count));
}

static inline words next_bits(generator *random) {
    words *state = random->state;
    words bits = rotate(state[0] + state[3], 7) + state[0];
    words shifted = state[1] << 9U;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return bits;
}

/* A new generator. The product breaks the linear relation between its state and its parent's. */
static inline generator spawn_generator(generator *parent) {
    generator child;
    for (int i = 0; i < 4; i++) {
        words bits = next_bits(parent) * 0x9E3779B1U;
        child.state[i] = bits ^ (bits >> 16U);
    }
    return child;
}

/* -2 log U for a uniform U >= 2^-31. With U = 2^e m and m near 1, log m = 2 atanh((m-1)/(m+1)). */
static inline floats next_chi_square_2(generator *random) {
    const int32_t root_half = 0x3F3504F3;
    floats scaled = __builtin_convertvector((integers)((next_bits(random) >> 1U) | 1U), floats);
    integers offset = (integers)scaled - root_half;
    floats halvings = __builtin_convertvector(31 - (offset >> 23), floats);
    floats mantissa = (floats)((offset & 0x7FFFFF) + root_half);
    floats ratio = (mantissa - 1) / (mantissa + 1);
    floats square = ratio * ratio;
    floats series = multiply_add(square, splat(-4.0F / 7), splat(-4.0F / 5));
    series = multiply_add(square, series, splat(-4.0F / 3));
    series = multiply_add(square, series, splat(-4));
    return multiply_add(ratio, series, halvings * (float)(2 * M_LN2));
}

/* Box and Muller's pair. The angle covers half a turn, where Taylor's series is good to 4e-6, and
 * the lowest bit chooses the half. */
static inline void next_normals(generator *random, floats pair[2]) {
    floats radius = root(next_chi_square_2(random));
    words bits = next_bits(random);
    radius = (floats)((words)radius ^ (bits << 31U));
    floats angle = __builtin_convertvector((integers)bits, floats) * (float)(M_PI * 0x1p-32);
    floats square = angle * angle;
    floats sine = multiply_add(square, splat(1.0F / 362880), splat(-1.0F / 5040));
    sine = multiply_add(square, sine, splat(1.0F / 120));
    sine = multiply_add(square, sine, splat(-1.0F / 6));
    sine = multiply_add(square, sine, splat(1));
    floats cosine = multiply_add(square, splat(-1.0F / 3628800), splat(1.0F / 40320));
    cosine = multiply_add(square, cosine, splat(-1.0F / 720));
    cosine = multiply_add(square, cosine, splat(1.0F / 24));
    cosine = multiply_add(square, cosine, splat(-0.5F));
    cosine = multiply_add(square, cosine, splat(1));
    pair[0] = radius * angle * sine;
    pair[1] = radius * cosine;
}

#endif
