#include "scan/place.h"

#include "core/error.h"
#include "scan/course.h"
#include "scan/fit.h"

#include <math.h>

/* The witnesses were chosen and weighed on the same epochs, and their noise is not quite normal, so
 * the likelihood of a time is raised to this power. Empirical, from the coverage in the scan study.
 */
static const double TEMPER = 0.6;
/* How much likelier a change is, beforehand, at a gap than at any one epoch. */
static const double GAP_ODDS = 30;
/* In units of the noise's variance: what a ramp must explain beyond a step, what it may explain
 * less than two cuts, and what shows that a change lies too close to another. */
static const double RAMP_MARGIN = 4;
static const double MERGE_MARGIN = 6;
static const double CLOSE_MARGIN = 20;

typedef struct {
    const fcp_scan *scan;
    const fcp_survey *survey;
    const fcp_states *states;
    fcp_cuts *cuts;
    /* Cuts are taken alternately, so that their neighbours stand still. */
    size_t parity;
    /* For each cut, whether it has moved or must go. */
    unsigned char *moved;
    unsigned char *goes;
} job;

/* One course, and its fitter. */
typedef struct {
    fcp_course course;
    fcp_fitter fitter;
} fitting;

/* From the state before cut `first` to the state after cut `last`. */
static fcovcp_status begin_fitting(const job *shared, size_t first, size_t last, fcp_arena *arena,
                                   fitting *fit) {
    const fcp_cuts *cuts = shared->cuts;
    fcp_contrast contrast;
    FCP_TRY(fcp_contrast_make(shared->scan, shared->survey, arena, &contrast));
    fcp_contrast_set(&contrast, &shared->states->items[first], &shared->states->items[last + 1]);
    FCP_TRY(fcp_course_make(&contrast, fcp_state_first(cuts, first), cuts->items[first].epoch,
                            cuts->items[last].epoch, fcp_state_end(cuts, last + 1), arena,
                            &fit->course));
    return fcp_fitter_make(fit->course.values, fit->course.count, (double)shared->scan->shortest,
                           arena, &fit->fitter);
}

static double variance_of(const fitting *fit, double left) {
    return fmax(left, 1e-9) / (double)(fit->course.count - 3);
}

/* The median and the central 95% of the posterior of a step at `earliest` to `latest`. A step at
 * value i may be at any epoch after that of value i - 1, up to its own. */
static void place_step(const fcp_timeline *timeline, const fcp_course *course, double *weights,
                       double variance, size_t earliest, size_t latest, fcp_cut *cut) {
    const size_t *epochs = course->epochs;
    double top = 0;
    for (size_t i = earliest; i <= latest; i++) {
        top = fmax(top, weights[i]);
    }
    double total = 0;
    for (size_t i = earliest; i <= latest; i++) {
        const double prior =
            (double)(epochs[i] - epochs[i - 1]) +
            (fcp_timeline_first_gap(timeline, epochs[i - 1], epochs[i]) ? GAP_ODDS : 0);
        weights[i] = prior * exp(TEMPER * (weights[i] - top) / (2 * variance));
        total += weights[i];
    }
    double below = 0;
    for (size_t i = earliest; i <= latest && below < 0.975 * total; i++) {
        const size_t gap = fcp_timeline_first_gap(timeline, epochs[i - 1], epochs[i]);
        cut->from = below <= 0.025 * total ? epochs[i - 1] + 1 : cut->from;
        if (below <= 0.5 * total) {
            cut->epoch = gap ? gap : (epochs[i - 1] + 1 + epochs[i]) / 2;
        }
        cut->to = epochs[i];
        below += weights[i];
    }
}

