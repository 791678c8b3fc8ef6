#include "cusum/path.h"

#include "core/check.h"
#include "core/error.h"
#include "core/rows.h"
#include "cusum/products.h"

#include <math.h>
#include <string.h>

enum {
    EPOCHS_BETWEEN_REPORTS = 16 * FCP_WALK_EPOCHS
};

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

/* Writes the squared norm of each partial sum of the rows less their `mean`. */
static fcovcp_status walk_rows(const fcp_features *features, const double *mean, double *norms) {
    const size_t size = features->size;
    FCP_SCRATCH(scratch);
    double *sum = fcp_arena_zeros(&scratch, 1, size);
    if (!sum) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_products_best()->walk_rows(features->rows, features->epochs, size, mean, sum, norms);
    return FCOVCP_OK;
}

/* The same for their outer products, which are never formed. */
static fcovcp_status walk_products(const fcp_features *features, const double *mean,
                                   const fcp_progress *progress, double *norms) {
    const size_t size = features->size;
    const size_t width = fcp_whole_lanes(size);
    FCP_SCRATCH(scratch);
    double *centre = fcp_arena_zeros(&scratch, width, width);
    double *sum = fcp_arena_zeros(&scratch, width, width);
    double *block = fcp_arena_zeros(&scratch, FCP_WALK_EPOCHS, width);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_product_unpack(mean, size, width, centre);
    for (size_t first = 0; first < features->epochs; first += FCP_WALK_EPOCHS) {
        if (first % EPOCHS_BETWEEN_REPORTS == 0) {
            FCP_TRY(fcp_progress_report(progress, (double)first / (double)features->epochs));
        }
        const size_t count = fcp_min(FCP_WALK_EPOCHS, features->epochs - first);
        for (size_t i = 0; i < count; i++) {
            memcpy(block + i * width, features->rows + (first + i) * size, size * sizeof *block);
        }
        fcp_products_best()->walk_products(block, count, size, centre, sum, norms + first);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_path_with_progress(const fcp_features *features, double gamma, double trim,
                                     const fcp_progress *progress, fcp_arena *arena,
                                     fcp_path *path) {
    const size_t epochs = features->epochs;
    FCP_SCRATCH(scratch);
    double *factors = fcp_arena_doubles(&scratch, epochs, 1);
    double *mean = fcp_arena_doubles(&scratch, 1, fcp_features_dimension(features));
    path->values = mean ? fcp_arena_doubles(arena, epochs, 1) : NULL;
    if (!path->values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_features_mean(features, 0, epochs, mean));
    FCP_TRY(features->products ? walk_products(features, mean, progress, path->values)
                               : walk_rows(features, mean, path->values));
    fcp_path_factors(epochs, gamma, trim, factors);
    fcp_path_finish(epochs, factors, path);
    return FCOVCP_OK;
}

fcovcp_status fcp_path_compute(const fcp_features *features, double gamma, double trim,
                               fcp_arena *arena, fcp_path *path) {
    return fcp_path_with_progress(features, gamma, trim, NULL, arena, path);
}

/* The squared norm of a partial sum is the sum of a leading square of the centred inner products,
 * K_ij - r_i - r_j + g, where r_i is the mean of row i and g that of all entries. */
fcovcp_status fcp_path_from_gram(const fcp_gram *gram, double gamma, double trim, fcp_arena *arena,
                                 fcp_path *path) {
    const size_t epochs = gram->epochs;
    FCP_SCRATCH(scratch);
    double *factors = fcp_arena_doubles(&scratch, epochs, 1);
    path->values = factors ? fcp_arena_doubles(arena, epochs, 1) : NULL;
    if (!path->values) {
        return FCOVCP_ERROR_MEMORY;
    }
    double overall = 0;
    fcp_rows_mean(gram->sums, epochs, 1, &overall);
    overall /= (double)epochs;
    double square = 0;
    /* The sum of r_j - g over j < i. */
    double earlier = 0;
    for (size_t i = 0; i < epochs; i++) {
        const double mean = gram->sums[i] / (double)epochs;
        square += 2 * (gram->left_sums[i] - (double)i * mean - earlier) +
                  (fcp_gram_row(gram, i)[i] - 2 * mean + overall);
        earlier += mean - overall;
        path->values[i] = fmax(square, 0);
    }
    fcp_path_factors(epochs, gamma, trim, factors);
    fcp_path_finish(epochs, factors, path);
    return FCOVCP_OK;
}
