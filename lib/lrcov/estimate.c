#include "lrcov/estimate.h"

#include "core/error.h"
#include "core/linalg.h"
#include "lrcov/route.h"

#include <string.h>

/* A banded product wastes work in proportion to its rows, and a J x J update wants many. */
enum {
    FILTER_ROWS = 16,
    BLOCK_ROWS = 128
};

fcovcp_status fcp_estimator_of(const fcp_residuals *residuals, const fcp_window_rule *rule,
                               fcp_arena *arena, fcp_estimator *estimator) {
    estimator->residuals = *residuals;
    FCP_TRY(fcp_dependence_measure(residuals, &estimator->dependence));
    return fcp_window_make(rule, &estimator->dependence, residuals->features.epochs, arena,
                           &estimator->window);
}

fcovcp_status fcp_estimator_make(const fcp_features *features, size_t change,
                                 const fcp_window_rule *rule, fcp_arena *arena,
                                 fcp_estimator *estimator) {
    fcp_residuals residuals;
    FCP_TRY(fcp_residuals_make(features, change, arena, &residuals));
    return fcp_estimator_of(&residuals, rule, arena, estimator);
}

/* Sigma = Z' (B Z) for a banded B. A block of epochs at a time, so that Z is never stored, and only
 * one triangle, since the blocks' sum is symmetric. */
fcovcp_status fcp_estimator_matrix(const fcp_estimator *estimator, const fcp_progress *progress,
                                   double *matrix) {
    const fcp_residuals *residuals = &estimator->residuals;
    const size_t epochs = residuals->features.epochs;
    const size_t order = residuals->dimension;
    const size_t lags = estimator->window.lags;
    const size_t span = FILTER_ROWS + 2 * lags;
    FCP_SCRATCH(scratch);
    double *band = fcp_arena_zeros(&scratch, FILTER_ROWS, span);
    double *rows = fcp_arena_doubles(&scratch, BLOCK_ROWS + 2 * lags, order);
    double *filtered = fcp_arena_doubles(&scratch, BLOCK_ROWS, order);
    if (!filtered) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t h = 0; h <= lags; h++) {
        const double entry = estimator->window.entries[h];
        for (size_t i = 0; i < FILTER_ROWS; i++) {
            band[i * span + i + lags - h] = band[i * span + i + lags + h] = entry;
        }
    }
    memset(rows, 0, lags * order * sizeof *rows);
    for (size_t first = 0; first < epochs; first += BLOCK_ROWS) {
        FCP_TRY(fcp_progress_report(progress, (double)first / (double)epochs));
        /* Row `lags` is epoch `first`; those before epoch 0 stay zero. */
        const size_t earlier = fcp_min(first, lags);
        const size_t count = fcp_min(BLOCK_ROWS, epochs - first);
        const size_t padded = (count + FILTER_ROWS - 1) / FILTER_ROWS * FILTER_ROWS;
        fcp_residuals_get(residuals, first - earlier, earlier + padded + lags,
                          rows + (lags - earlier) * order);
        for (size_t i = 0; i < count; i += FILTER_ROWS) {
            fcp_multiply(FCP_PLAIN, FCP_PLAIN, FILTER_ROWS, order, span, 1, band, rows + i * order,
                         0, filtered + i * order);
        }
        fcp_lower_product(order, count, rows + lags * order, filtered, first > 0, matrix);
    }
    fcp_mirror_lower(order, matrix);
    return FCOVCP_OK;
}

fcovcp_status fcp_estimator_eigenvalues(const fcp_estimator *estimator,
                                        const fcp_progress *progress, double *values) {
    const size_t order = estimator->residuals.dimension;
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, order, order);
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_estimator_matrix(estimator, progress, matrix));
    return fcp_symmetric_eigen(order, matrix, 0, values);
}

fcovcp_status fcp_estimator_routed(const fcp_estimator *estimator, fcp_arena *arena,
                                   fcp_estimator *routed) {
    fcp_features features;
    FCP_TRY(fcp_route_take(&estimator->residuals.features, FCOVCP_ROUTE_AUTO, arena, &features));
    *routed = *estimator;
    return fcp_residuals_make(&features, estimator->residuals.change, arena, &routed->residuals);
}

fcovcp_status fcp_estimator_eigenpairs(const fcp_estimator *estimator, size_t wanted,
                                       fcp_arena *arena, fcp_eigenpairs *pairs) {
    const size_t order = estimator->residuals.dimension;
    double *vectors = fcp_arena_doubles(arena, order, order);
    double *values = fcp_arena_doubles(arena, order, 1);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_estimator_matrix(estimator, NULL, vectors));
    FCP_TRY(fcp_symmetric_eigen(order, vectors, 1, values));
    *pairs = (fcp_eigenpairs){fcp_min(wanted, order), order, values, vectors};
    return FCOVCP_OK;
}
