#include "core/random.h"

#include "core/memory.h"

#include <math.h>

/* Random123's own check would import assert(). */
#define R123_ASSERT(condition) ((void)0)
#include <Random123/philox.h>

void fcp_philox(uint64_t seed, fcp_random_use use, uint64_t first, uint64_t second,
                uint64_t bits[4]) {
    philox4x64_ctr_t counter = {{first, second, 0, 0}};
    philox4x64_key_t key = {{seed, (uint64_t)use}};
    philox4x64_ctr_t block = philox4x64(counter, key);
    for (int i = 0; i < 4; i++) {
        bits[i] = block.v[i];
    }
}

fcp_random fcp_random_start(uint64_t seed, fcp_random_use use, uint64_t replicate) {
    fcp_random random = {0};
    fcp_philox(seed, use, replicate, 0, random.state);
    return random;
}

static uint64_t rotate(uint64_t bits, unsigned count) {
    return (bits << count) | (bits >> (64U - count));
}

uint64_t fcp_random_bits(fcp_random *random) {
    uint64_t *state = random->state;
    uint64_t bits = rotate(state[0] + state[3], 23) + state[0];
    uint64_t shifted = state[1] << 17U;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45);
    return bits;
}

double fcp_random_uniform(fcp_random *random) {
    return ((double)(fcp_random_bits(random) >> 12U) + 0.5) * 0x1p-52;
}

size_t fcp_random_index(fcp_random *random, size_t count) {
    return (size_t)(fcp_random_uniform(random) * (double)count);
}

void fcp_random_indices(fcp_random *random, size_t limit, size_t count, size_t *indices) {
    fcp_random local = *random;
    for (size_t i = 0; i < count; i += 2) {
        const uint64_t bits = fcp_random_bits(&local);
        indices[fcp_min(i + 1, count - 1)] = (size_t)((bits & UINT32_MAX) * limit >> 32U);
        indices[i] = (size_t)((bits >> 32U) * limit >> 32U);
    }
    *random = local;
}

/* Marsaglia's polar method, which gives two at a time. */
double fcp_random_normal(fcp_random *random) {
    if (random->has_spare) {
        random->has_spare = 0;
        return random->spare_normal;
    }
    for (;;) {
        double x = 2 * fcp_random_uniform(random) - 1;
        double y = 2 * fcp_random_uniform(random) - 1;
        double radius = x * x + y * y;
        if (radius < 1) {
            double scale = sqrt(-2 * log(radius) / radius);
            random->spare_normal = y * scale;
            random->has_spare = 1;
            return x * scale;
        }
    }
}
