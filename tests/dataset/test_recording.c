/* Whole recordings in memory. */
#include "dataset/fixture.h"
#include "dataset/recording.h"

#include <fcovcp/detect.h>

enum {
    CHANNELS = 43,
    FRAMES = 13000
};

static fcovcp_options *new_variant(int variant) {
    fcovcp_options *options = new_band_options(0, 4);
    ASSERT_OK(fcovcp_options_set_threads(options, 3));
    ASSERT_OK(fcovcp_options_set_start(options, 1));
    ASSERT_OK(fcovcp_options_set_missing(options,
                                         variant % 2 ? FCOVCP_MISSING_FIT : FCOVCP_MISSING_ERROR));
    ASSERT_OK(fcovcp_options_set_cube_root(options, variant == 3));
    if (variant > 0) {
        ASSERT_OK(fcovcp_options_add_named_band(options, variant == 2 ? "full" : "beta"));
    }
    return options;
}

typedef struct {
    fcovcp_dataset *dataset;
    fcp_samples samples;
} appender;

static fcovcp_status append_channel(void *context, size_t channel, size_t worker,
                                    const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const appender *job = context;
    const fcp_samples own = fcp_samples_from(&job->samples, channel, 0);
    return fcovcp_dataset_append(job->dataset, channel, own.start, own.type, FRAMES,
                                 own.point_stride);
}

START_TEST(layout_and_threads_do_not_change_a_bit) {
    const double rate = _i % 3 ? 100 : 173.61;
    const size_t channel_stride = _i < 4 ? 1 : FRAMES;
    const size_t frame_stride = _i < 4 ? CHANNELS : 1;
    double *samples = new_normals((size_t)CHANNELS * FRAMES, 1);
    const size_t holes[][2] = {{2, 12000}, {2, 300}, {9, 550}, {42, 7000}, {17, 1736}};
    for (size_t i = 0; i < COUNT_OF(holes); i++) {
        samples[holes[i][0] * channel_stride + holes[i][1] * frame_stride] = NAN;
    }
    fcovcp_options *options = new_variant(_i % 4);
    fcovcp_dataset *filled = new_channel(options, rate);
    fcovcp_dataset *appended = new_channel(options, rate);
    for (size_t c = 1; c < CHANNELS; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(filled, NULL, rate));
        ASSERT_OK(fcovcp_dataset_add_channel(appended, NULL, rate));
    }
    const fcp_recording recording = {
        {samples, FCOVCP_SAMPLE_DOUBLE, channel_stride, frame_stride}, CHANNELS, FRAMES};
    ASSERT_OK(fcp_dataset_fill(filled, &recording, fcovcp_options_threads(options), NULL));
    ASSERT_OK(fcp_parallel_for(2, CHANNELS, append_channel,
                               &(appender){appended, recording.samples}, NULL));
    assert_same_datasets(filled, appended);
    fcovcp_dataset_destroy(appended);
    fcovcp_dataset_destroy(filled);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

/* The second of two channels is ten times as loud from epoch 60 of 100. */
START_TEST(one_call_finds_a_change) {
    double *samples = new_normals(4000, 2);
    for (size_t j = 2000 + 1200; j < 4000; j++) {
        samples[j] *= 10;
    }
    samples[5] = NAN;
    fcovcp_options *options = new_band_options(1, 8);
    ASSERT_OK(fcovcp_options_set_replicates(options, 200));
    fcovcp_results *recording = NULL;
    fcovcp_results *curves = NULL;
    ASSERT_OK(
        fcovcp_detect(options, samples, FCOVCP_SAMPLE_DOUBLE, 2000, 2, 1, 2000, 20, &recording));
    ASSERT_OK(fcovcp_detect_curves(options, samples + 2000, 100, 20, &curves));
    ck_assert_uint_eq(fcovcp_results_count(recording), 2);
    ck_assert_int_eq(fcovcp_result_status(fcovcp_results_at(recording, 0)),
                     FCOVCP_ERROR_NOT_FINITE);
    const fcovcp_result *loud = fcovcp_results_at(recording, 1);
    ASSERT_CLOSE((double)fcovcp_change_epoch(fcovcp_result_change(loud)), 60, 2);
    ASSERT_CLOSE(fcovcp_result_statistic(fcovcp_results_at(curves, 0)),
                 fcovcp_result_statistic(loud), 0);
    fcovcp_results_destroy(curves);
    fcovcp_results_destroy(recording);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

static int cancel(void *context, double fraction) {
    *(double *)context = fraction;
    return 1;
}

/* One sample is all there is, so each of these must fail before it reads any more. */
START_TEST(what_cannot_pass_is_refused_before_any_sample_is_read) {
    const double sample = 0;
    const fcovcp_sample_type type = FCOVCP_SAMPLE_DOUBLE;
    const fcovcp_status refused = FCOVCP_ERROR_ARGUMENT;
    const fcovcp_status large = FCOVCP_ERROR_TOO_LARGE;
    fcovcp_results *results = NULL;
    ASSERT_FAILS(fcovcp_detect(NULL, NULL, type, 900, 1, 1, 1, 100, &results), refused, "samples");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 900, 0, 1, 1, 100, &results), refused,
                 "channel");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 900, 1, 1, 1, -1, &results), refused, "rate");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 900, 2, 1, 0, 100, &results), refused,
                 "stride");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 900, 2, SIZE_MAX / 8, 1, 100, &results), large,
                 "overflow");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 799, 1, 1, 1, 100, &results),
                 FCOVCP_ERROR_TOO_FEW_EPOCHS, "holds 7");
    ASSERT_FAILS(fcovcp_detect(NULL, &sample, type, 900, 1, 1, 1, 2, &results), FCOVCP_ERROR_BAND,
                 "no default band");
    ASSERT_FAILS(fcovcp_detect_curves(NULL, &sample, SIZE_MAX / 2, 4, &results), large, "overflow");
    ASSERT_FAILS(fcovcp_detect_curves(NULL, &sample, 9000, 2100, &results), large, "narrow");

    double fraction = -1;
    fcovcp_options *options = new_band_options(1, 4);
    ASSERT_OK(fcovcp_options_set_progress(options, cancel, &fraction));
    ASSERT_FAILS(fcovcp_detect_curves(options, &sample, 90, 20, &results), FCOVCP_ERROR_CANCELLED,
                 "cancelled");
    ASSERT_CLOSE(fraction, 0, 0);
    ck_assert_ptr_null(results);
    fcovcp_options_destroy(options);
}
END_TEST

TEST_SUITE(recording) {
    tcase_add_loop_test(tests, layout_and_threads_do_not_change_a_bit, 0, 8);
    tcase_add_test(tests, one_call_finds_a_change);
    tcase_add_test(tests, what_cannot_pass_is_refused_before_any_sample_is_read);
}
