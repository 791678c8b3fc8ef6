#include "inference/test.h"

#include "core/error.h"
#include "lrcov/route.h"
#include "options/targets.h"

fcovcp_status fcp_test_run(const fcp_test_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    test->options = *options;
    FCP_TRY(fcp_route_take(features, options->route, arena, &test->features));
    FCP_TRY(fcp_path_compute(&test->features, options->weight, fcp_test_trim(options), arena,
                             &test->path));
    test->statistic = fcp_path_statistic(&test->path, options->statistic);
    return fcp_calibrate(options, &test->features, test->path.change, progress, arena,
                         &test->calibration);
}

fcp_test_options fcp_inner_options(const fcp_window_rule *window, double gamma, double trim) {
    fcp_test_options inner = fcp_options_or_default(NULL)->test;
    if (window) {
        inner.window = *window;
    }
    inner.weight = gamma;
    inner.trim = trim;
    return inner;
}

fcp_null_settings fcp_null_settings_of(const fcp_test_options *test, const fcp_null_options *null,
                                       size_t threads, size_t epochs) {
    return (fcp_null_settings){
        .law = null->law,
        .points = null->law_points > 0 ? null->law_points : epochs,
        .statistic = test->statistic,
        .gamma = test->weight,
        .trim = fcp_test_trim(test),
        .replicates = null->replicates,
        .seed = null->seed,
        .threads = threads,
    };
}

double fcp_test_tail(const fcp_test *test, const fcp_null_options *null) {
    const fcp_null_settings settings =
        fcp_null_settings_of(&test->options, null ? null : &fcp_options_or_default(NULL)->null, 1,
                             test->features.epochs);
    return fcp_law_tail(&settings, &test->calibration.spectrum, test->statistic);
}
