#include "locate/screen.h"

#include "core/error.h"
#include "core/order.h"
#include "core/vector.h"
#include "locate/likelihood.h"
#include "locate/noise.h"

#include <math.h>
#include <string.h>

enum {
    CELLS = 2 * FCP_CELLS_PER_SIDE,
    EDGES = CELLS + 1,
    PEAK_REACH = FCP_CELLS_PER_SIDE / 2,
    /* With this many windows, most of them hold no change. */
    MANY_WINDOWS = 3 * CELLS
};

/* Each length is sqrt(2) times the last, so that some window nearly fills any episode. */
static size_t cell_of(size_t shortest, size_t length) {
    const size_t smallest = (shortest + FCP_CELLS_PER_SIDE - 1) / FCP_CELLS_PER_SIDE;
    return (size_t)round((double)smallest * pow(2, (double)length / 2));
}

static fcovcp_status lay_out(size_t epochs, size_t shortest, fcp_arena *arena,
                             fcp_screening *screening) {
    size_t count = 0;
    while (cell_of(shortest, count) * CELLS < epochs) {
        count++;
    }
    *screening = (fcp_screening){fcp_arena_take(arena, count, sizeof(fcp_windows)), count};
    for (size_t length = 0; screening->lengths && length < count; length++) {
        fcp_windows *windows = &screening->lengths[length];
        windows->cell = cell_of(shortest, length);
        windows->count = epochs / windows->cell + 1 - CELLS;
        for (size_t aspect = 0; aspect < FCP_ASPECTS; aspect++) {
            windows->scores[aspect] = fcp_arena_zeros(arena, windows->count, 1);
        }
    }
    return arena->failed ? FCOVCP_ERROR_MEMORY : FCOVCP_OK;
}

static fcovcp_status score_power(const double *powers, size_t epochs,
                                 const fcp_screening *screening) {
    FCP_SCRATCH(scratch);
    double *sums = fcp_arena_doubles(&scratch, 2, epochs + 1);
    if (!sums) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_sum_log_powers(powers, epochs, sums));
    const double variance = fcp_step_variance(sums, epochs + 1, 1, sums + epochs + 1);
    for (size_t length = 0; variance > 0 && length < screening->count; length++) {
        const fcp_windows *windows = &screening->lengths[length];
        const size_t half = FCP_CELLS_PER_SIDE * windows->cell;
        const double deviation = sqrt(2 * (double)half * variance);
        for (size_t w = 0; w < windows->count; w++) {
            const double *start = sums + w * windows->cell;
            windows->scores[FCP_IN_POWER][w] =
                fabs(start[2 * half] - 2 * start[half] + start[0]) / deviation;
        }
    }
    return FCOVCP_OK;
}

/* |left - right|^2 over its mean when nothing changes, from the running sums of the products at the
 * window's start, centre and end. Each product has unit length. `work` holds one of them. */
static double contrast(const double *start, const double *centre, const double *end,
                       size_t dimension, double epochs, double *work) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    memcpy(work, end, dimension * sizeof *work);
    vector->add_scaled(-1, start, dimension, work);
    const double mean = (epochs * epochs - vector->dot(work, work, dimension)) / (epochs - 1);
    vector->add_scaled(2, start, dimension, work);
    vector->add_scaled(-2, centre, dimension, work);
    return mean > 0 ? vector->dot(work, work, dimension) / mean : 0;
}

/* One running sum serves all lengths: each keeps its last EDGES values at the edges of its cells.
 */
static fcovcp_status contrast_shapes(const fcp_features *products, const fcp_screening *screening) {
    const size_t dimension = fcp_features_dimension(products);
    FCP_SCRATCH(scratch);
    double *rings = fcp_arena_zeros(&scratch, screening->count * EDGES, dimension);
    double *sum = fcp_arena_zeros(&scratch, 2, dimension);
    if (!sum) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *work = sum + dimension;
    for (size_t done = 1; done <= products->epochs; done++) {
        fcp_features_get(products, done - 1, 1, work);
        fcp_vector_best()->add_scaled(1, work, dimension, sum);
        for (size_t length = 0; length < screening->count; length++) {
            const fcp_windows *windows = &screening->lengths[length];
            if (done % windows->cell != 0) {
                continue;
            }
            const size_t edge = done / windows->cell;
            double *ring = rings + length * EDGES * dimension;
            memcpy(ring + edge % EDGES * dimension, sum, dimension * sizeof *sum);
            if (edge >= CELLS) {
                windows->scores[FCP_IN_SHAPE][edge - CELLS] =
                    contrast(ring + (edge - CELLS) % EDGES * dimension,
                             ring + (edge - FCP_CELLS_PER_SIDE) % EDGES * dimension, sum, dimension,
                             (double)(CELLS * windows->cell), work);
            }
        }
    }
    return FCOVCP_OK;
}

/* A contrast is a chi-squared variable over its degrees of freedom, whose cube root is nearly
 * normal (Wilson and Hilferty). Dependence raises all the contrasts of a length alike, and is
 * divided out. */
static fcovcp_status score_shape(const fcp_features *directions, const fcp_screening *screening) {
    const fcp_features products = {directions->rows, directions->epochs, directions->size, 1};
    FCP_TRY(contrast_shapes(&products, screening));
    const double variance = 2 / (9 * (double)(fcp_features_dimension(&products) - 1));
    double usual = 1;
    for (size_t length = 0; length < screening->count; length++) {
        const size_t count = screening->lengths[length].count;
        double *scores = screening->lengths[length].scores[FCP_IN_SHAPE];
        if (count >= MANY_WINDOWS) {
            FCP_SCRATCH(scratch);
            double *copy = fcp_arena_copy(&scratch, scores, count, sizeof *scores);
            if (!copy) {
                return FCOVCP_ERROR_MEMORY;
            }
            usual = fmax(fcp_select(copy, count, count / 2), 1);
        }
        for (size_t w = 0; w < count; w++) {
            scores[w] = (cbrt(scores[w] / usual) - 1 + variance) / sqrt(variance);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_screen(const double *powers, const fcp_features *directions, size_t shortest,
                         fcp_arena *arena, fcp_screening *screening) {
    FCP_TRY(lay_out(directions->epochs, shortest, arena, screening));
    FCP_TRY(score_power(powers, directions->epochs, screening));
    return directions->rows && directions->size > 1 ? score_shape(directions, screening)
                                                    : FCOVCP_OK;
}

static int is_peak(const double *scores, size_t count, size_t at) {
    for (size_t step = 1; step <= PEAK_REACH; step++) {
        if ((at >= step && scores[at - step] >= scores[at]) ||
            (at + step < count && scores[at + step] > scores[at])) {
            return 0;
        }
    }
    return 1;
}

static int by_falling_score(const void *left, const void *right) {
    const fcp_candidate *a = left;
    const fcp_candidate *b = right;
    if (a->score != b->score) {
        return a->score < b->score ? 1 : -1;
    }
    return (a->centre > b->centre) - (a->centre < b->centre);
}

size_t fcp_screen_peaks(const fcp_windows *windows, fcp_aspect aspect, double least,
                        fcp_candidate *candidates) {
    const double *scores = windows->scores[aspect];
    size_t count = 0;
    for (size_t w = 0; w < windows->count; w++) {
        if (scores[w] >= least && is_peak(scores, windows->count, w)) {
            candidates[count++] =
                (fcp_candidate){(w + FCP_CELLS_PER_SIDE) * windows->cell, scores[w]};
        }
    }
    qsort(candidates, count, sizeof *candidates, by_falling_score);
    return count;
}
