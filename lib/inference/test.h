/* One CUSUM test of some rows, up to the spectrum of its null law. */
#ifndef FCP_INFERENCE_TEST_H
#define FCP_INFERENCE_TEST_H

#include "cusum/path.h"
#include "inference/calibrate.h"

typedef struct {
    fcp_test_options options;
    /* After the route was taken, if the calibration has all the eigenvalues. */
    fcp_features features;
    fcp_path path;
    double statistic;
    fcp_calibration calibration;
} fcp_test;

/* What the test points to comes from `arena`, or is the features' own. */
fcovcp_status fcp_test_run(const fcp_test_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test);

/* The calibration of that test, had its path peaked at `change`. A `change` of 0 centres all epochs
 * together. */
fcovcp_status fcp_calibrate_at(const fcp_test_options *options, const fcp_features *features,
                               size_t change, fcp_arena *arena, fcp_calibration *calibration);

/* Options for a test that the library runs on its own account: the corrected maximum with weight
 * `gamma`. A NULL `window` is the automatic one. */
fcp_test_options fcp_inner_options(const fcp_window_rule *window, double gamma, double trim);

/* How to draw the law of a test of `epochs` epochs. */
fcp_null_settings fcp_null_settings_of(const fcp_test_options *test, const fcp_null_options *null,
                                       size_t threads, size_t epochs);

/* The p-value from the tail formula, with no draws. A NULL `null` is the default law, which has one
 * point for each epoch. */
double fcp_test_tail(const fcp_test *test, const fcp_null_options *null);

#endif
