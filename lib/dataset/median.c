/* The samples fall into strata of 2^level, and one of each is kept at random. When there are too
 * many strata, neighbours merge. The other samples are never read. */
#include "dataset/median.h"

#include "core/memory.h"
#include "core/order.h"

#include <math.h>

enum {
    MOST_KEPT = 65536
};

static void choose_next(fcp_median *median) {
    median->next = (uint64_t)median->count << median->level;
    if (median->level > 0 && median->count < MOST_KEPT) {
        median->next += fcp_random_bits(&median->random) >> (64 - median->level);
    }
}

static void merge_strata(fcp_median *median) {
    median->level++;
    median->random = fcp_random_start(FCP_DEFAULT_SEED, FCP_RANDOM_SURVEY, median->level);
    median->count /= 2;
    for (size_t i = 0; i < median->count; i++) {
        median->kept[i] = median->kept[2 * i + (fcp_random_bits(&median->random) >> 63)];
    }
    choose_next(median);
}

fcovcp_status fcp_median_show(fcp_median *median, const fcp_samples *samples, size_t count) {
    const uint64_t end = median->seen + count;
    double *kept = fcp_grow(median->kept, &median->capacity,
                            end < MOST_KEPT ? (size_t)end : MOST_KEPT, sizeof *kept);
    if (!kept) {
        return FCOVCP_ERROR_MEMORY;
    }
    median->kept = kept;
    while (median->next < end) {
        if (median->count == MOST_KEPT) {
            merge_strata(median);
        } else {
            const size_t point = (size_t)(median->next - median->seen);
            kept[median->count++] =
                fcp_sample_at(samples->start, samples->type, point * samples->point_stride);
            choose_next(median);
        }
    }
    median->seen = end;
    return FCOVCP_OK;
}

void fcp_median_settle(fcp_median *median) {
    size_t usable = 0;
    for (size_t i = 0; i < median->count; i++) {
        if (fabs(median->kept[i]) <= FCP_LARGEST_SAMPLE) {
            median->kept[usable++] = median->kept[i];
        }
    }
    const double value = usable > 0 ? fcp_quantile(median->kept, usable, 0.5) : 0;
    free(median->kept);
    *median = (fcp_median){.settled = usable > 0, .value = value};
}

void fcp_median_release(fcp_median *median) {
    free(median->kept);
    *median = (fcp_median){0};
}
