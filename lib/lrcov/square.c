/* With G = B Z Z', the plug-in estimate is tr Sigma^2 = sum_ij G_ij G_ji. A pair of nearby epochs
 * adds about (tr Sigma / N)^2 whatever Sigma^2 is, and with many dimensions those pairs swamp the
 * rest. So they are summed here and taken out. */
#include "lrcov/square.h"

#include "core/error.h"
#include "core/vector.h"
#include "lrcov/pair_kernels.h"
#include "lrcov/pairs.h"

#include <math.h>
#include <string.h>

/* Where the pairs are many and the bias is below this share of the plug-in estimate, its
 * expectation serves. The bias is then known far better than the 2% that it amounts to. */
static const double SMALL_BIAS = 0.02;
enum {
    MANY_PAIRS = 20000,
    /* The least sides of a tile of pairs. */
    TILE_ROWS = 64,
    TILE_COLUMNS = 256
};

/* For a flat spectrum and no lags, the real share of tr Sigma^2 falls to this where J passes 4 N.
 * Empirical, as the constants of inference/correction.c are. */
static const double LEAST_SIGNAL = 0.2;

/* Over the pairs with |i - j| <= reach. */
typedef struct {
    double pairs;
    double entries;
    double products;
    double diagonal_squares;
} near_sums;

fcovcp_status fcp_plug_in_trace(const fcp_estimator *estimator, double *trace) {
    const fcp_residuals *residuals = &estimator->residuals;
    const fcp_window *window = &estimator->window;
    const size_t epochs = residuals->features.epochs;
    const size_t block = fcp_pairs_block(residuals);
    FCP_SCRATCH(scratch);
    double *pairs = fcp_arena_doubles(&scratch, window->lags + 1, block);
    if (!pairs) {
        return FCOVCP_ERROR_MEMORY;
    }
    *trace = estimator->dependence.variance;
    for (size_t first = 0; window->lags > 0 && first < epochs; first += block) {
        const size_t end = fcp_min(first + block, epochs);
        FCP_TRY(fcp_pairs_by_lag(residuals, (fcp_epochs){first, end}, window->lags, block, pairs));
        for (size_t h = 1; h <= window->lags; h++) {
            double moments[2] = {0};
            fcp_pair_kernels_best()->add_moments(pairs + h * block, end - first, moments);
            *trace += 2 * window->entries[h] * moments[0];
        }
    }
    return FCOVCP_OK;
}

/* The epochs within `lags` of `inner`. */
static fcp_epochs widened(fcp_epochs inner, size_t lags, size_t epochs) {
    return (fcp_epochs){inner.first - fcp_min(lags, inner.first),
                        fcp_min(inner.end + lags, epochs)};
}

/* Adds G_ij G_ji over j <= i, counting twice those off the diagonal. G_ij filters Z Z' down its
 * column, and G_ji along its row. `tile` has a margin of the window's lags on each side, and two
 * more rows. */
