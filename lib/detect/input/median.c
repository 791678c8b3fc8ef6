#include "detect/input/median.h"

#include "core/memory.h"
#include "core/order.h"

#include <math.h>

enum {
    MOST_KEPT = 65536,
    BLOCK = 256
};

static size_t kept_count(const fcp_median *median) {
    return median->seen < MOST_KEPT ? (size_t)median->seen : MOST_KEPT;
}

/* Li's reservoir algorithm L: the wait for the next sample that enters is geometric. */
static void draw_next(fcp_median *median) {
    median->chance *= exp(log(fcp_random_uniform(&median->random)) / MOST_KEPT);
    const double wait = log(fcp_random_uniform(&median->random)) / log1p(-median->chance);
    median->next = median->seen + (uint64_t)fmin(wait, 0x1p62);
}

static void consider(fcp_median *median, double value) {
    const uint64_t index = median->seen++;
    if (index >= MOST_KEPT) {
        if (index == median->next) {
            median->kept[fcp_random_index(&median->random, MOST_KEPT)] = value;
            draw_next(median);
        }
        return;
    }
    median->kept[index] = value;
    if (median->seen == MOST_KEPT) {
        median->random = fcp_random_start(FCP_DEFAULT_SEED, FCP_RANDOM_SURVEY, 0);
        median->chance = 1;
        draw_next(median);
    }
}

fcovcp_status fcp_median_show(fcp_median *median, const fcp_samples *samples, size_t count) {
    const size_t needed = fcp_min(kept_count(median) + fcp_min(count, MOST_KEPT), MOST_KEPT);
    double *kept = fcp_grow(median->kept, &median->capacity, needed, sizeof *kept);
    if (!kept) {
        return FCOVCP_ERROR_MEMORY;
    }
    median->kept = kept;
    const fcp_basis_kernels *kernels = fcp_basis_kernels_best();
    for (size_t first = 0; first < count; first += BLOCK) {
        double block[BLOCK];
        const size_t length = fcp_min(BLOCK, count - first);
        const fcp_samples part = fcp_samples_from(samples, 0, first);
        kernels->load(&part, 1, length, BLOCK, block);
        for (size_t j = 0; j < length; j++) {
            if (fabs(block[j]) <= FCP_LARGEST_SAMPLE) {
                consider(median, block[j]);
            }
        }
    }
    return FCOVCP_OK;
}

void fcp_median_settle(fcp_median *median) {
    if (median->seen > 0) {
        const double value = fcp_quantile(median->kept, kept_count(median), 0.5);
        free(median->kept);
        *median = (fcp_median){.settled = 1, .value = value};
    }
}

void fcp_median_release(fcp_median *median) {
    free(median->kept);
    *median = (fcp_median){0};
}
