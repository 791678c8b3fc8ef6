#include "cusum/path.h"

#include "core/check.h"
#include "core/error.h"
#include "core/rows.h"
#include "core/vector.h"

#include <math.h>

void fcp_path_factors(size_t epochs, double gamma, double trim, double *factors) {
    const size_t first = fcp_first_untrimmed(epochs, trim);
    const double n = (double)epochs;
    for (size_t k = 1; k <= epochs / 2; k++) {
        const double theta = (double)k / n;
        const double weight = gamma == 0 ? 1 : pow(theta * (1 - theta), gamma);
        factors[k - 1] = factors[epochs - k - 1] = k < first ? 0 : 1 / (n * weight);
    }
}

void fcp_path_finish(size_t epochs, const double *factors, fcp_path *path) {
    double sum = 0;
    double maximum = -1;
    size_t change = 0;
    for (size_t k = 1; k < epochs; k++) {
        const double value = path->values[k - 1] * factors[k - 1];
        path->values[k - 1] = value;
        sum += value;
        if (value > maximum && factors[k - 1] > 0) {
            maximum = value;
            change = k;
        }
    }
    *path = (fcp_path){path->values, change, maximum, sum / (double)epochs};
}

fcovcp_status fcp_path_compute(const fcp_features *features, double gamma, double trim,
                               fcp_arena *arena, fcp_path *path) {
    const size_t epochs = features->epochs;
    const size_t dimension = fcp_features_dimension(features);
    const size_t batch = fcp_features_batch(features);
    FCP_SCRATCH(scratch);
    double *factors = fcp_arena_doubles(&scratch, epochs, 1);
    double *rows = fcp_arena_doubles(&scratch, batch, dimension);
    double *mean = fcp_arena_doubles(&scratch, 1, dimension);
    double *sum = fcp_arena_zeros(&scratch, 1, dimension);
    path->values = sum ? fcp_arena_doubles(arena, epochs, 1) : NULL;
    if (!path->values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_features_mean(features, 0, epochs, mean));
    const fcp_vector_kernels *vector = fcp_vector_best();
    for (size_t first = 0; first < epochs; first += batch) {
        const size_t count = fcp_min(batch, epochs - first);
        fcp_features_get(features, first, count, rows);
        fcp_rows_subtract(rows, count, dimension, mean);
        for (size_t i = 0; i < count; i++) {
            path->values[first + i] = vector->accumulate(rows + i * dimension, dimension, sum);
        }
    }
    fcp_path_factors(epochs, gamma, trim, factors);
    fcp_path_finish(epochs, factors, path);
    return FCOVCP_OK;
}
