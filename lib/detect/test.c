#include "detect/test.h"

#include "core/error.h"
#include "lrcov/route.h"

fcovcp_status fcp_test_run(const fcovcp_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    FCP_TRY(fcp_route_take(features, options->route, arena, &test->features));
    FCP_TRY(fcp_path_compute(&test->features, options->weight, fcovcp_options_trim(options), arena,
                             &test->path));
    test->statistic = fcp_path_statistic(&test->path, options->statistic);
    return fcp_calibrate(options, &test->features, test->path.change, progress, arena,
                         &test->calibration);
}

fcovcp_options fcp_inner_options(const fcovcp_options *options, double gamma, double trim) {
    fcovcp_options inner = *fcp_options_or_default(NULL);
    inner.window = options->window;
    inner.weight = gamma;
    inner.trim = trim;
    return inner;
}

fcp_null_settings fcp_null_settings_of(const fcovcp_options *options, size_t epochs) {
    return (fcp_null_settings){
        .law = options->law,
        .points = options->law_points > 0 ? options->law_points : epochs,
        .statistic = options->statistic,
        .gamma = options->weight,
        .trim = fcovcp_options_trim(options),
        .replicates = options->replicates,
        .seed = options->seed,
        .threads = options->threads,
    };
}

double fcp_test_tail(const fcovcp_options *options, const fcp_test *test) {
    const fcp_null_settings settings = fcp_null_settings_of(options, test->features.epochs);
    return fcp_law_tail(&settings, &test->calibration.spectrum, test->statistic);
}
