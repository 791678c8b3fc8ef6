/* The presets: the test as the paper runs it. */
#include "core/check.h"
#include "core/error.h"
#include "options/options.h"

/* Whole groups are replaced, so that nothing set earlier is left over, and an option that joins one
 * of them is reset without a word here. What stays describes the data, the question or the run. */
fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("preset", (int)preset, FCOVCP_PRESET_PAPER_APPLICATION));
    const int is_application = preset == FCOVCP_PRESET_PAPER_APPLICATION;
    options->input.detrend = FCOVCP_DETREND_NONE;
    options->input.cube_root = is_application;
    options->prepare = (fcp_prepare_options){.outliers = is_application ? FCOVCP_OUTLIERS_DROP
                                                                        : FCOVCP_OUTLIERS_KEEP};
    options->test = fcp_options_or_default(NULL)->test;
    options->test.window = (fcp_window_rule){
        .kernel = FCOVCP_KERNEL_TRUNCATED, .bandwidth = FCOVCP_BANDWIDTH_ROOT, .value = 4};
    options->test.truncation = FCOVCP_TRUNCATION_POWER;
    options->test.truncation_value = 0.5;
    options->test.correction = 0;
    options->null = (fcp_null_options){.method = FCOVCP_METHOD_SIMULATION,
                                       .law = FCOVCP_LAW_GRID,
                                       .law_points = 100,
                                       .replicates = options->null.replicates,
                                       .seed = options->null.seed};
    options->verdict.adjust = FCOVCP_ADJUST_NONE;
    options->locate.refine = 0;
    return FCOVCP_OK;
}
