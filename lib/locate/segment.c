/* Several changes, by testing a fixed family of windows from the narrowest up.
 *
 * Each window has its long-run covariance estimated by itself, so changes outside it cannot inflate
 * that; and a strong change is found in a window too narrow to hold another. Half of alpha is
 * shared evenly among the window lengths, and within a length among the windows. The other half
 * goes to the whole stretches between the changes found, by their length. So the chance of any
 * false change is at most alpha, whichever windows the screen picks. */
#include "locate/segment.h"

#include "core/error.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* At one window length, the search ends after this many candidates in a row fail. */
static const size_t PATIENCE[FCP_ASPECTS] = {[FCP_IN_POWER] = 4, [FCP_IN_SHAPE] = 2};

/* A window is tested if the screen's p-value for it is within this factor of what the test needs.
 */
static const double LENIENCE = 40;

/* A p-value below this share of alpha stays significant among very many results. */
static const double AMPLE = 1e-3;

typedef struct {
    fcp_split split;
    /* The window that found it, and the best of those about it as it now stands. */
    fcp_search_window finder;
    fcp_search_window best;
} finding;

typedef struct {
    const fcp_search *search;
    size_t epochs;
    fcp_screening screening;
    /* In order of time. */
    finding *findings;
    size_t count;
    /* The best test so far, or that of the last change to be dropped. */
    fcp_search_window best;
    const fcp_progress *progress;
    /* How far the search has come, for the calls that only ask whether to go on. */
    fcp_progress now;
} state;

static void advance(state *at, double fraction) {
    at->now = fcp_progress_part(at->progress, fraction, fraction);
}

