#include "lrcov/route.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/progress.h"

#include <math.h>

static fcovcp_status check_limit(const char *purpose, size_t epochs, size_t size, size_t widest) {
    if (epochs <= FCOVCP_MAX_ORDER || size <= widest) {
        return FCOVCP_OK;
    }
    return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                    "%zu epochs of %zu coefficients are past the limit%s: narrow the band, or the "
                    "channels of a joint test, to at most %zu coefficients, or the span to at most "
                    "%d epochs",
                    epochs, size, purpose, widest, FCOVCP_MAX_ORDER);
}

fcovcp_status fcp_check_width(size_t epochs, size_t size) {
    return check_limit("", epochs, size, FCP_MAX_LONG_SIZE);
}

fcovcp_status fcp_check_order(size_t epochs, size_t size) {
    return check_limit(" for the whole long-run covariance", epochs, size,
                       (size_t)((sqrt(8.0 * FCOVCP_MAX_ORDER + 1) - 1) / 2));
}

int fcp_order_fits(const fcp_features *features) {
    return fcp_min(features->epochs, fcp_features_dimension(features)) <= FCOVCP_MAX_ORDER;
}

/* The Gram matrix costs N^2 size / 2 multiplications, and doing without it some dozen times
 * N size^2. A large one must also be no more than twice the coefficients, so that time and memory
 * grow in step with the epochs. */
int fcp_prefers_gram(const fcp_features *features) {
    enum {
        SMALL_ORDER = 2048
    };
    const size_t epochs = features->epochs;
    return epochs <= FCOVCP_MAX_ORDER &&
           epochs <= (epochs <= SMALL_ORDER ? 32 : 4) * features->size;
}

/* Both routes cost 2 N d^2 for the matrix and about 5 d^3 for its eigenvalues, with d = J or at
 * most N. The Gram route adds N^2 size for the inner products and N^3 / 3 for their factor. */
fcovcp_route fcp_route_choose(const fcp_features *features, fcovcp_route wanted) {
    if (wanted != FCOVCP_ROUTE_AUTO) {
        return wanted;
    }
    const double n = (double)features->epochs;
    const double d = (double)fcp_features_dimension(features);
    if (n > FCOVCP_MAX_ORDER || d > FCOVCP_MAX_ORDER) {
        return n < d ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT;
    }
    const double rank = fmin(n, d);
    const double direct = (2 * n + 5 * d) * d * d;
    const double gram = (2 * n + 5 * rank) * rank * rank + n * n * ((double)features->size + n / 3);
    return gram < direct ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT;
}

fcovcp_status fcp_factor_inner_products(const fcp_features *features, fcp_arena *arena,
                                        fcp_gram_factor *factor) {
    const size_t epochs = features->epochs;
    FCP_SCRATCH(scratch);
    factor->upper = fcp_arena_doubles(arena, epochs, epochs);
    factor->pivots = fcp_arena_take(arena, epochs, sizeof *factor->pivots);
    double *panel = factor->pivots ? fcp_arena_doubles(&scratch, FCP_TRIANGLE_PANEL, epochs) : NULL;
    if (!panel) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < epochs; first += FCP_TRIANGLE_PANEL) {
        FCP_TRY(fcp_progress_poll());
        const size_t width = epochs - first;
        const size_t count = fcp_min(FCP_TRIANGLE_PANEL, width);
        const double *rows = features->rows + first * features->size;
        fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, count, width, features->size, 1, rows, rows, 0,
                     panel);
        for (size_t i = 0; i < count; i++) {
            double *row = factor->upper + (first + i) * epochs + first;
            for (size_t j = i; j < width; j++) {
                const double inner = panel[i * width + j];
                row[j] = features->products ? inner * inner : inner;
            }
        }
    }
    FCP_TRY(fcp_upper_factor(epochs, factor->upper, factor->pivots, &factor->rank));
    factor->rank = fcp_max(factor->rank, 1);
    return FCOVCP_OK;
}

static fcovcp_status take_gram_route(const fcp_features *features, fcp_arena *arena,
                                     fcp_features *routed) {
    const size_t epochs = features->epochs;
    FCP_SCRATCH(scratch);
    fcp_gram_factor factor;
    FCP_TRY(fcp_factor_inner_products(features, &scratch, &factor));
    double *rows = fcp_arena_zeros(arena, epochs, factor.rank);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < epochs; i++) {
        for (size_t d = 0; d < fcp_min(i + 1, factor.rank); d++) {
            rows[factor.pivots[i] * factor.rank + d] = factor.upper[d * epochs + i];
        }
    }
    *routed = (fcp_features){rows, epochs, factor.rank, 0};
    return FCOVCP_OK;
}

fcovcp_status fcp_route_take(const fcp_features *features, fcovcp_route wanted, fcp_arena *arena,
                             fcp_features *routed) {
    FCP_TRY(features->products ? fcp_check_order(features->epochs, features->size) : FCOVCP_OK);
    const int gram = fcp_route_choose(features, wanted) == FCOVCP_ROUTE_GRAM;
    const size_t order = gram ? features->epochs : fcp_features_dimension(features);
    if (order > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(
            FCOVCP_ERROR_TOO_LARGE,
            "the %s route needs a matrix of order %zu, past the limit of %d: take the other route",
            gram ? "Gram" : "direct", order, FCOVCP_MAX_ORDER);
    }
    if (gram) {
        return take_gram_route(features, arena, routed);
    }
    *routed = *features;
    return FCOVCP_OK;
}
