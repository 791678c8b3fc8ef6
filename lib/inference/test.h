/* One CUSUM test of some rows, up to the spectrum of its null law. */
#ifndef FCP_INFERENCE_TEST_H
#define FCP_INFERENCE_TEST_H

#include "cusum/path.h"
#include "inference/calibrate.h"

typedef struct {
    /* After the route was taken. */
    fcp_features features;
    fcp_path path;
    double statistic;
    fcp_calibration calibration;
} fcp_test;

/* What the test points to comes from `arena`, or is the features' own. */
fcovcp_status fcp_test_run(const fcovcp_options *options, const fcp_features *features,
                           const fcp_progress *progress, fcp_arena *arena, fcp_test *test);

/* Options for a test that the library runs on its own account: the corrected maximum with weight
 * `gamma`, and the user's window. They own nothing. */
fcovcp_options fcp_inner_options(const fcovcp_options *options, double gamma, double trim);

fcp_null_settings fcp_null_settings_of(const fcovcp_options *options, size_t epochs);

/* The p-value from the tail formula, with no draws. */
double fcp_test_tail(const fcovcp_options *options, const fcp_test *test);

#endif
