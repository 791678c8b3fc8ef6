#include "scan/divide.h"

#include "core/error.h"
#include "scan/place.h"
#include "scan/search.h"

#include <math.h>

enum {
    NARROW_WIDTHS = 2,
    MOST_SEARCHES = 4,
    MOST_TIDYINGS = 6
};

/* A change that has not been found counts as noise, and one that has not been placed looks weaker
 * than it is, so the search is lenient. The halves of a drift differ by half its size. */
static const double LENIENT_Z = 0.8;
static const double LENIENT_SIZE = 0.6;

/* In a recording that changes every minute, the changes themselves look like wander. So a step in
 * power of at least this much, in the logarithm, is tried on little evidence, and is then judged by
 * the noise that is left between such steps. */
static const double SEED_SIZE = 0.9;
static const double SEED_Z = 0.3;

/* What has not been brought up to date with the cuts. */
typedef struct {
    fcp_scan *scan;
    fcp_division *division;
    int stale_states;
    int stale_survey;
} work;

static fcovcp_status refresh_states(work *at) {
    if (at->stale_states && at->division->cuts.count > 0) {
        FCP_SCRATCH(scratch);
        const size_t *edges = fcp_state_edges(&at->division->cuts, &scratch);
        if (!edges) {
            return FCOVCP_ERROR_MEMORY;
        }
        FCP_TRY(fcp_states_measure(at->scan, edges, at->division->cuts.count + 1,
                                   &at->division->states));
        at->stale_states = 0;
    }
    return FCOVCP_OK;
}

static fcovcp_status refresh_survey(work *at) {
    if (at->stale_survey) {
        FCP_TRY(fcp_survey_measure(at->scan, &at->division->cuts, &at->division->survey));
        FCP_TRY(fcp_survey_fit(at->scan, FCP_WIDTHS, &at->division->survey));
        at->stale_survey = 0;
    }
    return FCOVCP_OK;
}

static fcovcp_status search(work *at) {
    const size_t before = at->division->cuts.count;
    FCP_TRY(fcp_search(at->scan, &at->division->survey, LENIENT_Z, LENIENT_SIZE * at->scan->least,
                       &at->division->cuts));
    at->stale_states |= at->division->cuts.count > before;
    at->stale_survey |= at->division->cuts.count > before;
    return FCOVCP_OK;
}

static fcovcp_status prune(work *at, fcp_bar bar) {
    fcp_division *division = at->division;
    const size_t before = division->cuts.count;
    FCP_TRY(refresh_states(at));
    FCP_TRY(fcp_states_prune(at->scan, &division->survey, bar, &division->cuts, &division->states));
    at->stale_survey |= division->cuts.count < before;
    return FCOVCP_OK;
}

/* `action` places or merges the cuts. */
static fcovcp_status rework(work *at,
                            fcovcp_status (*action)(fcp_scan *, const fcp_survey *,
                                                    const fcp_states *, fcp_cuts *, int *)) {
    fcp_division *division = at->division;
    int changed = 0;
    FCP_TRY(refresh_states(at));
    FCP_TRY(action(at->scan, &division->survey, &division->states, &division->cuts, &changed));
    at->stale_states |= changed;
    at->stale_survey |= changed;
    return FCOVCP_OK;
}

static fcovcp_status seed(work *at) {
    fcp_scan *scan = at->scan;
    fcp_division *division = at->division;
    const fcp_feature_set all = scan->features;
    scan->features = fcp_features_of_power(&all);
    const fcovcp_status status =
        fcp_search(scan, &division->survey, SEED_Z, fmax(SEED_SIZE, scan->least), &division->cuts);
    scan->features = all;
    if (status != FCOVCP_OK || division->cuts.count == 0) {
        return status;
    }
    at->stale_states = at->stale_survey = 1;
    FCP_TRY(rework(at, fcp_place_cuts));
    for (size_t round = 0; round < MOST_TIDYINGS && at->stale_survey; round++) {
        FCP_TRY(refresh_survey(at));
        FCP_TRY(prune(at, (fcp_bar){1, LENIENT_SIZE}));
    }
    return fcp_survey_fit(scan, NARROW_WIDTHS, &division->survey);
}

/* The first search goes by the narrowest bends, and if it finds nothing, by all. */
static fcovcp_status search_first(work *at) {
    fcp_survey *survey = &at->division->survey;
    FCP_TRY(fcp_survey_measure(at->scan, &at->division->cuts, survey));
    FCP_TRY(fcp_survey_fit(at->scan, NARROW_WIDTHS, survey));
    FCP_TRY(seed(at));
    FCP_TRY(search(at));
    if (at->division->cuts.count == 0) {
        FCP_TRY(fcp_survey_fit(at->scan, FCP_WIDTHS, survey));
        FCP_TRY(search(at));
    }
    return FCOVCP_OK;
}

/* Each round measures the noise within the states, and searches those. It ends when a round leaves
 * no more cuts than it found. */
static fcovcp_status find_cuts(work *at) {
    const fcp_cuts *cuts = &at->division->cuts;
    FCP_TRY(search_first(at));
    size_t standing = 0;
    for (size_t round = 1; cuts->count > 0; round++) {
        FCP_TRY(prune(at, (fcp_bar){LENIENT_Z, LENIENT_SIZE}));
        FCP_TRY(rework(at, fcp_place_cuts));
        FCP_TRY(refresh_survey(at));
        FCP_TRY(prune(at, (fcp_bar){1, LENIENT_SIZE}));
        if (round == MOST_SEARCHES || (round > 1 && cuts->count <= standing)) {
            break;
        }
        standing = cuts->count;
        FCP_TRY(refresh_survey(at));
        FCP_TRY(search(at));
        if (cuts->count == standing) {
            break;
        }
    }
    return FCOVCP_OK;
}

/* Drifts are joined before sizes are judged. A cut that goes leaves more noise behind, and moves
 * its neighbours, so this goes on until none goes. */
static fcovcp_status tidy_cuts(work *at) {
    const fcp_cuts *cuts = &at->division->cuts;
    size_t before = SIZE_MAX;
    for (size_t round = 0; round < MOST_TIDYINGS && cuts->count < before; round++) {
        before = cuts->count;
        FCP_TRY(rework(at, fcp_place_cuts));
        FCP_TRY(rework(at, fcp_merge_drifts));
    }
    before = SIZE_MAX;
    for (size_t round = 0; round < MOST_TIDYINGS && cuts->count > 0 && cuts->count < before;
         round++) {
        before = cuts->count;
        if (round > 0) {
            FCP_TRY(rework(at, fcp_place_cuts));
            FCP_TRY(rework(at, fcp_merge_drifts));
        }
        FCP_TRY(refresh_survey(at));
        FCP_TRY(prune(at, (fcp_bar){1, 1}));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_divide(fcp_scan *scan, fcp_division *division) {
    const size_t epochs = scan->store->epochs;
    fcp_cut *items = fcp_arena_take(&division->arena, epochs / scan->shortest, sizeof *items);
    FCP_TRY(fcp_survey_make(scan, &division->arena, &division->survey));
    division->cuts = (fcp_cuts){items, 0, epochs};
    work at = {.scan = scan, .division = division};
    FCP_TRY(find_cuts(&at));
    return tidy_cuts(&at);
}

void fcp_division_release(fcp_division *division) {
    fcp_arena_release(&division->states.arena);
    fcp_arena_release(&division->arena);
}
