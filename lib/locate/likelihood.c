#include "locate/likelihood.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/rows.h"
#include "core/vector.h"
#include "prepare/transform.h"

#include <math.h>
#include <string.h>

/* The noise of a side's likelihood grows with the square of its components. The first few cost
 * little, and each further one must be paid for with more epochs. */
enum {
    FIRST_COMPONENTS = 10,
    EPOCHS_PER_FIRST_COMPONENT = 5,
    EPOCHS_PER_COMPONENT = 20
};

/* In whitened units: a side of equal epochs must still have a likelihood. */
static const double LEAST_VARIANCE = 1e-12;

/* Keeps `kept` principal components, and the rest's norm in units of the mean squared norm. */
static fcovcp_status split_components(const fcp_features *stretch, size_t kept, fcp_arena *arena,
                                      fcp_features *leading, const double **rest) {
    FCP_SCRATCH(scratch);
    fcp_map principal;
    FCP_TRY(fcp_principal_fit(stretch->rows, stretch->epochs, stretch->size, &scratch, &principal));
    principal.mapped_size = kept;
    FCP_TRY(fcp_map_features(&principal, stretch, arena, leading));
    double *squares = fcp_arena_doubles(arena, stretch->epochs, 1);
    if (!squares) {
        return FCOVCP_ERROR_MEMORY;
    }
    double mean = 0;
    fcp_rows_squared_norms(stretch->rows, stretch->epochs, stretch->size, squares);
    fcp_rows_mean(squares, stretch->epochs, 1, &mean);
    for (size_t i = 0; i < stretch->epochs && mean > 0; i++) {
        const double *row = leading->rows + i * kept;
        squares[i] =
            fmax((squares[i] - fcp_vector_best()->dot(row, row, kept)) / mean, LEAST_VARIANCE);
    }
    *rest = squares;
    return FCOVCP_OK;
}

fcovcp_status fcp_likelihood_make(const fcp_features *stretch, fcp_arena *arena,
                                  fcp_likelihood *likelihood) {
    const size_t first = fcp_min(FIRST_COMPONENTS, stretch->epochs / EPOCHS_PER_FIRST_COMPONENT);
    const size_t supported = fcp_max(fcp_max(first, 1), stretch->epochs / EPOCHS_PER_COMPONENT);
    fcp_features leading = *stretch;
    *likelihood = (fcp_likelihood){0};
    if (stretch->size > supported) {
        likelihood->rest_size = stretch->size - supported;
        FCP_TRY(split_components(stretch, supported, arena, &leading, &likelihood->rest));
    }
    return fcp_whiten_features(&leading, arena, &likelihood->white);
}

/* Adds `sign` times each row's log-likelihood under the covariance of rows first..end-1. That is
 * shrunk toward their mean variance, and each of them is left out of its own estimate: otherwise,
 * with many coefficients, every row would prefer the side that it is already on. */
static fcovcp_status add_side(const fcp_features *white, size_t first, size_t end, double sign,
                              double *ratios) {
    const size_t size = white->size;
    FCP_SCRATCH(scratch);
    double *scatter = fcp_arena_doubles(&scratch, size, size);
    double *solved = fcp_arena_copy(&scratch, white->rows, white->epochs * size, sizeof *solved);
    double *leverages = fcp_arena_doubles(&scratch, white->epochs, 1);
    if (!leverages) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_self_product(FCP_TRANSPOSED, size, end - first, 1, white->rows + first * size, 0, scatter);
    const double p = (double)size;
    const double prior = p / 2 + 1;
    double variance = LEAST_VARIANCE;
    for (size_t j = 0; j < size; j++) {
        variance += scatter[j * size + j] / (p * (double)(end - first));
    }
    for (size_t j = 0; j < size; j++) {
        scatter[j * size + j] += prior * variance;
    }
    FCP_TRY(fcp_cholesky(size, scatter));
    double log_determinant = 0;
    for (size_t j = 0; j < size; j++) {
        log_determinant += 2 * log(scatter[j * size + j]);
    }
    fcp_solve_lower(FCP_PLAIN, size, scatter, white->epochs, solved);
    fcp_rows_squared_norms(solved, white->epochs, size, leverages);
    const double count = (double)(end - first) + prior;
    const double outside = log_determinant - p * log(count);
    const double inside = log_determinant - p * log(count - 1);
    for (size_t i = 0; i < white->epochs; i++) {
        const double h = leverages[i];
        const double deviance = i >= first && i < end
                                    ? inside + log(1 - h) + (count - 1) * h / (1 - h)
                                    : outside + count * h;
        ratios[i] -= sign * deviance / 2;
    }
    return FCOVCP_OK;
}

typedef struct {
    double mean;
    double deviation;
} moments;

static moments moments_of(const double *values, size_t count) {
    moments found = {0};
    fcp_rows_mean(values, count, 1, &found.mean);
    for (size_t i = 0; i < count; i++) {
        found.deviation += (values[i] - found.mean) * (values[i] - found.mean);
    }
    found.deviation = sqrt(found.deviation / (double)count);
    return found;
}

/* The rest's squared norm has a gamma law, with each side's own mean and a common shape. */
static void add_rest(const fcp_likelihood *likelihood, size_t change, double *ratios) {
    const size_t epochs = likelihood->white.epochs;
    const moments before = moments_of(likelihood->rest, change);
    const moments after = moments_of(likelihood->rest + change, epochs - change);
    const double theta = (double)change / (double)epochs;
    const double variation = theta * pow(before.deviation / before.mean, 2) +
                             (1 - theta) * pow(after.deviation / after.mean, 2);
    const double shape = 1 / fmax(variation, 2 / (double)likelihood->rest_size);
    const double volume = log(after.mean / before.mean);
    for (size_t i = 0; i < epochs; i++) {
        ratios[i] += shape * (volume - likelihood->rest[i] * (1 / before.mean - 1 / after.mean));
    }
}

/* The longer side is estimated better, so every epoch leans toward it, and the change would slide
 * to the far end. The ratios are shifted if 0 lies near either side's mean, or beyond it. */
static void keep_balance(size_t epochs, size_t change, double *ratios) {
    const moments before = moments_of(ratios, change);
    const moments after = moments_of(ratios + change, epochs - change);
    const double margin = (before.mean - after.mean) / (2 * (before.deviation + after.deviation));
    if (margin > 0 && isfinite(margin)) {
        const double shift = fmin(fmax(0, after.mean + margin * after.deviation),
                                  before.mean - margin * before.deviation);
        fcp_rows_subtract(ratios, epochs, 1, &shift);
    }
}

fcovcp_status fcp_likelihood_ratios(const fcp_likelihood *likelihood, size_t change,
                                    double *ratios) {
    const fcp_features *white = &likelihood->white;
    memset(ratios, 0, white->epochs * sizeof *ratios);
    FCP_TRY(add_side(white, 0, change, 1, ratios));
    FCP_TRY(add_side(white, change, white->epochs, -1, ratios));
    if (likelihood->rest_size > 0) {
        add_rest(likelihood, change, ratios);
    }
    keep_balance(white->epochs, change, ratios);
    return FCOVCP_OK;
}
