#include "locate/screen.h"

#include "core/error.h"
#include "core/vector.h"

#include <string.h>

enum {
    CELLS = 2 * FCP_CELLS_PER_SIDE,
    PEAK_REACH = FCP_CELLS_PER_SIDE / 2
};

/* |left - right|^2 over the squared trace of both, so that loud stretches do not win by loudness.
 * `ring` holds the sums of the window's cells, the first at `oldest`. */
static double contrast(const double *ring, const double *traces, size_t dimension, size_t oldest,
                       double *difference) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    double trace = 0;
    memset(difference, 0, dimension * sizeof *difference);
    for (size_t c = 0; c < CELLS; c++) {
        const size_t slot = (oldest + c) % CELLS;
        vector->add_scaled(c < FCP_CELLS_PER_SIDE ? 1 : -1, ring + slot * dimension, dimension,
                           difference);
        trace += traces[slot];
    }
    return trace * trace > 0 ? vector->dot(difference, difference, dimension) / (trace * trace) : 0;
}

static fcovcp_status score_windows(const fcp_features *white, size_t cell, double *scores) {
    const fcp_features products = {white->rows, white->epochs, white->size, 1};
    const size_t dimension = fcp_features_dimension(&products);
    FCP_SCRATCH(scratch);
    double *ring = fcp_arena_doubles(&scratch, CELLS, dimension);
    double *work = fcp_arena_doubles(&scratch, 1, dimension);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcp_vector_kernels *vector = fcp_vector_best();
    double traces[CELLS] = {0};
    for (size_t c = 0; c < white->epochs / cell; c++) {
        double *sum = ring + c % CELLS * dimension;
        const double *rows = white->rows + c * cell * white->size;
        memset(sum, 0, dimension * sizeof *sum);
        for (size_t i = 0; i < cell; i++) {
            fcp_features_get(&products, c * cell + i, 1, work);
            vector->add_scaled(1, work, dimension, sum);
        }
        traces[c % CELLS] = vector->dot(rows, rows, cell * white->size);
        if (c + 1 >= CELLS) {
            scores[c + 1 - CELLS] = contrast(ring, traces, dimension, c + 1, work);
        }
    }
    return FCOVCP_OK;
}

static int is_peak(const double *scores, size_t count, size_t at) {
    for (size_t step = 1; step <= PEAK_REACH; step++) {
        if ((at >= step && scores[at - step] >= scores[at]) ||
            (at + step < count && scores[at + step] > scores[at])) {
            return 0;
        }
    }
    return scores[at] > 0;
}

static int by_falling_score(const void *left, const void *right) {
    const fcp_candidate *a = left;
    const fcp_candidate *b = right;
    if (a->score != b->score) {
        return a->score < b->score ? 1 : -1;
    }
    return (a->centre > b->centre) - (a->centre < b->centre);
}

fcovcp_status fcp_screen(const fcp_features *white, size_t cell, fcp_arena *arena,
                         fcp_candidate **candidates, size_t *count) {
    const size_t windows = white->epochs / cell + 1 - CELLS;
    double *scores = fcp_arena_zeros(arena, windows, 1);
    fcp_candidate *peaks = fcp_arena_take(arena, windows, sizeof *peaks);
    if (!peaks) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(score_windows(white, cell, scores));
    *count = 0;
    for (size_t w = 0; w < windows; w++) {
        if (is_peak(scores, windows, w)) {
            peaks[(*count)++] = (fcp_candidate){(w + FCP_CELLS_PER_SIDE) * cell, scores[w]};
        }
    }
    qsort(peaks, *count, sizeof *peaks, by_falling_score);
    *candidates = peaks;
    return FCOVCP_OK;
}
