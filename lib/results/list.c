#include "results/adjust.h"
#include "results/result.h"

struct fcovcp_results {
    fcovcp_result **items;
    size_t count;
    size_t capacity;
};

fcovcp_status fcovcp_results_create(fcovcp_results **results) {
    FCP_REQUIRE_POINTER(results);
    fcovcp_results *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    *results = made;
    return FCOVCP_OK;
}

void fcovcp_results_destroy(fcovcp_results *results) {
    if (!results) {
        return;
    }
    for (size_t i = 0; i < results->count; i++) {
        fcp_result_destroy(results->items[i]);
    }
    free(results->items);
    free(results);
}

size_t fcovcp_results_count(const fcovcp_results *results) {
    return results ? results->count : 0;
}

const fcovcp_result *fcovcp_results_at(const fcovcp_results *results, size_t index) {
    return index < fcovcp_results_count(results) ? results->items[index] : NULL;
}

fcovcp_status fcp_results_append(fcovcp_results *results, fcovcp_result *const *added, size_t count,
                                 fcovcp_adjust adjust, double alpha) {
    const size_t total = results->count + count;
    FCP_SCRATCH(scratch);
    fcp_hypothesis *family = fcp_arena_take(&scratch, total, sizeof *family);
    fcovcp_result **items =
        family ? fcp_grow(results->items, &results->capacity, total, sizeof(fcovcp_result *))
               : NULL;
    if (!items) {
        return FCOVCP_ERROR_MEMORY;
    }
    results->items = items;
    for (size_t i = 0; i < count; i++) {
        items[results->count++] = added[i];
    }
    size_t tested = 0;
    for (size_t i = 0; i < results->count; i++) {
        if (items[i]->status == FCOVCP_OK) {
            family[tested++] = (fcp_hypothesis){items[i]->p_value, i};
        }
    }
    fcp_adjust(adjust, family, tested);
    for (size_t i = 0; i < tested; i++) {
        items[family[i].index]->p_adjusted = family[i].p_value;
        items[family[i].index]->significant = family[i].p_value <= alpha;
    }
    return FCOVCP_OK;
}
