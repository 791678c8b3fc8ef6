#include "results/keep_surfaces.h"

#include "core/linalg.h"
#include "core/rows.h"
#include "core/vector.h"
#include "lrcov/operator.h"

#include <math.h>

/* Of the largest: an eigenvalue below it is rounding, and its function means nothing. */
static const double LEAST_EIGENVALUE = 1e-10;

static fcovcp_status check_surface_size(size_t size) {
    if (size > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "surfaces of %zu coefficients are past the limit of %d: narrow the band, "
                        "or do without them",
                        size, FCOVCP_MAX_ORDER);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_keep_covariances(const fcp_sample *sample, const fcp_split *split,
                                   fcovcp_result *result) {
    const size_t size = sample->size;
    FCP_TRY(check_surface_size(size));
    double *both = fcp_arena_doubles(&result->arena, 2 * size, size);
    if (!both) {
        return FCOVCP_ERROR_MEMORY;
    }
    const size_t edges[] = {split->first, split->change, split->end};
    for (size_t side = 0; side < 2; side++) {
        const size_t count = edges[side + 1] - edges[side];
        fcp_self_product(FCP_TRANSPOSED, size, count, 1 / (double)count,
                         sample->rows + edges[side] * size, 0, both + side * size * size);
    }
    fcp_scale_by_power(both, 2 * size * size, 2 * sample->exponent);
    result->surface_size = size;
    result->before = both;
    result->after = both + size * size;
    return FCOVCP_OK;
}

/* Since rho v = Z' B Z v, the eigenfunction is sum_i a_i x_i, with a = B Z v centred on each side
 * of the change. That holds on both routes. */
static fcovcp_status epoch_weights(const fcp_estimator *estimator, const double *vector,
                                   double *weights) {
    FCP_TRY(fcp_features_project(&estimator->residuals.features, vector, weights));
    fcp_centre_sides(&estimator->residuals, weights);
    FCP_TRY(fcp_window_apply(estimator, weights, weights));
    fcp_centre_sides(&estimator->residuals, weights);
    return FCOVCP_OK;
}

/* `rows` are the tested ones, in the coordinates of the bases. */
static fcovcp_status eigenfunction(const fcp_estimator *estimator, const double *vector,
                                   const double *rows, size_t size, double *matrix) {
    const size_t epochs = estimator->residuals.features.epochs;
    FCP_SCRATCH(scratch);
    double *weights = fcp_arena_doubles(&scratch, epochs, 1);
    double *weighted = fcp_arena_zeros(&scratch, epochs, size);
    if (!weighted) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(epoch_weights(estimator, vector, weights));
    const fcp_vector_kernels *kernels = fcp_vector_best();
    for (size_t i = 0; i < epochs; i++) {
        kernels->add_scaled(weights[i], rows + i * size, size, weighted + i * size);
    }
    fcp_multiply(FCP_TRANSPOSED, FCP_PLAIN, size, size, epochs, 1, rows, weighted, 0, matrix);
    (void)fcp_scale_to_unit(matrix, size * size);
    const double norm = sqrt(kernels->dot(matrix, matrix, size * size));
    for (size_t i = 0; norm > 0 && i < size * size; i++) {
        matrix[i] /= norm;
    }
    fcp_fix_sign(matrix, size * size);
    return FCOVCP_OK;
}

fcovcp_status fcp_keep_eigenfunctions(const fcp_sample *sample, const fcp_test *test, size_t wanted,
                                      fcovcp_result *result) {
    const size_t size = sample->size;
    FCP_TRY(check_surface_size(size));
    FCP_SCRATCH(scratch);
    fcp_eigenpairs pairs;
    fcp_estimator estimator = test->calibration.estimator;
    if (!test->calibration.eigenvalues) {
        FCP_TRY(fcp_estimator_routed(&test->calibration.estimator, &scratch, &estimator));
    }
    FCP_TRY(fcp_estimator_eigenpairs(&estimator, wanted, &scratch, &pairs));
    const double *eigenvalues = pairs.values;
    size_t count = pairs.count;
    while (count > 0 && !(eigenvalues[count - 1] > LEAST_EIGENVALUE * fabs(eigenvalues[0]))) {
        count--;
    }
    double *returned = fcp_arena_doubles(&scratch, sample->map ? sample->epochs : 0, size);
    double *functions = returned ? fcp_arena_doubles(&result->arena, count * size, size) : NULL;
    if (!functions) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (sample->map) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, sample->epochs, size, sample->tested.size, 1,
                     sample->tested.rows, sample->map, 0, returned);
    }
    for (size_t d = 0; d < count; d++) {
        FCP_TRY(eigenfunction(&estimator, pairs.vectors + d * pairs.dimension,
                              sample->map ? returned : sample->rows, size,
                              functions + d * size * size));
    }
    result->surface_size = size;
    result->eigenfunctions = functions;
    result->eigenfunction_count = count;
    return FCOVCP_OK;
}