static fcovcp_status add_tile(const fcp_estimator *estimator, fcp_epochs rows, fcp_epochs columns,
                              size_t stride, double *tile, double *square) {
    const fcp_window *window = &estimator->window;
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t lags = window->lags;
    const fcp_epochs tall = widened(rows, lags, epochs);
    const fcp_epochs wide = widened(columns, lags, epochs);
    double *down = tile;
    double *along = tile + stride;
    double *corner = tile + (2 + lags) * stride + lags;
    if (tall.end - tall.first < rows.end - rows.first + 2 * lags ||
        wide.end - wide.first < columns.end - columns.first + 2 * lags) {
        memset(tile, 0, (2 + rows.end - rows.first + 2 * lags) * stride * sizeof *tile);
    }
    FCP_TRY(fcp_pairs_between(&estimator->residuals, tall, wide, stride,
                              corner - (rows.first - tall.first) * stride -
                                  (columns.first - wide.first)));
    const fcp_pair_kernels *kernels = fcp_pair_kernels_best();
    const fcp_vector_kernels *vector = fcp_vector_best();
    const double unit = lags > 0 ? 1 : window->entries[0] * window->entries[0];
    for (size_t i = fcp_max(rows.first, columns.first); i < rows.end; i++) {
        double *row = corner + (i - rows.first) * stride;
        const size_t count = fcp_min(i + 1, columns.end) - columns.first;
        if (lags > 0) {
            kernels->filter(row, stride, window->entries, lags, count, down);
            kernels->filter(row, 1, window->entries, lags, count, along);
        } else {
            down = along = row;
        }
        const double diagonal = i < columns.end ? down[count - 1] * along[count - 1] : 0;
        *square += unit * (2 * vector->dot(down, along, count) - diagonal);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_plug_in_square(const fcp_estimator *estimator, const fcp_progress *progress,
                                 double *square) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t lags = estimator->window.lags;
    /* A tile that has to be multiplied out is square. */
    const size_t least_rows = estimator->residuals.gram ? TILE_ROWS : TILE_COLUMNS;
    const size_t height = fcp_min(fcp_max(least_rows, 2 * lags), epochs);
    const size_t width = fcp_min(fcp_max(TILE_COLUMNS, 2 * lags), epochs);
    const size_t stride = fcp_whole_runs(width) + 2 * lags;
    FCP_SCRATCH(scratch);
    double *tile = fcp_arena_zeros(&scratch, 2 + height + 2 * lags, stride);
    if (!tile) {
        return FCOVCP_ERROR_MEMORY;
    }
    *square = 0;
    for (size_t first = 0; first < epochs; first += height) {
        const fcp_epochs rows = {first, fcp_min(first + height, epochs)};
        const double share = (double)first / (double)epochs;
        for (size_t column = 0; column < rows.end; column += width) {
            FCP_TRY(fcp_progress_report(progress, share * share));
            FCP_TRY(add_tile(estimator, rows,
                             (fcp_epochs){column, fcp_min(column + width, rows.end)}, stride, tile,
                             square));
        }
    }
    return FCOVCP_OK;
}

/* Fills the rows h = -lags..reach + lags about `zero` with <z_i, z_{i+h}>, for i from `lags` before
 * the block to as many after it. Entries with an epoch outside the recording are 0. */
static fcovcp_status lay_diagonals(const fcp_estimator *estimator, fcp_epochs block, size_t reach,
                                   size_t stride, double *zero) {
    const size_t lags = estimator->window.lags;
    const fcp_epochs wide = widened(block, lags, estimator->residuals.features.epochs);
    memset(zero - lags * stride, 0, (reach + 2 * lags + 1) * stride * sizeof *zero);
    FCP_TRY(fcp_pairs_by_lag(&estimator->residuals, wide, reach + lags, stride,
                             zero + lags - (block.first - wide.first)));
    for (size_t h = 1; h <= lags; h++) {
        memcpy(zero - h * stride + h, zero + h * stride, (stride - h) * sizeof *zero);
    }
    return FCOVCP_OK;
}

static fcovcp_status sum_near_pairs(const fcp_estimator *estimator, size_t reach, near_sums *sums) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t lags = estimator->window.lags;
    const double *entries = estimator->window.entries;
    const size_t block = fcp_max(fcp_pairs_block(&estimator->residuals), 2 * lags);
    const size_t stride = fcp_whole_runs(block) + 2 * lags;
    FCP_SCRATCH(scratch);
    double *upper = fcp_arena_doubles(&scratch, reach + 2 * lags + 3, stride);
    if (!upper) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *lower = upper + stride;
    double *zero = lower + (1 + lags) * stride;
    const fcp_pair_kernels *kernels = fcp_pair_kernels_best();
    for (size_t first = 0; first < epochs; first += block) {
        const size_t end = fcp_min(first + block, epochs);
        FCP_TRY(lay_diagonals(estimator, (fcp_epochs){first, end}, reach, stride, zero));
        for (size_t h = 0; h <= reach && first + h < epochs; h++) {
            /* G_{i,i+h} and G_{i+h,i}. */
            const size_t count = fcp_min(end, epochs - h) - first;
            kernels->filter(zero + h * stride + lags, stride - 1, entries, lags, count, upper);
            kernels->filter(zero + h * stride + lags, stride, entries, lags, count, lower);
            double moments[2] = {0};
            kernels->add_moments(upper, count, moments);
            kernels->add_moments(lower, count, moments);
            const double halves = h > 0 ? 2 : 1;
            const double products = fcp_vector_best()->dot(upper, lower, count);
            sums->pairs += halves * (double)count;
            sums->entries += halves * moments[0] / 2;
            sums->products += halves * products;
            sums->diagonal_squares += h == 0 ? products : 0;
        }
    }
    return FCOVCP_OK;
}

static double expected_bias(const fcp_estimator *estimator, double trace) {
    return estimator->window.sum_of_squares / (double)estimator->residuals.features.epochs * trace *
           trace;
}

/* Epochs further apart than this count as independent. */
static size_t reach_of(const fcp_estimator *estimator) {
    return estimator->window.lags + estimator->dependence.reach;
}

/* If the near pairs are most of all pairs, the others cannot do without them. */
int fcp_expects_bias(const fcp_estimator *estimator, double trace, double square) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t reach = reach_of(estimator);
    return 3 * reach > epochs || (epochs * (reach + 1) > MANY_PAIRS &&
                                  expected_bias(estimator, trace) < SMALL_BIAS * square);
}

int fcp_is_mostly_noise(double distant, double square) {
    return distant < LEAST_SIGNAL * square;
}

fcovcp_status fcp_trace_of_square(const fcp_estimator *estimator, double trace, double square,
                                  fcp_square *result) {
    const double n = (double)estimator->residuals.features.epochs;
    const size_t reach = reach_of(estimator);
    if (fcp_expects_bias(estimator, trace, square)) {
        /* The limit of a half is empirical. */
        *result = (fcp_square){square - fmin(expected_bias(estimator, trace), square / 2), 0};
        return FCOVCP_OK;
    }
    near_sums nearby = {0};
    FCP_TRY(sum_near_pairs(estimator, reach, &nearby));
    /* Centring makes the entries of G sum to 0 on each side of the change, so there the distant
     * ones have the mean that balances the near ones, and that is no part of Sigma^2. */
    const double change = (double)estimator->residuals.change;
    const double sides = change > 0 ? 2 : 1;
    double offset = 0;
    for (int side = 0; side < 2; side++) {
        const double length = side == 0 ? change : n - change;
        const double distant =
            fmax(length - (double)reach - 1, 0) * fmax(length - (double)reach, 0);
        const double total = nearby.entries * length / n;
        offset += distant >= length * length / 4 && length > 0 ? total * total / distant : 0;
    }
    /* Each mean also shrinks the distant pairs, by sum(W) / N. */
    const double kept = 1 - sides * estimator->window.sum / n;
    result->distant =
        (square - nearby.products - offset) * n * n / (n * n - nearby.pairs) / fmax(kept, 0.5);
    result->own = fmax(nearby.diagonal_squares - trace * trace / n, 0);
    return FCOVCP_OK;
}
