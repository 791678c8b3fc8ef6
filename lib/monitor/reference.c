#include "monitor/reference.h"

#include "core/error.h"
#include "core/vector.h"
#include "prepare/sample.h"

#include <math.h>

/* Past this the training is too short for its dependence, and no factor mends that. */
static const double LARGEST_MEAN_SHARE = 0.2;

static fcovcp_status check_variation(const double *rows, size_t count, size_t size,
                                     double magnitude) {
    for (size_t i = 1; i < count; i++) {
        if (fcp_rows_differ(rows + i * size, rows, size, magnitude)) {
            return FCOVCP_OK;
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_FLAT, "the training epochs do not vary in this band");
}

/* About their own mean, m centred `rows` have the covariance (1 - tau/m) C and later ones have
 * (1 + tau/m) C, where tau is their correlation time, here that of a first-order autoregression.
 * This is the factor that makes the two alike. */
static double centring_factor(const double *rows, size_t count, size_t size) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const double phi =
        vector->dot(rows, rows + size, (count - 1) * size) / vector->dot(rows, rows, count * size);
    const double share = fmin((1 + phi) / (1 - phi) / (double)count, LARGEST_MEAN_SHARE);
    return sqrt((1 + share) / (1 - share));
}

/* A map flatters the epochs that it was fitted to: whitened, they are whiter than any to come,
 * which would look like a change. So the first third fits the maps, and is then `set_aside`. */
static fcovcp_status fit_steps(const fcp_prepare_options *options, double *rows, size_t count,
                               fcp_preparation *preparation, size_t *set_aside) {
    const size_t size = preparation->size;
    FCP_TRY(fcp_fit_normalising(preparation, rows, count));
    if (options->outliers == FCOVCP_OUTLIERS_CAP) {
        FCP_TRY(fcp_fit_cap(preparation, rows, count));
    }
    const fcp_prepare_options maps = {.components =
                                          options->components < size ? options->components : 0,
                                      .whiten = options->whiten};
    *set_aside = maps.components > 0 || maps.whiten ? count / 3 : 0;
    if (*set_aside == 0) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_fit_centring(preparation, rows, *set_aside));
    const fcp_stacked_rows stacked = {{rows, *set_aside, size, 0}, &size, 1};
    fcp_features reduced;
    return fcp_fit_reduction(preparation, &maps, &stacked, &reduced);
}

fcovcp_status fcp_reference_fit(const fcp_prepare_options *options, int correction, double *rows,
                                size_t count, double magnitude, fcp_preparation *preparation,
                                fcp_reference *reference) {
    FCP_TRY(check_variation(rows, count, preparation->size, magnitude));
    FCP_SCRATCH(scratch);
    double *copy = fcp_arena_copy(&scratch, rows, count * preparation->size, sizeof *rows);
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t set_aside = 0;
    FCP_TRY(fit_steps(options, copy, count, preparation, &set_aside));
    rows += set_aside * preparation->size;
    count -= set_aside;
    fcp_preparation_apply(preparation, rows, count, copy);
    FCP_TRY(fcp_fit_centring(preparation, rows, count));
    const size_t size = preparation->prepared_size;
    const double factor = correction ? centring_factor(rows, count, size) : 1;
    for (size_t i = 0; i < count * size; i++) {
        rows[i] *= factor;
    }
    *reference = (fcp_reference){{rows, count, size, 1}, factor};
    return FCOVCP_OK;
}
