#include "lrcov/route.h"

#include "core/error.h"
#include "core/linalg.h"
#include "cusum/products.h"

#include <math.h>

fcovcp_status fcp_check_width(size_t epochs, size_t size) {
    if (fcp_min(fcp_product_size(size), epochs) <= FCOVCP_MAX_ORDER) {
        return FCOVCP_OK;
    }
    const size_t widest = (size_t)((sqrt(8.0 * FCOVCP_MAX_ORDER + 1) - 1) / 2);
    return FCP_FAIL(
        FCOVCP_ERROR_TOO_LARGE,
        "%zu epochs of %zu coefficients are past the limit: narrow the band, or the channels of a "
        "joint test, to at most %zu coefficients, or the span to at most %d epochs",
        epochs, size, widest, FCOVCP_MAX_ORDER);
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

static fcovcp_status factor_inner_products(const fcp_features *features, fcp_arena *arena,
                                           fcp_features *routed) {
    const size_t epochs = features->epochs;
    FCP_SCRATCH(scratch);
    double *gram = fcp_arena_doubles(&scratch, epochs, epochs);
    double *factor = gram ? fcp_arena_zeros(arena, epochs, epochs) : NULL;
    if (!factor) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_self_product(FCP_PLAIN, epochs, features->size, 1, features->rows, 0, gram);
    for (size_t i = 0; features->products && i < epochs * epochs; i++) {
        gram[i] *= gram[i];
    }
    size_t rank = 0;
    FCP_TRY(fcp_semidefinite_factor(epochs, gram, factor, &rank));
    *routed = (fcp_features){factor, epochs, fcp_max(rank, 1), 0};
    return FCOVCP_OK;
}

fcovcp_status fcp_route_take(const fcp_features *features, fcovcp_route wanted, fcp_arena *arena,
                             fcp_features *routed) {
    FCP_TRY(fcp_check_width(features->epochs, features->size));
    const int gram = fcp_route_choose(features, wanted) == FCOVCP_ROUTE_GRAM;
    const size_t order = gram ? features->epochs : fcp_features_dimension(features);
    if (order > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(
            FCOVCP_ERROR_TOO_LARGE,
            "the %s route needs a matrix of order %zu, past the limit of %d: take the other route",
            gram ? "Gram" : "direct", order, FCOVCP_MAX_ORDER);
    }
    if (gram) {
        return factor_inner_products(features, arena, routed);
    }
    *routed = *features;
    return FCOVCP_OK;
}
