/* The CUSUM's maximiser is pulled toward the loudest epochs; the Gaussian likelihood is not. */
#include "core/linalg.h"
#include "core/rows.h"
#include "detect/locate/locate.h"

#include <math.h>
#include <string.h>

enum {
    WIDEST_SEARCH = 48,
    MOST_MOVES = 20
};

/* In whitened units: a side of equal epochs must still have a likelihood. */
static const double LEAST_VARIANCE = 1e-12;

fcovcp_status fcp_search_rows(const fcp_features *tested, fcp_arena *arena, fcp_features *rows) {
    if (tested->size <= WIDEST_SEARCH) {
        *rows = *tested;
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    fcp_map principal;
    FCP_TRY(fcp_principal_fit(tested->rows, tested->epochs, tested->size, &scratch, &principal));
    principal.mapped_size = WIDEST_SEARCH;
    return fcp_map_features(&principal, tested, arena, rows);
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

static fcovcp_status white_ratios(const fcp_features *white, size_t change, double *ratios) {
    memset(ratios, 0, white->epochs * sizeof *ratios);
    FCP_TRY(add_side(white, 0, change, 1, ratios));
    return add_side(white, change, white->epochs, -1, ratios);
}

fcovcp_status fcp_likelihood_ratios(const fcp_features *rows, size_t change, double *ratios) {
    FCP_SCRATCH(scratch);
    fcp_features white;
    FCP_TRY(fcp_whiten_features(rows, &scratch, &white));
    return white_ratios(&white, change, ratios);
}

fcovcp_status fcp_refine(const fcp_features *rows, fcp_range allowed, fcp_split *split) {
    const fcp_features stretch = fcp_stretch(rows, split->first, split->end);
    FCP_SCRATCH(scratch);
    fcp_features white;
    FCP_TRY(fcp_whiten_features(&stretch, &scratch, &white));
    double *ratios = fcp_arena_doubles(&scratch, white.epochs, 1);
    if (!ratios) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t previous = 0;
    for (int move = 0; move < MOST_MOVES && split->change != previous; move++) {
        previous = split->change;
        FCP_TRY(white_ratios(&white, split->change - split->first, ratios));
        double likelihood = 0;
        double best = -INFINITY;
        for (size_t k = allowed.first; k <= allowed.last; k++) {
            likelihood += ratios[k - 1 - split->first];
            if (likelihood > best) {
                best = likelihood;
                split->change = k;
            }
        }
    }
    return FCOVCP_OK;
}
