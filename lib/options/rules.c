/* The options that are more than one value: a rule with its number, or a callback. */
#include "core/check.h"
#include "core/error.h"
#include "options/options.h"

#include <math.h>

fcovcp_status fcovcp_options_set_kernel_function(fcovcp_options *options, fcovcp_kernel_fn function,
                                                 void *context) {
    FCP_REQUIRE_POINTER(options);
    return fcp_window_set_function(&options->test.window, function, context);
}

fcovcp_status fcovcp_options_set_bandwidth(fcovcp_options *options, fcovcp_bandwidth rule,
                                           double value) {
    FCP_REQUIRE_POINTER(options);
    return fcp_window_set_bandwidth(&options->test.window, rule, value);
}

fcovcp_bandwidth fcovcp_options_bandwidth(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->test.window.value;
    }
    return options->test.window.bandwidth;
}

fcovcp_status fcovcp_options_set_truncation(fcovcp_options *options, fcovcp_truncation rule,
                                            double value) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("truncation", (int)rule, FCOVCP_TRUNCATION_SHARE));
    if (rule == FCOVCP_TRUNCATION_COUNT) {
        FCP_REQUIRE(isfinite(value) && value >= 1 && value == floor(value),
                    "the number of eigenvalues must be whole and at least 1, not %g", value);
    } else if (rule != FCOVCP_TRUNCATION_NONE) {
        FCP_REQUIRE(value > 0 && value <= 1,
                    "the eigenvalues' exponent or share must be in (0, 1], not %g", value);
    }
    options->test.truncation = rule;
    options->test.truncation_value = rule == FCOVCP_TRUNCATION_NONE ? 0 : value;
    return FCOVCP_OK;
}

fcovcp_truncation fcovcp_options_truncation(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->test.truncation_value;
    }
    return options->test.truncation;
}

fcovcp_status fcovcp_options_set_law(fcovcp_options *options, fcovcp_law law, size_t points) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("law", (int)law, FCOVCP_LAW_GRID));
    size_t used = law == FCOVCP_LAW_CONTINUOUS ? 0 : points;
    FCP_REQUIRE(used != 1 && used <= INT32_MAX, "a law needs 2 to %d points, not %zu", INT32_MAX,
                points);
    options->null.law = law;
    options->null.law_points = used;
    return FCOVCP_OK;
}

fcovcp_law fcovcp_options_law(const fcovcp_options *options, size_t *points) {
    options = fcp_options_or_default(options);
    if (points) {
        *points = options->null.law_points;
    }
    return options->null.law;
}

fcovcp_status fcovcp_options_set_progress(fcovcp_options *options, fcovcp_progress_fn progress,
                                          void *context) {
    FCP_REQUIRE_POINTER(options);
    options->progress = (fcp_progress){progress, context, 0, 1};
    return FCOVCP_OK;
}

fcovcp_progress_fn fcovcp_options_progress(const fcovcp_options *options, void **context) {
    options = fcp_options_or_default(options);
    if (context) {
        *context = options->progress.context;
    }
    return options->progress.function;
}