/* The number of changes before `epoch`. */
static size_t rank_of(const state *at, size_t epoch) {
    size_t low = 0;
    size_t high = at->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (at->findings[middle].split.change < epoch) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* From the change before finding `first` to finding `end`. */
static fcp_split between(const state *at, size_t first, size_t end) {
    return (fcp_split){.first = first > 0 ? at->findings[first - 1].split.change : 0,
                       .end = end < at->count ? at->findings[end].split.change : at->epochs};
}

static fcp_search_window whole_of(const state *at, const fcp_split *around, fcp_aspect aspect) {
    const double shares =
        (double)fcp_tests_per_window(&at->search->data) * (at->screening.count > 0 ? 2 : 1);
    return (fcp_search_window){
        around->first, around->end,
        aspect,        shares * (double)at->epochs / (double)(around->end - around->first),
        INFINITY,      0};
}

static double penalty_of(const state *at, const fcp_windows *windows) {
    return 2 * (double)(fcp_tests_per_window(&at->search->data) * at->screening.count) *
           (double)windows->count;
}

/* One of `windows` about around->change, cut at the neighbours. */
static fcp_search_window window_about(const state *at, const fcp_split *around,
                                      const fcp_windows *windows, fcp_aspect aspect) {
    const size_t half = FCP_CELLS_PER_SIDE * windows->cell;
    return (fcp_search_window){around->change - fcp_min(half, around->change - around->first),
                               fcp_min(around->change + half, around->end),
                               aspect,
                               penalty_of(at, windows),
                               INFINITY,
                               0};
}

/* Tests `window`, which becomes the `best` if it is better. */
static fcovcp_status compete(const state *at, fcp_search_window window, fcp_search_window *best) {
    FCP_TRY(fcp_window_judge(&at->search->data, &at->now, best->p_value, &window));
    *best = window.p_value < best->p_value ? window : *best;
    return FCOVCP_OK;
}

/* The change stays within the window that found it, so that a missed change cannot draw it away. It
 * is placed by the epochs of that window, and as many again on each side. */
static fcovcp_status place(const state *at, const fcp_split *around, finding *found) {
    const fcp_search_window *finder = &found->finder;
    const size_t shortest = at->search->min_segment;
    const size_t margin = finder->end - finder->first;
    const fcp_range allowed = {fcp_max(around->first + shortest, finder->first + 1),
                               fcp_min(around->end - shortest, finder->end - 1)};
    const size_t first = fcp_max(around->first + margin, finder->first) - margin;
    const size_t end = fcp_min(around->end, finder->end + margin);
    if (first == found->split.first && end == found->split.end &&
        allowed.first <= found->split.change && found->split.change <= allowed.last) {
        return FCOVCP_OK;
    }
    found->split = (fcp_split){.first = first, .end = end};
    fcp_estimation estimation = at->search->estimation;
    estimation.progress = &at->now;
    FCP_TRY(fcp_estimate_change(&estimation, allowed, &found->split));
    /* Only the shortest segment keeps the change from lying nearer to a neighbour. */
    fcp_range *interval = &found->split.interval;
    interval->first =
        interval->first == around->first + shortest ? around->first + 1 : interval->first;
    interval->last = interval->last == around->end - shortest ? around->end - 1 : interval->last;
    return FCOVCP_OK;
}

/* Adds the change of `window`, which lies in `around` and has been tested, if it has one. */
static fcovcp_status consider(state *at, const fcp_split *around, const fcp_search_window *window) {
    at->best = window->p_value < at->best.p_value ? *window : at->best;
    if (window->p_value > at->search->alpha) {
        return FCOVCP_OK;
    }
    finding found = {.finder = *window};
    FCP_TRY(place(at, around, &found));
    const size_t rank = rank_of(at, found.split.change);
    memmove(at->findings + rank + 1, at->findings + rank, (at->count++ - rank) * sizeof found);
    at->findings[rank] = found;
    return FCOVCP_OK;
}

/* The score z at which a normal tail, about exp(-z^2 / 2) / (z sqrt(2 pi)), is `level`. */
static double score_at(double level) {
    const double square = -2 * log(fmin(level, 0.5));
    return sqrt(fmax(square - log(2 * M_PI * square), DBL_MIN));
}

static fcovcp_status search_windows(state *at, const fcp_windows *windows, fcp_aspect aspect) {
    FCP_SCRATCH(scratch);
    fcp_candidate *candidates = fcp_arena_take(&scratch, windows->count, sizeof *candidates);
    if (!candidates) {
        return FCOVCP_ERROR_MEMORY;
    }
    const double least = score_at(LENIENCE * at->search->alpha / penalty_of(at, windows));
    const size_t count = fcp_screen_peaks(windows, aspect, least, candidates);
    const size_t room =
        fcp_max(at->search->min_segment, FCP_CELLS_PER_SIDE * windows->cell * 3 / 4);
    for (size_t i = 0, failures = 0; i < count && failures < PATIENCE[aspect]; i++) {
        const size_t rank = rank_of(at, candidates[i].centre);
        fcp_split around = between(at, rank, rank);
        around.change = candidates[i].centre;
        /* A peak this near a change is that change again. */
        if (around.change - around.first >= room && around.end - around.change >= room) {
            fcp_search_window window = window_about(at, &around, windows, aspect);
            FCP_TRY(fcp_window_judge(&at->search->data, &at->now, 1, &window));
            FCP_TRY(consider(at, &around, &window));
            failures = window.p_value <= at->search->alpha ? 0 : failures + 1;
        }
    }
    return FCOVCP_OK;
}

/* Binary segmentation of what is left, for changes too weak for any window. */
static fcovcp_status search_stretches(state *at) {
    const size_t tests = fcp_tests_per_window(&at->search->data);
    for (size_t i = 0; i <= at->count;) {
        const fcp_split stretch = between(at, i, i);
        fcp_search_window best = {.p_value = INFINITY};
        const int has_room = stretch.end - stretch.first >= 2 * at->search->min_segment;
        for (fcp_aspect aspect = 0; has_room && aspect < tests && best.p_value > at->search->alpha;
             aspect++) {
            FCP_TRY(compete(at, whole_of(at, &stretch, aspect), &best));
        }
        FCP_TRY(consider(at, &stretch, &best));
        i += best.p_value > at->search->alpha;
    }
    return FCOVCP_OK;
}

/* The whole stretch between the neighbours, and every `step`-th length of window from `shortest`
 * epochs up. */
static fcovcp_status test_about(const state *at, const fcp_split *around, fcp_aspect aspect,
                                size_t shortest, size_t step, fcp_search_window *best) {
    FCP_TRY(compete(at, whole_of(at, around, aspect), best));
    for (size_t length = 0; length < at->screening.count;) {
        const fcp_search_window window =
            window_about(at, around, &at->screening.lengths[length], aspect);
        if (window.first == around->first && window.end == around->end) {
            break;
        }
        const int is_long_enough =
            at->screening.lengths[length].cell * 2 * FCP_CELLS_PER_SIDE >= shortest;
        if (is_long_enough) {
            FCP_TRY(compete(at, window, best));
        }
        length += is_long_enough ? step : 1;
    }
    return FCOVCP_OK;
}

/* Places change `index` between its neighbours, and gives it the best of the tests about it. Those
 * of the whole covariance are dear, and are run only for a change that the power does not explain.
 */
static fcovcp_status settle(state *at, size_t index) {
    finding *found = &at->findings[index];
    fcp_split around = between(at, index, index + 1);
    FCP_TRY(place(at, &around, found));
    around.change = found->split.change;
    found->best = (fcp_search_window){.p_value = INFINITY};
    FCP_TRY(test_about(at, &around, FCP_IN_POWER, 0, 1, &found->best));
    if (fcp_tests_per_window(&at->search->data) > 1 &&
        (found->finder.aspect == FCP_IN_SHAPE || found->best.p_value > AMPLE * at->search->alpha)) {
        FCP_TRY(test_about(at, &around, FCP_IN_SHAPE, found->finder.end - found->finder.first, 3,
                           &found->best));
    }
    return FCOVCP_OK;
}

/* Drops the weakest change while it is not significant between its neighbours. */
static fcovcp_status prune(state *at) {
    while (at->count > 0) {
        size_t weakest = 0;
        for (size_t i = 1; i < at->count; i++) {
            weakest =
                at->findings[i].best.p_value > at->findings[weakest].best.p_value ? i : weakest;
        }
        if (at->findings[weakest].best.p_value <= at->search->alpha) {
            break;
        }
        /* If it was the last one, this is the evidence that is left. */
        at->best = at->findings[weakest].best;
        memmove(at->findings + weakest, at->findings + weakest + 1,
                (--at->count - weakest) * sizeof *at->findings);
        for (size_t i = weakest - (weakest > 0); i <= weakest && i < at->count; i++) {
            FCP_TRY(settle(at, i));
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status run_search(state *at) {
    const size_t lengths = at->screening.count;
    for (size_t length = 0; length < lengths; length++) {
        advance(at, 0.5 * (double)length / (double)lengths);
        for (fcp_aspect aspect = 0; aspect < FCP_ASPECTS; aspect++) {
            FCP_TRY(search_windows(at, &at->screening.lengths[length], aspect));
        }
    }
    advance(at, 0.5);
    FCP_TRY(search_stretches(at));
    for (size_t i = 0; i < at->count; i++) {
        advance(at, 0.7 + 0.3 * (double)i / (double)at->count);
        FCP_TRY(settle(at, i));
    }
    return prune(at);
}

static void list_splits(state *at, fcp_split *splits) {
    for (size_t i = 0; i < at->count; i++) {
        const finding *found = &at->findings[i];
        at->best = i == 0 || found->best.p_value < at->best.p_value ? found->best : at->best;
        splits[i] = between(at, i, i + 1);
        splits[i].change = found->split.change;
        splits[i].p_value = found->best.p_value;
        splits[i].interval = found->split.interval;
    }
}

fcovcp_status fcp_segment(const fcp_search *search, const fcp_progress *progress, fcp_arena *arena,
                          fcp_segmentation *found, fcp_search_window *decisive) {
    const size_t epochs = search->estimation.rows.epochs;
    if (epochs / 2 < search->min_segment) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "%zu epochs do not make two segments of %zu: lower `min_segment`", epochs,
                        search->min_segment);
    }
    FCP_SCRATCH(scratch);
    state at = {
        .search = search, .epochs = epochs, .best = {.p_value = INFINITY}, .progress = progress};
    FCP_TRY(fcp_screen(search->data.powers, &search->data.directions, search->min_segment, &scratch,
                       &at.screening));
    at.findings = fcp_arena_take(&scratch, epochs / search->min_segment, sizeof *at.findings);
    if (!at.findings) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(run_search(&at));
    *found = (fcp_segmentation){fcp_arena_take(arena, at.count + 1, sizeof(fcp_split)), at.count};
    if (!found->splits) {
        return FCOVCP_ERROR_MEMORY;
    }
    list_splits(&at, found->splits);
    /* If no window could be tested, the test of all the epochs says why. */
    const fcp_split all = {.end = epochs};
    *decisive = isinf(at.best.p_value) ? whole_of(&at, &all, FCP_IN_SHAPE) : at.best;
    return FCOVCP_OK;
}
