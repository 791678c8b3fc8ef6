#include "lrcov/dependence.h"

#include "core/error.h"
#include "core/linalg.h"

#include <math.h>

enum {
    FIRST_LOOK = 8,
    LOOK_GROWTH = 4,
    EPOCHS_PER_LAG = 10
};

/* A lag stands out when c_h is this many standard errors from 0. Missing a lag costs more than
 * taking one too many, so the bar is low. */
static const double STANDARD_ERRORS = 1.5;

/* sums[h] and squares[h] add up <z_i, z_{i+h}> and its square, for h = 0..lags. */
static fcovcp_status add_lagged_products(const fcp_residuals *residuals, size_t lags, double *sums,
                                         double *squares) {
    const size_t block = fcp_residuals_block(residuals, lags);
    const size_t span = block + lags;
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_doubles(&scratch, span, residuals->dimension);
    double *products = fcp_arena_doubles(&scratch, block, span);
    if (!products) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < residuals->features.epochs; first += block) {
        fcp_residuals_get(residuals, first, span, rows);
        fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, block, span, residuals->dimension, 1, rows, rows, 0,
                     products);
        for (size_t i = 0; i < block; i++) {
            const double *lagged = products + i * span + i;
            for (size_t h = 0; h <= lags; h++) {
                sums[h] += lagged[h];
                squares[h] += lagged[h] * lagged[h];
            }
        }
    }
    return FCOVCP_OK;
}

static fcp_dependence judge(const fcp_residuals *residuals, size_t lags, const double *sums,
                            const double *squares) {
    const double n = (double)residuals->features.epochs;
    const double means = residuals->change > 0 ? 2 : 1;
    fcp_dependence found = {.variance = sums[0] / n};
    double total = found.variance;
    for (size_t h = 1; h <= lags; h++) {
        const double pairs = n - (double)h;
        const double mean = sums[h] / pairs;
        const double error = sqrt(fmax(squares[h] / pairs - mean * mean, 0) / pairs);
        /* Each mean that was subtracted lowers every c_h by the long-run variance over N. */
        const double covariance = mean + means * total / n;
        if (!(fabs(covariance) > STANDARD_ERRORS * error)) {
            break;
        }
        found.reach = h;
        total += 2 * covariance;
        found.first_moment += 2 * (double)h * covariance;
        found.second_moment += 2 * (double)(h * h) * covariance;
    }
    total = fmax(total, found.variance);
    found.first_moment = total > 0 ? found.first_moment / total : 0;
    found.second_moment = total > 0 ? found.second_moment / total : 0;
    return found;
}

fcovcp_status fcp_dependence_measure(const fcp_residuals *residuals, fcp_dependence *dependence) {
    const size_t epochs = residuals->features.epochs;
    const size_t longest = fcp_min(epochs / EPOCHS_PER_LAG, (size_t)(2 * cbrt((double)epochs)));
    for (size_t look = FIRST_LOOK;; look *= LOOK_GROWTH) {
        const size_t lags = fcp_min(look, longest);
        FCP_SCRATCH(scratch);
        double *sums = fcp_arena_zeros(&scratch, 2, lags + 1);
        if (!sums) {
            return FCOVCP_ERROR_MEMORY;
        }
        FCP_TRY(add_lagged_products(residuals, lags, sums, sums + lags + 1));
        *dependence = judge(residuals, lags, sums, sums + lags + 1);
        if (dependence->reach < lags || lags == longest) {
            dependence->cut_short = longest > 0 && dependence->reach == longest;
            return FCOVCP_OK;
        }
    }
}
