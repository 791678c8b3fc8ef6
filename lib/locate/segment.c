/* Several changes, by testing a fixed family of windows from the narrowest up.
 *
 * Each window is whitened and has its long-run covariance estimated by itself, so changes outside
 * it cannot inflate that; and a strong change is found in a window too narrow to hold another. Half
 * of alpha is shared evenly among the window lengths, and within a length among the windows. The
 * other half goes to the whole stretches between the changes found, by their length. So the chance
 * of any false change is at most alpha, whichever windows the screen picks. */
#include "locate/segment.h"

#include "core/error.h"
#include "inference/target.h"
#include "locate/refine.h"
#include "locate/screen.h"
#include "prepare/transform.h"

#include <math.h>
#include <string.h>

/* At one window length, the search ends after this many candidates in a row fail. */
enum {
    PATIENCE = 4
};

typedef struct {
    const fcp_test_options *test;
    size_t min_segment;
    double alpha;
    const fcp_features *rows;
    size_t smallest_cell;
    size_t lengths;
    /* The changes so far, in order, of which only `change` and `p_value` are kept up. */
    fcp_segmentation *found;
} search;

/* The stretch around `epoch` that holds no change but those at it. */
static fcp_split between_neighbours(const search *state, size_t epoch) {
    fcp_split around = {0, epoch, state->rows->epochs, 1, {0}};
    for (size_t i = 0; i < state->found->count && around.end == state->rows->epochs; i++) {
        const size_t change = state->found->splits[i].change;
        around.first = change < epoch ? change : around.first;
        around.end = change > epoch ? change : around.end;
    }
    return around;
}

static fcp_range allowed_in(const search *state, const fcp_split *around) {
    const size_t shortest = state->min_segment;
    return (fcp_range){around->first + shortest, around->end - shortest};
}

/* Takes the outcome for `window` if it beats the one before. */
static fcovcp_status test_target(const fcp_test_options *inner, const fcp_features *rows,
                                 double penalty, fcp_split *window) {
    FCP_SCRATCH(scratch);
    fcp_features features;
    fcp_test test;
    FCP_TRY(fcp_target_features(inner, rows, &scratch, &features));
    FCP_TRY(fcp_test_run(inner, &features, NULL, &scratch, &test));
    const double p_value = penalty * fcp_test_tail(&test, NULL);
    if (p_value < window->p_value) {
        window->change = window->first + test.path.change;
        window->p_value = p_value;
    }
    return FCOVCP_OK;
}

/* Most changes are in amplitude, which is one direction among J, and in a short window the others
 * drown it. So the trace is tested too, and each test has half the level. */
static fcovcp_status test_covariance(fcp_test_options *inner, const fcp_features *rows,
                                     double penalty, fcp_split *window) {
    FCP_SCRATCH(scratch);
    fcp_features white;
    FCP_TRY(fcp_whiten_features(rows, &scratch, &white));
    FCP_TRY(test_target(inner, &white, 2 * penalty, window));
    inner->target = FCOVCP_TARGET_TRACE;
    return test_target(inner, &white, 2 * penalty, window);
}

/* Sets the window's change and its p-value, which is multiplied by `penalty`. */
static fcovcp_status test_window(const search *state, double penalty, fcp_split *window) {
    fcp_test_options inner = fcp_inner_options(&state->test->window, 0, 0);
    inner.target = state->test->target;
    inner.leading = state->test->leading;
    const fcp_features rows = fcp_stretch(state->rows, window->first, window->end);
    window->p_value = 1;
    const fcovcp_status status = inner.target == FCOVCP_TARGET_COVARIANCE
                                     ? test_covariance(&inner, &rows, penalty, window)
                                     : test_target(&inner, &rows, penalty, window);
    return status == FCOVCP_ERROR_FLAT ? FCOVCP_OK : status;
}

/* The cell of window length `length`. Each is sqrt(2) times the last, so that some window nearly
 * fills any episode. */
static size_t cell_of(const search *state, size_t length) {
    return (size_t)round((double)state->smallest_cell * pow(2, (double)length / 2));
}

