#include "inference/test.h"

#include "core/error.h"
#include "lrcov/route.h"

fcovcp_status fcp_test_run(const fcovcp_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    FCP_TRY(fcp_route_take(features, options->test.route, arena, &test->features));
    FCP_TRY(fcp_path_compute(&test->features, options->test.weight, fcovcp_options_trim(options),
                             arena, &test->path));
    test->statistic = fcp_path_statistic(&test->path, options->test.statistic);
    return fcp_calibrate(options, &test->features, test->path.change, progress, arena,
                         &test->calibration);
}

fcovcp_options fcp_inner_options(const fcovcp_options *options, double gamma, double trim) {
    fcovcp_options inner = *fcp_options_or_default(NULL);
    inner.test.window = options->test.window;
    inner.test.weight = gamma;
    inner.test.trim = trim;
    return inner;
}

fcp_null_settings fcp_null_settings_of(const fcovcp_options *options, size_t epochs) {
    return (fcp_null_settings){
        .law = options->null.law,
        .points = options->null.law_points > 0 ? options->null.law_points : epochs,
        .statistic = options->test.statistic,
        .gamma = options->test.weight,
        .trim = fcovcp_options_trim(options),
        .replicates = options->null.replicates,
        .seed = options->null.seed,
        .threads = options->threads,
    };
}

double fcp_test_tail(const fcovcp_options *options, const fcp_test *test) {
    const fcp_null_settings settings = fcp_null_settings_of(options, test->features.epochs);
    return fcp_law_tail(&settings, &test->calibration.spectrum, test->statistic);
}
