#include "core/check.h"
#include "core/error.h"
#include "options/options.h"

#include <fcovcp/detect.h>
#include <math.h>

static fcovcp_status check_count(const char *name, size_t count, size_t least) {
    FCP_REQUIRE(count >= least && count <= FCOVCP_MAX_ORDER,
                "the number of %s must be in %zu..%d, not %zu", name, least, FCOVCP_MAX_ORDER,
                count);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_epoch_length(fcovcp_options *options, double seconds) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(seconds) && seconds > 0,
                "the epoch length must be positive and finite, not %g", seconds);
    options->input.epoch = seconds;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_start(fcovcp_options *options, double seconds) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(seconds) && seconds >= 0,
                "the start must be finite and not negative, not %g", seconds);
    options->input.start = seconds;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_end(fcovcp_options *options, double seconds) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(seconds > 0, "the end must be positive, not %g", seconds);
    options->input.end = seconds;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_missing(fcovcp_options *options, fcovcp_missing missing) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("treatment of missing points", (int)missing, FCOVCP_MISSING_DROP));
    options->input.missing = missing;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_detrend(fcovcp_options *options, fcovcp_detrend detrend) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("detrending", (int)detrend, FCOVCP_DETREND_LINEAR));
    options->input.detrend = detrend;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_cube_root(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->input.cube_root = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_outliers(fcovcp_options *options, fcovcp_outliers outliers) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("treatment of outliers", (int)outliers, FCOVCP_OUTLIERS_DROP));
    options->prepare.outliers = outliers;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_remove_mean_change(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->prepare.remove_mean_change = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_components(fcovcp_options *options, size_t count) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(check_count("components", count, 0));
    options->prepare.components = count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_tolerance(fcovcp_options *options, double error) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(error) && error >= 0,
                "the tolerance must be finite and not negative, not %g", error);
    options->prepare.tolerance = error;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_whiten(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->prepare.whiten = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_joint(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->joint = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_target(fcovcp_options *options, fcovcp_target target) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("target", (int)target, FCOVCP_TARGET_EIGENVALUES));
    options->test.target = target;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_leading(fcovcp_options *options, size_t count) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(check_count("leading eigenvalues", count, 1));
    options->test.leading = count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_statistic(fcovcp_options *options, fcovcp_statistic statistic) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("statistic", (int)statistic, FCOVCP_STATISTIC_INTEGRAL));
    options->test.statistic = statistic;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_weight(fcovcp_options *options, double gamma) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_weight(gamma));
    options->test.weight = gamma;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_trim(fcovcp_options *options, double trim) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_trim(trim));
    options->test.trim = trim;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_route(fcovcp_options *options, fcovcp_route route) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("route", (int)route, FCOVCP_ROUTE_GRAM));
    options->test.route = route;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_correction(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->test.correction = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_method(fcovcp_options *options, fcovcp_method method) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("method", (int)method, FCOVCP_METHOD_PERMUTATION));
    options->null.method = method;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_block(fcovcp_options *options, size_t epochs) {
    FCP_REQUIRE_POINTER(options);
    options->null.block = epochs;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_replicates(fcovcp_options *options, size_t replicates) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_replicates(replicates));
    options->null.replicates = replicates;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_seed(fcovcp_options *options, uint64_t seed) {
    FCP_REQUIRE_POINTER(options);
    options->null.seed = seed;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_alpha(fcovcp_options *options, double alpha) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_probability("alpha", alpha));
    options->verdict.alpha = alpha;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_adjust(fcovcp_options *options, fcovcp_adjust adjust) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_choice("adjustment", (int)adjust, FCOVCP_ADJUST_BH));
    options->verdict.adjust = adjust;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_multiple(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->locate.multiple = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_min_segment(fcovcp_options *options, size_t epochs) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(epochs >= FCOVCP_MIN_EPOCHS && epochs <= INT32_MAX,
                "the shortest segment must be %d to %d epochs, not %zu", FCOVCP_MIN_EPOCHS,
                INT32_MAX, epochs);
    options->locate.min_segment = epochs;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_refine(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->locate.refine = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_confidence(fcovcp_options *options, double level) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(level >= 0 && level < 1, "the confidence level must be in [0, 1), not %g", level);
    options->locate.confidence = level;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_keep_path(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->keep.path = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_keep_surfaces(fcovcp_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->keep.surfaces = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_eigenfunctions(fcovcp_options *options, size_t count) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(check_count("eigenfunctions", count, 0));
    options->keep.eigenfunctions = count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_threads(fcovcp_options *options, size_t threads) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_check_threads(threads));
    options->threads = threads;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_kernel(fcovcp_options *options, fcovcp_kernel kernel) {
    FCP_REQUIRE_POINTER(options);
    return fcp_window_set_kernel(&options->test.window, kernel);
}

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

fcovcp_status fcovcp_options_set_progress(fcovcp_options *options, fcovcp_progress_fn progress,
                                          void *context) {
    FCP_REQUIRE_POINTER(options);
    options->progress = (fcp_progress){progress, context, 0, 1};
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_min_change(fcovcp_options *options, double ratio) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(ratio) && ratio >= 1, "min_change must be finite and at least 1, not %g",
                ratio);
    options->scan.min_change = ratio;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_min_duration(fcovcp_options *options, double seconds) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(seconds) && seconds > 0, "min_duration must be finite and above 0, not %g",
                seconds);
    options->scan.min_duration = seconds;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_false_alarms(fcovcp_options *options, double per_hour) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(per_hour) && per_hour > 0,
                "false_alarms must be finite and above 0, not %g", per_hour);
    options->scan.false_alarms = per_hour;
    return FCOVCP_OK;
}