static double stretch_penalty(const search *state, const fcp_split *stretch) {
    return (state->lengths > 0 ? 2.0 : 1.0) * (double)state->rows->epochs /
           (double)(stretch->end - stretch->first);
}

static double window_penalty(const search *state, size_t cell) {
    const size_t windows = state->rows->epochs / cell + 1 - (size_t)2 * FCP_CELLS_PER_SIDE;
    return 2.0 * (double)state->lengths * (double)windows;
}

/* The window of `cell` about around->change, cut at the neighbours. */
static fcp_split window_about(const fcp_split *around, size_t cell) {
    const size_t half = FCP_CELLS_PER_SIDE * cell;
    return (fcp_split){around->change - fcp_min(half, around->change - around->first),
                       around->change,
                       fcp_min(around->change + half, around->end),
                       1,
                       {0}};
}

/* Tests `window`, which lies in `around`, and adds its change if it has one. */
static fcovcp_status try_window(search *state, const fcp_split *around, double penalty,
                                fcp_split window, int *added) {
    *added = 0;
    FCP_TRY(test_window(state, penalty, &window));
    fcp_segmentation *found = state->found;
    found->p_value = fmin(found->p_value, window.p_value);
    fcp_range allowed = allowed_in(state, around);
    allowed = (fcp_range){fcp_max(allowed.first, window.first + 1),
                          fcp_min(allowed.last, window.end - 1)};
    if (window.p_value > state->alpha || allowed.first > allowed.last) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_refine(state->rows, allowed, &window));
    size_t place = found->count++;
    for (; place > 0 && found->splits[place - 1].change > window.change; place--) {
        found->splits[place] = found->splits[place - 1];
    }
    found->splits[place] = window;
    *added = 1;
    return FCOVCP_OK;
}

static int is_found(const search *state, size_t epoch) {
    for (size_t i = 0; i < state->found->count; i++) {
        if (state->found->splits[i].change == epoch) {
            return 1;
        }
    }
    return 0;
}

static fcovcp_status search_windows(search *state, const fcp_features *white, size_t cell,
                                    const fcp_progress *progress) {
    FCP_SCRATCH(scratch);
    fcp_candidate *candidates = NULL;
    size_t count = 0;
    FCP_TRY(fcp_screen(white, cell, &scratch, &candidates, &count));
    const size_t room = fcp_max(state->min_segment, FCP_CELLS_PER_SIDE * cell * 3 / 4);
    for (size_t i = 0, failures = 0; i < count && failures < PATIENCE; i++) {
        const fcp_split around = between_neighbours(state, candidates[i].centre);
        /* A peak this near a change is that change again. */
        if (around.change - around.first < room || around.end - around.change < room ||
            is_found(state, around.change)) {
            continue;
        }
        int added = 0;
        FCP_TRY(fcp_progress_report(progress, (double)i / (double)count));
        FCP_TRY(try_window(state, &around, window_penalty(state, cell), window_about(&around, cell),
                           &added));
        failures = added ? 0 : failures + 1;
    }
    return FCOVCP_OK;
}

/* Binary segmentation of what is left, for changes too weak for any window. */
static fcovcp_status search_stretches(search *state, const fcp_progress *progress) {
    const fcp_segmentation *found = state->found;
    for (size_t i = 0; i <= found->count;) {
        const fcp_split stretch = {i > 0 ? found->splits[i - 1].change : 0,
                                   0,
                                   i < found->count ? found->splits[i].change : state->rows->epochs,
                                   1,
                                   {0}};
        int added = 0;
        FCP_TRY(fcp_progress_report(progress, (double)stretch.first / (double)state->rows->epochs));
        if (stretch.end - stretch.first >= 2 * state->min_segment) {
            FCP_TRY(try_window(state, &stretch, stretch_penalty(state, &stretch), stretch, &added));
        }
        i += !added;
    }
    return FCOVCP_OK;
}

/* Refines change `index` between its neighbours, and gives it the best p-value of the windows about
 * it. It stays within the window that found it, so that a missed change cannot draw it away. */
