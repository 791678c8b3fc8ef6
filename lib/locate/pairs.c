#include "locate/pairs.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"

#include <math.h>
#include <string.h>

enum {
    SHORTEST_BLOCK = 32,
    LONGEST_BLOCK = 128,
    EPOCHS_PER_GAP = 20,
    NUMBERS_PER_REPORT = 50000
};

/* One pass through the epochs, forward or backward. A block holds the `gap` rows that come before
 * its own, so its row i + gap is paired with its rows before i, and with all earlier blocks. */
typedef struct {
    const fcp_directions *directions;
    fcp_row_layout layout;
    fcp_pairs *pairs;
    int backward;
    size_t block;
    /* The block in hand: its first step and its length. */
    size_t first;
    size_t count;
    double *rows;
    double *powers;
    double *work;
    /* For each view, the sum of the features that lie behind the gap. */
    double *history[FCP_VIEW_COUNT];
} sweep;

/* The bias that lag h leaves is memory^h times the number of features, and their noise is the root
 * of that number, which is about `size`. */
static size_t choose_gap(const fcp_directions *directions) {
    const double lags = log(3.0 * (double)directions->rows.size) / -log(directions->memory);
    return fcp_min((size_t)lags, directions->rows.epochs / EPOCHS_PER_GAP);
}

static size_t epoch_at(const sweep *pass, size_t step) {
    return pass->backward ? pass->pairs->epochs - 1 - step : step;
}

static double *sum_at(const sweep *pass, fcp_view view, size_t row) {
    const fcp_pair_sums *sums = &pass->pairs->views[view];
    return (pass->backward ? sums->later : sums->earlier) + epoch_at(pass, pass->first + row);
}

static void load_block(const sweep *pass) {
    const size_t size = pass->layout.size;
    const size_t gap = pass->pairs->gap;
    for (size_t row = 0; row < gap + pass->count; row++) {
        double *to = pass->rows + row * size;
        if (pass->first + row < gap) {
            memset(to, 0, size * sizeof *to);
        } else {
            memcpy(to, pass->directions->rows.rows + epoch_at(pass, pass->first + row - gap) * size,
                   size * sizeof *to);
        }
    }
}

static void add_features(const sweep *pass, fcp_view view) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t size = fcp_view_size(view, &pass->layout);
    const size_t gap = pass->pairs->gap;
    for (size_t row = 0; row < gap + pass->count; row++) {
        fcp_view_features(view, &pass->layout, pass->rows + row * pass->layout.size,
                          pass->work + row * size);
    }
    const double *own = pass->work + gap * size;
    for (size_t row = 0; row < pass->count; row++) {
        *sum_at(pass, view, row) = vector->dot(own + row * size, pass->history[view], size);
        vector->add_scaled(1, pass->work + row * size, size, pass->history[view]);
    }
    if (!pass->backward) {
        pass->pairs->views[view].square +=
            vector->dot(own, own, pass->count * size) / (double)pass->pairs->epochs;
    }
}

/* <u u', v v'> = (u . v)^2 within the block, and u' H u for the history H. */
static void add_products(const sweep *pass, fcp_view view) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t size = pass->layout.size;
    const size_t count = pass->count;
    const double *own = pass->rows + pass->pairs->gap * size;
    fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, count, count, size, 1, own, pass->rows, 0, pass->work);
    for (size_t row = 0; row < count; row++) {
        const double *inner = pass->work + row * count;
        *sum_at(pass, view, row) = vector->dot(inner, inner, row);
    }
    if (pass->first > 0) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, count, size, size, 1, own, pass->history[view], 0,
                     pass->work);
        for (size_t row = 0; row < count; row++) {
            *sum_at(pass, view, row) +=
                vector->dot(own + row * size, pass->work + row * size, size);
        }
    }
    if (pass->first + count < pass->pairs->epochs) {
        fcp_self_product(FCP_TRANSPOSED, size, count, 1, pass->rows, pass->first > 0,
                         pass->history[view]);
    }
    pass->pairs->views[view].square = 1;
}

