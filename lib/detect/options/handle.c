#include "basis/basis.h"
#include "core/check.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/random.h"
#include "detect/options.h"

#include <math.h>

static const fcovcp_options DEFAULTS = {
    .epoch = 1,
    .end = INFINITY,
    .leading = 3,
    .trim = -1,
    .correction = 1,
    .law = FCOVCP_LAW_POINTS,
    .replicates = FCP_DEFAULT_REPLICATES,
    .seed = FCP_DEFAULT_SEED,
    .alpha = 0.05,
    .adjust = FCOVCP_ADJUST_HOLM,
    .min_segment = 20,
    .confidence = 0.95,
    .keep_path = 1,
    .threads = 1,
};

const fcovcp_options *fcp_options_or_default(const fcovcp_options *options) {
    return options ? options : &DEFAULTS;
}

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
    made->grid_times = made->grid_weights = NULL;
    made->bands = fcp_duplicate(options->bands, options->band_count, sizeof *made->bands);
    made->band_capacity = made->band_count = made->bands ? options->band_count : 0;
    for (size_t i = 0; i < made->band_count; i++) {
        made->bands[i].basis = fcp_basis_share(options->bands[i].basis);
    }
    fcovcp_status status =
        made->bands ? fcovcp_options_set_grid(made, options->grid_times, options->grid_weights,
                                              options->grid_points)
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
    for (size_t i = 0; i < options->band_count; i++) {
        fcovcp_basis_destroy(options->bands[i].basis);
    }
    free(options->bands);
    free(options->grid_times);
    free(options->grid_weights);
    free(options);
}

fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("preset", (int)preset, FCOVCP_PRESET_PAPER_APPLICATION));
    options->window = (fcp_window_rule){
        .kernel = FCOVCP_KERNEL_TRUNCATED, .bandwidth = FCOVCP_BANDWIDTH_ROOT, .value = 4};
    options->truncation = FCOVCP_TRUNCATION_POWER;
    options->truncation_value = 0.5;
    options->correction = 0;
    options->law = FCOVCP_LAW_GRID;
    options->law_points = 100;
    options->adjust = FCOVCP_ADJUST_NONE;
    if (preset == FCOVCP_PRESET_PAPER_APPLICATION) {
        options->cube_root = 1;
        options->outliers = FCOVCP_OUTLIERS_DROP;
    }
    return FCOVCP_OK;
}
