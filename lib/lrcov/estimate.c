#include "lrcov/estimate.h"

#include "core/error.h"
#include "core/linalg.h"

fcovcp_status fcp_estimator_make(const fcp_features *features, size_t change,
                                 const fcp_window_rule *rule, fcp_arena *arena,
                                 fcp_estimator *estimator) {
    FCP_TRY(fcp_residuals_make(features, change, arena, &estimator->residuals));
    FCP_TRY(fcp_dependence_measure(&estimator->residuals, &estimator->dependence));
    return fcp_window_make(rule, &estimator->dependence, features->epochs, arena,
                           &estimator->window);
}

/* Sigma = A + A' with A = Z' (U Z), where U is the upper triangle of B with half its diagonal. A
 * block of epochs at a time, so that Z is never stored. */
fcovcp_status fcp_estimator_matrix(const fcp_estimator *estimator, const fcp_progress *progress,
                                   double *matrix) {
    const fcp_residuals *residuals = &estimator->residuals;
    const size_t epochs = residuals->features.epochs;
    const size_t order = residuals->dimension;
    const size_t lags = estimator->window.lags;
    const size_t block = fcp_residuals_block(residuals, lags);
    const size_t span = block + lags;
    FCP_SCRATCH(scratch);
    double *upper = fcp_arena_zeros(&scratch, block, span);
    double *rows = fcp_arena_doubles(&scratch, span, order);
    double *filtered = fcp_arena_doubles(&scratch, block, order);
    if (!filtered) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t h = 0; h <= lags; h++) {
        const double entry = fcp_window_entry(&estimator->window, epochs, h) / (h == 0 ? 2 : 1);
        for (size_t i = 0; i < block; i++) {
            upper[i * span + i + h] = entry;
        }
    }
    for (size_t first = 0; first < epochs; first += block) {
        FCP_TRY(fcp_progress_report(progress, (double)first / (double)epochs));
        fcp_residuals_get(residuals, first, span, rows);
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, block, order, span, 1, upper, rows, 0, filtered);
        fcp_multiply(FCP_TRANSPOSED, FCP_PLAIN, order, order, block, 1, rows, filtered, first > 0,
                     matrix);
    }
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j <= i; j++) {
            matrix[i * order + j] = matrix[j * order + i] =
                matrix[i * order + j] + matrix[j * order + i];
        }
    }
    return FCOVCP_OK;
}
