/* With G = B Z Z', the plug-in estimate is tr Sigma^2 = sum_ij G_ij G_ji. A pair of nearby epochs
 * adds about (tr Sigma / N)^2 whatever Sigma^2 is, and with many dimensions those pairs swamp the
 * rest. So they are summed here and taken out. */
#include "lrcov/square.h"

#include "core/error.h"
#include "core/linalg.h"

#include <math.h>
#include <string.h>

/* Where the pairs are many and the bias is below this share of the plug-in estimate, its
 * expectation serves. */
static const double SMALL_BIAS = 0.02;
enum {
    MANY_PAIRS = 20000
};

/* Over the pairs with |i - j| <= reach. */
typedef struct {
    double pairs;
    double entries;
    double products;
    double diagonal_squares;
} near_sums;

/* `entries` is the square of G that starts at the block's first epoch. */
static void add_block(const double *entries, size_t span, size_t count, size_t left, size_t reach,
                      near_sums *sums) {
    for (size_t i = 0; i < count; i++) {
        const double diagonal = entries[i * span + i];
        const size_t last = fcp_min(i + reach, left - 1);
        sums->pairs += (double)(1 + 2 * (last - i));
        sums->entries += diagonal;
        sums->products += diagonal * diagonal;
        sums->diagonal_squares += diagonal * diagonal;
        for (size_t j = i + 1; j <= last; j++) {
            sums->entries += entries[i * span + j] + entries[j * span + i];
            sums->products += 2 * entries[i * span + j] * entries[j * span + i];
        }
    }
}

static fcovcp_status sum_near_pairs(const fcp_estimator *estimator, size_t reach, near_sums *sums) {
    const fcp_residuals *residuals = &estimator->residuals;
    const size_t epochs = residuals->features.epochs;
    const size_t dimension = residuals->dimension;
    const size_t lags = estimator->window.lags;
    const size_t block = fcp_residuals_block(residuals, 2 * reach);
    const size_t span = block + reach;
    const size_t padded = span + 2 * lags;
    FCP_SCRATCH(scratch);
    double *filter = fcp_arena_zeros(&scratch, span, padded);
    double *rows = fcp_arena_doubles(&scratch, padded, dimension);
    double *filtered = fcp_arena_doubles(&scratch, span, dimension);
    double *entries = fcp_arena_doubles(&scratch, span, span);
    if (!entries) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t h = 0; h <= lags; h++) {
        const double entry = fcp_window_entry(&estimator->window, epochs, h);
        for (size_t i = 0; i < span; i++) {
            filter[i * padded + i + lags - h] = filter[i * padded + i + lags + h] = entry;
        }
    }
    for (size_t first = 0; first < epochs; first += block) {
        const size_t absent = lags - fcp_min(lags, first);
        memset(rows, 0, absent * dimension * sizeof *rows);
        fcp_residuals_get(residuals, first + absent - lags, padded - absent,
                          rows + absent * dimension);
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, span, dimension, padded, 1, filter, rows, 0, filtered);
        fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, span, span, dimension, 1, filtered,
                     rows + lags * dimension, 0, entries);
        add_block(entries, span, fcp_min(block, epochs - first), epochs - first, reach, sums);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_trace_of_square(const fcp_estimator *estimator, double trace, double square,
                                  fcp_square *result) {
    const size_t epochs = estimator->residuals.features.epochs;
    const double n = (double)epochs;
    const size_t reach = estimator->window.lags + estimator->dependence.reach;
    const double expected_bias = estimator->window.sum_of_squares / n * trace * trace;
    if ((epochs * (reach + 1) > MANY_PAIRS && expected_bias < SMALL_BIAS * square) ||
        3 * reach > epochs) {
        *result = (fcp_square){square - fmin(expected_bias, square / 2), 0};
        return FCOVCP_OK;
    }
    near_sums near = {0};
    FCP_TRY(sum_near_pairs(estimator, reach, &near));
    /* Centring makes the entries of G sum to 0 on each side of the change, so there the distant
     * ones have the mean that balances the near ones, and that is no part of Sigma^2. */
    const double change = (double)estimator->residuals.change;
    const double sides = change > 0 ? 2 : 1;
    double offset = 0;
    for (int side = 0; side < 2; side++) {
        const double length = side == 0 ? change : n - change;
        const double distant =
            fmax(length - (double)reach - 1, 0) * fmax(length - (double)reach, 0);
        const double total = near.entries * length / n;
        offset += distant >= length * length / 4 && length > 0 ? total * total / distant : 0;
    }
    const double kept = 1 - sides * estimator->window.sum / n;
    result->distant =
        (square - near.products - offset) * n * n / (n * n - near.pairs) / fmax(kept, 0.5);
    result->own = fmax(near.diagonal_squares - trace * trace / n, 0);
    return FCOVCP_OK;
}