/* `earliest` and `latest` are the epochs that the cut may take. */
static fcp_cut drift_along(const fcp_course *course, fcp_ramp ramp, size_t earliest,
                           size_t latest) {
    fcp_cut cut = {
        .from = course->epochs[ramp.from], .to = course->epochs[ramp.to - 1] + 1, .is_gradual = 1};
    cut.epoch = fcp_min(fcp_max((cut.from + cut.to) / 2, earliest), latest);
    const size_t split = fcp_course_index(course, cut.epoch);
    for (size_t i = 0; i < course->count; i++) {
        cut.shown +=
            fcp_ramp_at(ramp, i) / (i < split ? -(double)split : (double)(course->count - split));
    }
    cut.shown = fmax(cut.shown, 0.5);
    return cut;
}

static size_t largest_of(const double *values, size_t first, size_t last) {
    size_t best = first;
    for (size_t i = first; i <= last; i++) {
        best = values[i] > values[best] ? i : best;
    }
    return best;
}

static fcovcp_status place_one(void *context, size_t task, size_t worker,
                               const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const job *shared = context;
    const size_t index = 2 * task + shared->parity;
    const size_t shortest = shared->scan->shortest;
    const size_t first = fcp_state_first(shared->cuts, index);
    const size_t end = fcp_state_end(shared->cuts, index + 1);
    fcp_cut *cut = &shared->cuts->items[index];
    if (cut->placed_first == first && cut->placed_end == end) {
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    fitting fit;
    FCP_TRY(begin_fitting(shared, index, index, &scratch, &fit));
    const size_t count = fit.course.count;
    double *explained = fcp_arena_doubles(&scratch, count, 1);
    if (!explained) {
        return FCOVCP_ERROR_MEMORY;
    }
    const size_t earliest = fcp_max(fcp_course_index(&fit.course, first + shortest), 1);
    const size_t latest = fcp_min(fcp_course_index(&fit.course, end - shortest), count - 1);
    if (count < 6 || earliest > latest) {
        return FCOVCP_OK;
    }
    const double left = fcp_fit_step(&fit.fitter, earliest, latest, explained);
    const double variance = variance_of(&fit, left);
    const size_t best = largest_of(explained, earliest, latest);
    const size_t anywhere = largest_of(explained, 1, count - 1);
    const int is_close = anywhere + shortest / 5 < earliest || anywhere > latest + shortest / 5;
    const double beyond = explained[anywhere] - explained[best];
    fcp_ramp ramp;
    const double ramp_left = fcp_fit_ramp(&fit.fitter, best, shortest, &ramp);
    fcp_cut placed = {.shown = 1};
    if (ramp_left < left - beyond - RAMP_MARGIN * variance) {
        placed = drift_along(&fit.course, ramp, first + shortest, end - shortest);
    } else {
        shared->goes[index] = is_close && beyond > CLOSE_MARGIN * variance;
        place_step(shared->scan->timeline, &fit.course, explained, variance, earliest, latest,
                   &placed);
        placed.epoch = fcp_min(fcp_max(placed.epoch, first + shortest), end - shortest);
    }
    placed.placed_first = first;
    placed.placed_end = end;
    shared->moved[index] = placed.epoch != cut->epoch;
    *cut = placed;
    return FCOVCP_OK;
}

static fcp_ramp ramp_of(const fcp_course *course, const fcp_cut *cut) {
    return (fcp_ramp){fcp_course_index(course, cut->is_gradual ? cut->from : cut->epoch),
                      fcp_course_index(course, cut->is_gradual ? cut->to : cut->epoch)};
}

/* Whether what shows most clearly at each of two cuts in a row goes the same way at the other. */
static int go_one_way(fcp_contrast *contrast, const fcp_state_means *states) {
    int agree = 1;
    for (size_t side = 0; side < 2 && agree; side++) {
        fcp_contrast_set(contrast, &states[side], &states[side + 1]);
        const size_t f = fcp_contrast_clearest(contrast);
        const double share =
            (states[1].means[f] - states[0].means[f]) / (states[2].means[f] - states[0].means[f]);
        agree = share > 0.1 && share < 0.9;
    }
    return agree;
}

/* The drift takes the place of cut `index`, and the next must go. */
static fcovcp_status try_merging(const job *shared, size_t index) {
    FCP_SCRATCH(scratch);
    fitting fit;
    FCP_TRY(begin_fitting(shared, index, index + 1, &scratch, &fit));
    fcp_cut *cuts = shared->cuts->items + index;
    const size_t first = fcp_course_index(&fit.course, cuts[0].epoch);
    const size_t second = fcp_course_index(&fit.course, cuts[1].epoch);
    if (first == 0 || first == second || second + 2 >= fit.course.count) {
        return FCOVCP_OK;
    }
    const double left =
        fcp_fit_both(&fit.fitter, ramp_of(&fit.course, &cuts[0]), ramp_of(&fit.course, &cuts[1]));
    fcp_ramp ramp;
    const double ramp_left = fcp_fit_ramp(&fit.fitter, (first + second) / 2, second - first, &ramp);
    if (ramp_left < left + MERGE_MARGIN * variance_of(&fit, left) && ramp.from <= first &&
        ramp.to >= second) {
        cuts[0] = drift_along(&fit.course, ramp, cuts[0].epoch, cuts[1].epoch);
        cuts[0].placed_first = fcp_state_first(shared->cuts, index);
        cuts[0].placed_end = fcp_state_end(shared->cuts, index + 2);
        shared->goes[index + 1] = 1;
    }
    return FCOVCP_OK;
}

static fcovcp_status begin_job(job *shared, fcp_arena *arena) {
    const size_t count = shared->cuts->count;
    shared->moved = fcp_arena_take(arena, count, 2);
    if (!shared->moved) {
        return FCOVCP_ERROR_MEMORY;
    }
    shared->goes = shared->moved + count;
    for (size_t i = 0; i < 2 * count; i++) {
        shared->moved[i] = 0;
    }
    return FCOVCP_OK;
}

/* Of two neighbours that must go, the second is judged again without the first. */
static int end_job(const job *shared) {
    fcp_cuts *cuts = shared->cuts;
    int changed = 0;
    size_t kept = 0;
    for (size_t i = 0; i < cuts->count; i++) {
        shared->goes[i] = shared->goes[i] && !(i > 0 && shared->goes[i - 1]);
        changed = changed || shared->moved[i] || shared->goes[i];
        cuts->items[kept] = cuts->items[i];
        kept += !shared->goes[i];
    }
    cuts->count = kept;
    return changed;
}

fcovcp_status fcp_place_cuts(fcp_scan *scan, const fcp_survey *survey, const fcp_states *states,
                             fcp_cuts *cuts, int *changed) {
    FCP_SCRATCH(scratch);
    job shared = {.scan = scan, .survey = survey, .states = states, .cuts = cuts};
    FCP_TRY(begin_job(&shared, &scratch));
    for (; shared.parity < 2; shared.parity++) {
        const fcp_progress step = fcp_scan_next_step(scan);
        const size_t tasks = (cuts->count + 1 - shared.parity) / 2;
        FCP_TRY(fcp_parallel_for(scan->workers, tasks, place_one, &shared, &step));
    }
    *changed = end_job(&shared);
    return FCOVCP_OK;
}

fcovcp_status fcp_merge_drifts(fcp_scan *scan, const fcp_survey *survey, const fcp_states *states,
                               fcp_cuts *cuts, int *changed) {
    FCP_SCRATCH(scratch);
    job shared = {.scan = scan, .survey = survey, .states = states, .cuts = cuts};
    fcp_contrast contrast;
    FCP_TRY(begin_job(&shared, &scratch));
    FCP_TRY(fcp_contrast_make(scan, survey, &scratch, &contrast));
    const fcp_progress step = fcp_scan_next_step(scan);
    for (size_t i = 0; i + 1 < cuts->count; i += shared.goes[i + 1] ? 2 : 1) {
        FCP_TRY(fcp_progress_report(&step, (double)i / (double)cuts->count));
        if (go_one_way(&contrast, &states->items[i])) {
            FCP_TRY(try_merging(&shared, i));
        }
    }
    *changed = end_job(&shared);
    return FCOVCP_OK;
}
