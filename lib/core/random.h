/* Random numbers keyed by seed and replicate, so that no result depends on the thread count. */
#ifndef FCP_CORE_RANDOM_H
#define FCP_CORE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

enum {
    FCP_DEFAULT_SEED = 1
};

/* Each use of a seed has its own key, so that data and null draws from one seed are independent. */
typedef enum {
    FCP_RANDOM_NULL = 1,
    FCP_RANDOM_SIMULATION = 2,
    FCP_RANDOM_RESAMPLING = 3,
    FCP_RANDOM_ERROR_LAW = 4,
    FCP_RANDOM_SURVEY = 5,
    FCP_RANDOM_MONITOR = 6,
    FCP_RANDOM_TEST = 7,
    FCP_RANDOM_LANCZOS = 20
} fcp_random_use;

/* 256 bits of Philox4x64 for the counter (first, second). */
void fcp_philox(uint64_t seed, fcp_random_use use, uint64_t first, uint64_t second,
                uint64_t bits[4]);

/* xoshiro256++, started from Philox. */
typedef struct {
    uint64_t state[4];
    double spare_normal;
    int has_spare;
} fcp_random;

fcp_random fcp_random_start(uint64_t seed, fcp_random_use use, uint64_t replicate);
uint64_t fcp_random_bits(fcp_random *random);
/* In (0, 1). */
double fcp_random_uniform(fcp_random *random);
/* In 0..count-1. */
size_t fcp_random_index(fcp_random *random, size_t count);
/* `count` numbers in 0..limit-1, for a `limit` below 2^32. */
void fcp_random_indices(fcp_random *random, size_t limit, size_t count, size_t *indices);
double fcp_random_normal(fcp_random *random);

#endif
