#include "lrcov/residuals.h"

#include "core/error.h"
#include "core/rows.h"

#include <string.h>

enum {
    SHORTEST_BLOCK = 32,
    LONGEST_BLOCK = 256
};

fcovcp_status fcp_residuals_make(const fcp_features *features, size_t change, fcp_arena *arena,
                                 fcp_residuals *residuals) {
    const size_t dimension = fcp_features_dimension(features);
    double *means = fcp_arena_zeros(arena, 2, dimension);
    if (!means) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (change > 0) {
        FCP_TRY(fcp_features_mean(features, 0, change, means));
    }
    FCP_TRY(fcp_features_mean(features, change, features->epochs - change, means + dimension));
    *residuals = (fcp_residuals){*features, dimension, change, means, means + dimension};
    return FCOVCP_OK;
}

void fcp_residuals_get(const fcp_residuals *residuals, size_t first, size_t count, double *out) {
    const size_t dimension = residuals->dimension;
    const size_t present = fcp_min(count, residuals->features.epochs - first);
    const size_t early =
        first < residuals->change ? fcp_min(present, residuals->change - first) : 0;
    fcp_features_get(&residuals->features, first, present, out);
    fcp_rows_subtract(out, early, dimension, residuals->before);
    fcp_rows_subtract(out + early * dimension, present - early, dimension, residuals->after);
    memset(out + present * dimension, 0, (count - present) * dimension * sizeof *out);
}

double fcp_residuals_jump(const fcp_residuals *residuals) {
    double sum = 0;
    for (size_t j = 0; residuals->change > 0 && j < residuals->dimension; j++) {
        const double difference = residuals->before[j] - residuals->after[j];
        sum += difference * difference;
    }
    return sum;
}

/* A banded product wastes work in proportion to the block, and BLAS wants it long. */
size_t fcp_residuals_block(const fcp_residuals *residuals, size_t reach) {
    const size_t block = fcp_max(SHORTEST_BLOCK, reach);
    return fcp_min(fcp_min(block, LONGEST_BLOCK), residuals->features.epochs);
}
