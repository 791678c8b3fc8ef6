/* Making, copying and freeing a set of options. */
#include "basis/basis.h"
#include "core/error.h"
#include "core/memory.h"
#include "options/options.h"

fcovcp_status fcovcp_options_create(fcovcp_options **options) {
    FCP_REQUIRE_POINTER(options);
    return fcovcp_options_copy(NULL, options);
}

fcovcp_status fcovcp_options_copy(const fcovcp_options *options, fcovcp_options **copy) {
    FCP_REQUIRE_POINTER(copy);
    options = fcp_options_or_default(options);
    fcovcp_options *made = fcp_duplicate(options, 1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->input.grid_times = made->input.grid_weights = NULL;
    made->input.bands =
        fcp_duplicate(options->input.bands, options->input.band_count, sizeof *made->input.bands);
    made->input.band_capacity = made->input.band_count =
        made->input.bands ? options->input.band_count : 0;
    for (size_t i = 0; i < made->input.band_count; i++) {
        made->input.bands[i].basis = fcp_basis_share(options->input.bands[i].basis);
    }
    fcovcp_status status =
        made->input.bands
            ? fcovcp_options_set_grid(made, options->input.grid_times, options->input.grid_weights,
                                      options->input.grid_points)
            : FCOVCP_ERROR_MEMORY;
    if (status != FCOVCP_OK) {
        fcovcp_options_destroy(made);
        return status;
    }
    *copy = made;
    return FCOVCP_OK;
}

void fcovcp_options_destroy(fcovcp_options *options) {
    if (!options) {
        return;
    }
    for (size_t i = 0; i < options->input.band_count; i++) {
        fcovcp_basis_destroy(options->input.bands[i].basis);
    }
    free(options->input.bands);
    free(options->input.grid_times);
    free(options->input.grid_weights);
    free(options);
}
