/* On the Gram route everything is done within one triangle of an N x N matrix, which takes 210 MB
 * for 7,200 epochs. */
#include "lrcov/eigenvalues.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/progress.h"
#include "lrcov/operator.h"
#include "lrcov/pairs.h"
#include "lrcov/route.h"

#include <float.h>
#include <string.h>

/* With lag 0 alone, Sigma = Z' Z / N has the eigenvalues of Z Z' / N, and needs no factor. `count`
 * stays 0 if the features lack full rank: the factor then tells the zeros apart. */
static fcovcp_status from_pairs(const fcp_features *features, size_t change, double *values,
                                size_t *count) {
    const size_t epochs = features->epochs;
    FCP_SCRATCH(scratch);
    FCP_SCRATCH(briefly);
    /* The means of very wide features are cheaper through the Gram matrix, which is then let go. */
    fcp_gram gram;
    const int by_gram = epochs < 4 * features->size;
    FCP_TRY(by_gram ? fcp_gram_make(features, NULL, &briefly, &gram) : FCOVCP_OK);
    fcp_residuals residuals;
    FCP_TRY(
        fcp_residuals_with_gram(features, by_gram ? &gram : NULL, change, &scratch, &residuals));
    residuals.gram = NULL;
    fcp_arena_release(&briefly);
    if (!residuals.by_formula) {
        return FCOVCP_OK;
    }
    double *upper = fcp_arena_doubles(&scratch, epochs, epochs);
    if (!upper) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < epochs; first += FCP_TRIANGLE_PANEL) {
        FCP_TRY(fcp_progress_poll());
        const fcp_epochs rows = {first, fcp_min(first + FCP_TRIANGLE_PANEL, epochs)};
        FCP_TRY(fcp_pairs_between(&residuals, rows, (fcp_epochs){first, epochs}, epochs,
                                  upper + first * epochs + first));
    }
    FCP_TRY(fcp_upper_eigenvalues(epochs, upper, epochs, values));
    const double rounding = (double)epochs * DBL_EPSILON *
                            (values[0] + residuals.mean_products[0] + residuals.mean_products[2]);
    /* Centring each side makes one zero. */
    *count = values[epochs - (change > 0 ? 3 : 2)] > rounding ? epochs : 0;
    for (size_t d = 0; d < *count; d++) {
        values[d] /= (double)epochs;
    }
    return FCOVCP_OK;
}

/* Row d of the factor is coordinate d of every epoch. This writes H B H times it from the column
 * `first` on, where H subtracts each side's mean and B is the window. `series` is room for N. */
static fcovcp_status smooth_row(const fcp_estimator *estimator, const fcp_gram_factor *factor,
                                size_t d, size_t first, double *series, double *out) {
    const size_t epochs = estimator->residuals.features.epochs;
    for (size_t i = 0; i < epochs; i++) {
        series[factor->pivots[i]] = i < d ? 0 : factor->upper[d * epochs + i];
    }
    fcp_centre_sides(&estimator->residuals, series);
    FCP_TRY(fcp_window_apply(estimator, series, series));
    fcp_centre_sides(&estimator->residuals, series);
    for (size_t i = first; i < epochs; i++) {
        out[i - first] = series[factor->pivots[i]];
    }
    return FCOVCP_OK;
}

/* Sigma = U (H B H) U' for the factor U. A row of its upper triangle needs only that row of U and
 * those below, so it can take that row's place. */
static fcovcp_status from_factor(const fcp_estimator *estimator, const fcp_progress *progress,
                                 double *values, size_t *count) {
    const size_t epochs = estimator->residuals.features.epochs;
    FCP_SCRATCH(scratch);
    fcp_gram_factor factor;
    FCP_TRY(fcp_factor_inner_products(&estimator->residuals.features, &scratch, &factor));
    double *series = fcp_arena_doubles(&scratch, epochs, 1);
    double *panel = fcp_arena_doubles(&scratch, FCP_TRIANGLE_PANEL, epochs);
    if (!panel) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < factor.rank; first += FCP_TRIANGLE_PANEL) {
        FCP_TRY(fcp_progress_report(progress, (double)first / (double)factor.rank));
        const size_t rows = fcp_min(FCP_TRIANGLE_PANEL, factor.rank - first);
        const size_t width = epochs - first;
        for (size_t i = 0; i < rows; i++) {
            FCP_TRY(smooth_row(estimator, &factor, first + i, first, series, panel + i * width));
        }
        fcp_upper_multiply(epochs, factor.upper, first, rows, panel);
        for (size_t i = 0; i < rows; i++) {
            memcpy(factor.upper + (first + i) * (epochs + 1), panel + i * (width + 1),
                   (width - i) * sizeof *panel);
        }
    }
    *count = factor.rank;
    return fcp_upper_eigenvalues(epochs, factor.upper, factor.rank, values);
}

fcovcp_status fcp_all_eigenvalues(const fcp_estimator *estimator, const fcp_progress *progress,
                                  double *values, size_t *count) {
    const fcp_features *features = &estimator->residuals.features;
    *count = 0;
    if (estimator->window.lags == 0 && features->epochs <= fcp_features_dimension(features)) {
        FCP_TRY(from_pairs(features, estimator->residuals.change, values, count));
    }
    if (*count > 0) {
        return FCOVCP_OK;
    }
    if (fcp_route_choose(features, FCOVCP_ROUTE_AUTO) == FCOVCP_ROUTE_GRAM) {
        return from_factor(estimator, progress, values, count);
    }
    FCP_SCRATCH(scratch);
    fcp_estimator routed;
    FCP_TRY(fcp_estimator_routed(estimator, &scratch, &routed));
    *count = routed.residuals.dimension;
    return fcp_estimator_eigenvalues(&routed, progress, values);
}
