/* The CUSUM's maximiser is pulled toward the loudest epochs; the Gaussian likelihood is not. */
#include "locate/refine.h"

#include "core/error.h"
#include "locate/likelihood.h"
#include "prepare/transform.h"

#include <math.h>

enum {
    WIDEST_SEARCH = 48,
    MOST_MOVES = 20
};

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

fcovcp_status fcp_refine(const fcp_features *rows, fcp_range allowed, fcp_split *split) {
    const fcp_features stretch = fcp_stretch(rows, split->first, split->end);
    FCP_SCRATCH(scratch);
    fcp_likelihood model;
    FCP_TRY(fcp_likelihood_make(&stretch, &scratch, &model));
    double *ratios = fcp_arena_doubles(&scratch, stretch.epochs, 1);
    if (!ratios) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t previous = 0;
    for (int move = 0; move < MOST_MOVES && split->change != previous; move++) {
        previous = split->change;
        FCP_TRY(fcp_likelihood_ratios(&model, split->change - split->first, ratios));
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
