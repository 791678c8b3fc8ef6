#include "dataset/recipe.h"

#include "core/memory.h"

static fcovcp_status prepare(const fcp_input_options *input, int will_truncate,
                             fcp_recipe *recipe) {
    const int curves = recipe->source == FCP_SOURCE_CURVES;
    recipe->epoching.seconds = curves ? 1 : input->epoch;
    if (recipe->source == FCP_SOURCE_FINISHED) {
        return FCOVCP_OK;
    }
    const fcovcp_status status =
        fcp_epoching_make(recipe->rate, recipe->epoching.seconds, &recipe->epoching);
    if (status != FCOVCP_OK) {
        return fcp_bands_create_failed(input, status, &recipe->bands);
    }
    return fcp_bands_create(input, recipe->epoching.points, recipe->epoching.seconds, curves,
                            will_truncate, &recipe->bands);
}

fcovcp_status fcp_recipe_create(const fcp_input_options *input, int will_truncate,
                                fcp_source source, double rate, fcp_recipe **recipe) {
    fcp_recipe *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->source = source;
    made->rate = rate;
    const fcovcp_status status = prepare(input, will_truncate, made);
    if (status != FCOVCP_OK) {
        fcp_recipe_destroy(made);
        return status;
    }
    *recipe = made;
    return FCOVCP_OK;
}

void fcp_recipe_destroy(fcp_recipe *recipe) {
    while (recipe) {
        fcp_recipe *next = recipe->next;
        fcp_bands_release(&recipe->bands);
        free(recipe);
        recipe = next;
    }
}

int fcp_recipe_is_usable(const fcp_recipe *recipe) {
    for (size_t i = 0; i < recipe->bands.count; i++) {
        if (recipe->bands.items[i].status == FCOVCP_OK) {
            return 1;
        }
    }
    return 0;
}
