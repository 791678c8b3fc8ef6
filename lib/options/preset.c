/* The presets: the test as the paper runs it. */
#include "core/check.h"
#include "core/error.h"
#include "options/options.h"

/* Every option that says how the test is computed gets a value, so that nothing set earlier, or by
 * another preset, is left over. Those that say what is asked of the test stay. */
fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("preset", (int)preset, FCOVCP_PRESET_PAPER_APPLICATION));
    const int is_application = preset == FCOVCP_PRESET_PAPER_APPLICATION;
    options->input.detrend = FCOVCP_DETREND_NONE;
    options->input.cube_root = is_application;
    options->prepare = (fcp_prepare_options){.outliers = is_application ? FCOVCP_OUTLIERS_DROP
                                                                        : FCOVCP_OUTLIERS_KEEP,
                                             .tolerance = options->prepare.tolerance};

    options->test.window = (fcp_window_rule){
        .kernel = FCOVCP_KERNEL_TRUNCATED, .bandwidth = FCOVCP_BANDWIDTH_ROOT, .value = 4};
    options->test.truncation = FCOVCP_TRUNCATION_POWER;
    options->test.truncation_value = 0.5;
    options->test.correction = 0;
    options->null.method = FCOVCP_METHOD_SIMULATION;
    options->null.law = FCOVCP_LAW_GRID;
    options->null.law_points = 100;
    options->verdict.adjust = FCOVCP_ADJUST_NONE;
    options->locate.refine = 0;
    return FCOVCP_OK;
}