static fcovcp_status settle(search *state, size_t index) {
    fcp_split *split = &state->found->splits[index];
    fcp_split around = between_neighbours(state, split->change);
    const fcp_range allowed = allowed_in(state, &around);
    FCP_TRY(fcp_refine(state->rows,
                       (fcp_range){fcp_max(allowed.first, split->first + 1),
                                   fcp_min(allowed.last, split->end - 1)},
                       &around));
    split->change = around.change;
    fcp_split window = around;
    FCP_TRY(test_window(state, stretch_penalty(state, &around), &window));
    split->p_value = window.p_value;
    for (size_t length = 0; length < state->lengths; length++) {
        const size_t cell = cell_of(state, length);
        window = window_about(&around, cell);
        if (window.first == around.first && window.end == around.end) {
            break;
        }
        FCP_TRY(test_window(state, window_penalty(state, cell), &window));
        split->p_value = fmin(split->p_value, window.p_value);
    }
    return FCOVCP_OK;
}

/* Drops the weakest change while it is not significant between its neighbours. */
static fcovcp_status prune(search *state, const fcp_progress *progress) {
    fcp_segmentation *found = state->found;
    for (size_t i = 0; i < found->count; i++) {
        FCP_TRY(fcp_progress_report(progress, (double)i / (double)found->count));
        FCP_TRY(settle(state, i));
    }
    while (found->count > 0) {
        size_t weakest = 0;
        for (size_t i = 1; i < found->count; i++) {
            weakest = found->splits[i].p_value > found->splits[weakest].p_value ? i : weakest;
        }
        if (found->splits[weakest].p_value <= state->alpha) {
            break;
        }
        /* If it was the last one, this is the evidence that is left. */
        found->p_value = found->splits[weakest].p_value;
        memmove(found->splits + weakest, found->splits + weakest + 1,
                (--found->count - weakest) * sizeof *found->splits);
        for (size_t i = weakest - (weakest > 0); i <= weakest && i < found->count; i++) {
            FCP_TRY(settle(state, i));
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_segment(const fcp_test_options *test, size_t min_segment, double alpha,
                          const fcp_features *rows, const fcp_progress *progress, fcp_arena *arena,
                          fcp_segmentation *found) {
    if (rows->epochs / 2 < min_segment) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "%zu epochs do not make two segments of %zu: lower `min_segment`",
                        rows->epochs, min_segment);
    }
    *found = (fcp_segmentation){
        fcp_arena_take(arena, rows->epochs / min_segment, sizeof *found->splits), 0, 1};
    if (!found->splits) {
        return FCOVCP_ERROR_MEMORY;
    }
    search state = {
        test, min_segment, alpha, rows, (min_segment + FCP_CELLS_PER_SIDE - 1) / FCP_CELLS_PER_SIDE,
        0,    found};
    while (cell_of(&state, state.lengths) * 2 * FCP_CELLS_PER_SIDE < rows->epochs) {
        state.lengths++;
    }
    FCP_SCRATCH(scratch);
    fcp_features white;
    FCP_TRY(fcp_whiten_features(rows, &scratch, &white));
    const double step = 1 / (double)(state.lengths + 2);
    fcp_progress part;
    for (size_t length = 0; length < state.lengths; length++) {
        part = fcp_progress_part(progress, step * (double)length, step * (double)(length + 1));
        FCP_TRY(search_windows(&state, &white, cell_of(&state, length), &part));
    }
    part = fcp_progress_part(progress, 1 - 2 * step, 1 - step);
    FCP_TRY(search_stretches(&state, &part));
    part = fcp_progress_part(progress, 1 - step, 1);
    FCP_TRY(prune(&state, &part));
    for (size_t i = 0; i < found->count; i++) {
        const double p_value = found->splits[i].p_value;
        found->p_value = i == 0 ? p_value : fmin(found->p_value, p_value);
        found->splits[i] = between_neighbours(&state, found->splits[i].change);
        found->splits[i].p_value = p_value;
    }
    return FCOVCP_OK;
}
