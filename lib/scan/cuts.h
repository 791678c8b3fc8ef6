/* The changes that a scan holds so far. State i lies between cuts i - 1 and i. */
#ifndef FCP_SCAN_CUTS_H
#define FCP_SCAN_CUTS_H

#include "core/memory.h"

typedef struct {
    /* The first epoch of the state after it. */
    size_t epoch;
    /* The first and last epoch that this may be; for a drift, where it begins and ends. */
    size_t from;
    size_t to;
    int is_gradual;
    /* The share of the whole change that the means of the two states show: 1 for a step. */
    double shown;
    /* The bounds of its two states when it was last placed, so that it is not placed twice. */
    size_t placed_first;
    size_t placed_end;
} fcp_cut;

/* The cuts rise, and lie at least the shortest state from each other and from the ends. */
typedef struct {
    fcp_cut *items;
    size_t count;
    size_t epochs;
} fcp_cuts;

static inline size_t fcp_state_first(const fcp_cuts *cuts, size_t state) {
    return state == 0 ? 0 : cuts->items[state - 1].epoch;
}

static inline size_t fcp_state_end(const fcp_cuts *cuts, size_t state) {
    return state == cuts->count ? cuts->epochs : cuts->items[state].epoch;
}

/* The edges of all states, from `arena`: two more than the cuts. */
static inline size_t *fcp_state_edges(const fcp_cuts *cuts, fcp_arena *arena) {
    size_t *edges = fcp_arena_take(arena, cuts->count + 2, sizeof *edges);
    for (size_t state = 0; edges && state <= cuts->count; state++) {
        edges[state] = fcp_state_first(cuts, state);
        edges[state + 1] = fcp_state_end(cuts, state);
    }
    return edges;
}

#endif
