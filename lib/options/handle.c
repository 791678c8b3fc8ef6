#include "basis/basis.h"
#include "core/check.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/random.h"
#include "options/options.h"

#include <math.h>

static const fcovcp_options DEFAULTS = {
    .input = {.epoch = 1, .end = INFINITY},
    .test = {.leading = 3, .trim = -1, .correction = 1},
    .null = {.law = FCOVCP_LAW_POINTS,
             .replicates = FCP_DEFAULT_REPLICATES,
             .seed = FCP_DEFAULT_SEED},
    .verdict = {.alpha = 0.05, .adjust = FCOVCP_ADJUST_HOLM},
    .locate = {.min_segment = 20, .confidence = 0.95},
    .scan = {.min_change = 1.5, .min_duration = 30, .false_alarms = 1},
    .keep = {.path = 1},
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

fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("preset", (int)preset, FCOVCP_PRESET_PAPER_APPLICATION));
    options->test.window = (fcp_window_rule){
        .kernel = FCOVCP_KERNEL_TRUNCATED, .bandwidth = FCOVCP_BANDWIDTH_ROOT, .value = 4};
    options->test.truncation = FCOVCP_TRUNCATION_POWER;
    options->test.truncation_value = 0.5;
    options->test.correction = 0;
    options->null.law = FCOVCP_LAW_GRID;
    options->null.law_points = 100;
    options->verdict.adjust = FCOVCP_ADJUST_NONE;
    if (preset == FCOVCP_PRESET_PAPER_APPLICATION) {
        options->input.cube_root = 1;
        options->prepare.outliers = FCOVCP_OUTLIERS_DROP;
    }
    return FCOVCP_OK;
}