static void add_block(const sweep *pass) {
    const fcp_pairs *pairs = pass->pairs;
    const size_t loaded = pairs->gap + pass->count;
    load_block(pass);
    if (pairs->views[FCP_VIEW_RAW_PRODUCTS].earlier) {
        fcp_unit_rows(pass->rows, loaded, pass->layout.size, pass->powers);
        add_products(pass, FCP_VIEW_RAW_PRODUCTS);
        load_block(pass);
    }
    fcp_directions_apply(pass->directions, pass->rows, loaded, pass->powers);
    if (!pass->backward) {
        memcpy(pairs->powers + pass->first, pass->powers + pairs->gap,
               pass->count * sizeof *pairs->powers);
    }
    for (fcp_view view = 0; view < FCP_VIEW_RAW_PRODUCTS; view++) {
        if (pairs->views[view].earlier) {
            (fcp_view_is_product(view) ? add_products : add_features)(pass, view);
        }
    }
}

static fcovcp_status run_sweep(sweep pass, const fcp_progress *progress) {
    const size_t epochs = pass.pairs->epochs;
    const size_t loaded = pass.pairs->gap + pass.block;
    FCP_SCRATCH(scratch);
    size_t widest = 0;
    for (fcp_view view = 0; view < FCP_VIEW_COUNT; view++) {
        if (pass.pairs->views[view].earlier) {
            const size_t size = fcp_view_size(view, &pass.layout);
            const int is_product = fcp_view_is_product(view);
            const size_t lines = pass.block < epochs ? size : 0;
            pass.history[view] = fcp_arena_zeros(&scratch, is_product ? lines : 1, size);
            widest = fcp_max(widest, fcp_max(size, is_product ? pass.block : 0));
        }
    }
    pass.rows = fcp_arena_doubles(&scratch, loaded, pass.layout.size);
    pass.powers = fcp_arena_doubles(&scratch, loaded, 1);
    pass.work = fcp_arena_doubles(&scratch, loaded, widest);
    if (!pass.work) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t unreported = 0;
    for (pass.first = 0; pass.first < epochs; pass.first += pass.block) {
        pass.count = fcp_min(pass.block, epochs - pass.first);
        add_block(&pass);
        unreported += pass.count * pass.layout.size;
        if (unreported >= NUMBERS_PER_REPORT) {
            FCP_TRY(fcp_progress_report(progress, 0));
            unreported = 0;
        }
    }
    return FCOVCP_OK;
}

/* A history costs 3 size^2 an epoch, and one block of all the epochs 2 epochs size. */
static size_t choose_block(const fcp_features *rows, unsigned views) {
    if ((views >> FCP_VIEW_PRODUCTS) != 0 && 2 * rows->epochs <= 3 * rows->size) {
        return rows->epochs;
    }
    return fcp_min(fcp_max(rows->size / 4, SHORTEST_BLOCK), LONGEST_BLOCK);
}

fcovcp_status fcp_pairs_sum(const fcp_directions *directions, size_t channels, unsigned views,
                            const fcp_progress *progress, fcp_arena *arena, fcp_pairs *pairs) {
    const size_t epochs = directions->rows.epochs;
    *pairs =
        (fcp_pairs){.epochs = epochs, .gap = directions->memory > 0 ? choose_gap(directions) : 0};
    sweep pass = {.directions = directions,
                  .layout = {directions->rows.size, channels},
                  .pairs = pairs,
                  .block = choose_block(&directions->rows, views)};
    for (fcp_view view = 0; view < FCP_VIEW_COUNT; view++) {
        if ((views >> view & 1U) && fcp_view_size(view, &pass.layout) > 0) {
            pairs->views[view].earlier = fcp_arena_doubles(arena, epochs, 1);
            pairs->views[view].later = fcp_arena_doubles(arena, epochs, 1);
        }
    }
    pairs->powers = fcp_arena_doubles(arena, epochs, 1);
    if (!pairs->powers) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(run_sweep(pass, progress));
    pass.backward = 1;
    return views != 0 ? run_sweep(pass, progress) : FCOVCP_OK;
}
