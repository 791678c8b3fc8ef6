#include "inference/test.h"

#include "core/error.h"
#include "lrcov/route.h"
#include "options/targets.h"

/* The Gram matrix of the features if they are best tested through it, or else NULL. */
static fcovcp_status choose_gram(const fcp_test_options *options, const fcp_features *features,
                                 const fcp_progress *progress, fcp_arena *arena,
                                 const fcp_gram **chosen) {
    *chosen = NULL;
    FCP_TRY(fcp_check_width(features->epochs, features->size));
    if (!fcp_outline_serves(options, features) || !fcp_prefers_gram(features)) {
        return FCOVCP_OK;
    }
    fcp_gram *gram = fcp_arena_take(arena, 1, sizeof *gram);
    *chosen = gram;
    return gram ? fcp_gram_make(features, progress, arena, gram) : FCOVCP_ERROR_MEMORY;
}

/* The path, unless the caller has chosen the `change`. */
static fcovcp_status find_change(const fcp_gram *gram, const size_t *change,
                                 const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    if (change) {
        test->path = (fcp_path){.change = *change};
        return FCOVCP_OK;
    }
    const double gamma = test->options.weight;
    const double trim = fcp_test_trim(&test->options);
    FCP_TRY(
        gram ? fcp_path_from_gram(gram, gamma, trim, arena, &test->path)
             : fcp_path_with_progress(&test->features, gamma, trim, progress, arena, &test->path));
    test->statistic = fcp_path_statistic(&test->path, test->options.statistic);
    return FCOVCP_OK;
}

static fcovcp_status run(const fcp_test_options *options, const fcp_features *features,
                         const size_t *change, const fcp_progress *progress, fcp_arena *arena,
                         fcp_test *test) {
    *test = (fcp_test){.options = *options, .features = *features};
    const fcp_progress first = fcp_progress_part(progress, 0, 0.2);
    const fcp_progress second = fcp_progress_part(progress, 0.2, 1);
    const fcp_gram *gram = NULL;
    FCP_TRY(choose_gram(options, features, &first, arena, &gram));
    if (fcp_outline_serves(options, features)) {
        fcp_residuals residuals;
        FCP_TRY(find_change(gram, change, &first, arena, test));
        FCP_TRY(fcp_residuals_with_gram(features, gram, test->path.change, arena, &residuals));
        /* Inner products cannot show features that hardly vary. */
        if (!gram || residuals.by_formula) {
            return fcp_calibrate_by_outline(options, &residuals, &second, arena,
                                            &test->calibration);
        }
    }
    FCP_TRY(fcp_route_take(features, options->route, arena, &test->features));
    FCP_TRY(find_change(NULL, change, gram ? NULL : &first, arena, test));
    return fcp_calibrate(options, &test->features, test->path.change, &second, arena,
                         &test->calibration);
}

fcovcp_status fcp_test_run(const fcp_test_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    return run(options, features, NULL, progress, arena, test);
}

fcovcp_status fcp_calibrate_at(const fcp_test_options *options, const fcp_features *features,
                               size_t change, fcp_arena *arena, fcp_calibration *calibration) {
    fcp_test test;
    FCP_TRY(run(options, features, &change, NULL, arena, &test));
    *calibration = test.calibration;
    return FCOVCP_OK;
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
