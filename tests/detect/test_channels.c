/* Many channels in one call: failures, adjustment, and the joint test. */
#include "detect/detector.h"
#include "lrcov/route.h"
#include "results/adjust.h"
#include "results/result.h"

enum {
    EPOCHS = 100,
    RATE = 16,
    FRAMES = EPOCHS * RATE,
    CHANNELS = 4
};

static double *noise(void) {
    return draw((model){.epochs = FRAMES, .size = CHANNELS});
}

START_TEST(adjusted_p_values_are_those_worked_by_hand) {
    static const double RAW[] = {0.04, 0.001, 0.6, 0.03, 0.02};
    static const double EXPECTED[][5] = {
        [FCOVCP_ADJUST_NONE] = {0.04, 0.001, 0.6, 0.03, 0.02},
        [FCOVCP_ADJUST_HOLM] = {0.09, 0.005, 0.6, 0.09, 0.08},
        [FCOVCP_ADJUST_BH] = {0.05, 0.005, 0.6, 0.05, 0.05},
    };
    fcp_hypothesis family[5];
    for (size_t i = 0; i < 5; i++) {
        family[i] = (fcp_hypothesis){RAW[i], i};
    }
    fcp_adjust((fcovcp_adjust)_i, family, 5);
    for (size_t i = 0; i < 5; i++) {
        ASSERT_CLOSE(family[i].p_value, EXPECTED[_i][family[i].index], 1e-15);
    }
}
END_TEST

START_TEST(a_bad_channel_fails_alone_and_leaves_the_family) {
    double *frames = noise();
    for (size_t f = 0; f < FRAMES; f++) {
        frames[f * CHANNELS] *= f < FRAMES / 2 ? 1 : 3;
        frames[f * CHANNELS + 1] = 4000.1;
    }
    frames[700 * CHANNELS + 2] = INFINITY;
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 3));
    const fcovcp_results *results = test_frames(frames, FRAMES, CHANNELS, RATE);
    const fcovcp_result *loud = fcovcp_results_at(results, 0);
    const fcovcp_result *flat = fcovcp_results_at(results, 1);
    ck_assert(fcovcp_result_significant(loud));
    ck_assert_double_lt(fcovcp_result_p_value(loud), 1e-4);
    ASSERT_CLOSE(fcovcp_result_p_adjusted(loud), 2 * fcovcp_result_p_value(loud), 0);
    ck_assert_int_eq(fcovcp_result_status(flat), FCOVCP_ERROR_FLAT);
    ck_assert(!fcovcp_result_change(flat) && fcovcp_result_p_value(flat) == 1);
    ck_assert_ptr_nonnull(strstr(fcovcp_result_error(fcovcp_results_at(results, 2)), "epoch 43"));

    fcovcp_results *untouched = NULL;
    ASSERT_FAILS(fcovcp_detect(detector, frames + 1, FCOVCP_SAMPLE_DOUBLE, FRAMES, 1, CHANNELS, 1,
                               RATE, &untouched),
                 FCOVCP_ERROR_FLAT, "channel 0, band 1:3");
    ASSERT_FAILS(fcovcp_detect(detector, frames, FCOVCP_SAMPLE_DOUBLE, 7 * RATE, 1, CHANNELS, 1,
                               RATE, &untouched),
                 FCOVCP_ERROR_TOO_FEW_EPOCHS, "at least 8 epochs");
    ck_assert_ptr_null(untouched);
}
END_TEST

START_TEST(a_channels_p_value_is_the_same_alone_and_on_any_number_of_threads) {
    const double *frames = noise();
    double *column = owned(new_zeros(FRAMES));
    for (size_t f = 0; f < FRAMES; f++) {
        column[f] = frames[f * CHANNELS + 2];
    }
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 3));
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 4, 8));
    const fcovcp_result *alone = fcovcp_results_at(test_frames(column, FRAMES, 1, RATE), 1);
    ASSERT_OK(fcovcp_options_set_threads(detector, 3));
    const fcovcp_result *among = fcovcp_results_at(test_frames(frames, FRAMES, CHANNELS, RATE), 5);
    ck_assert_str_eq(fcovcp_result_channel(among), "2");
    ck_assert_str_eq(fcovcp_result_band(among), "4:8");
    ASSERT_CLOSE(fcovcp_result_p_value(among), fcovcp_result_p_value(alone), 0);
}
END_TEST

START_TEST(the_joint_test_sees_coupling_and_goes_on_without_a_dead_channel) {
    double *frames = noise();
    for (double *frame = frames; frame < frames + FRAMES * CHANNELS; frame += CHANNELS) {
        frame[1] = 0;
        frame[2] = frame < frames + FRAMES * CHANNELS / 2 ? frame[2] : frame[0];
    }
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 3));
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 4, 5));
    ASSERT_OK(fcovcp_options_set_joint(detector, 1));
    const fcovcp_results *results = test_frames(frames, FRAMES, CHANNELS, RATE);
    ck_assert_uint_eq(fcovcp_results_count(results), 4);
    ck_assert_int_eq(fcovcp_result_status(fcovcp_results_at(results, 0)), FCOVCP_ERROR_FLAT);
    const fcovcp_result *joint = fcovcp_results_at(results, 1);
    ck_assert_str_eq(fcovcp_result_channel(joint), "joint");
    ck_assert_uint_eq(fcovcp_result_channel_count(joint), 3);
    ck_assert_uint_eq(fcovcp_result_basis_size(joint), 18);
    ck_assert(fcovcp_result_significant(joint));
    ASSERT_CLOSE((double)change_of(joint), 50, 6);
    ck_assert_double_lt(fcovcp_change_power_share(fcovcp_result_change(joint)), 0.15);
    ck_assert_uint_eq(fcovcp_result_basis_size(fcovcp_results_at(results, 3)), 12);
}
END_TEST

START_TEST(a_band_that_is_too_wide_fails_alone) {
    const size_t rate = FCP_MAX_LONG_SIZE + 2;
    const size_t frames = (FCOVCP_MAX_ORDER + 1) * rate;
    int16_t *samples = malloc(frames * sizeof *samples);
    uint32_t state = 1;
    for (size_t f = 0; f < frames; f++) {
        state = state * 1664525 + 1013904223;
        samples[f] = (int16_t)(state >> 20);
    }
    ASSERT_OK(fcovcp_options_add_band(detector, "wide", 0, (double)rate / 2));
    fcovcp_results *results = NULL;
    ASSERT_FAILS(fcovcp_detect(detector, samples, FCOVCP_SAMPLE_INT16, frames, 1, 1, 1,
                               (double)rate, &results),
                 FCOVCP_ERROR_TOO_LARGE, "band wide");
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 2));
    ASSERT_OK(fcovcp_detect(detector, samples, FCOVCP_SAMPLE_INT16, frames, 1, 1, 1, (double)rate,
                            &results));
    ck_assert_int_eq(fcovcp_result_status(fcovcp_results_at(results, 0)), FCOVCP_ERROR_TOO_LARGE);
    ck_assert_int_eq(fcovcp_result_status(fcovcp_results_at(results, 1)), FCOVCP_OK);
    fcovcp_results_destroy(results);
    free(samples);
}
END_TEST

static void add_channel(fcovcp_results *results, double gain) {
    fcovcp_dataset *dataset = NULL;
    const double *rows = draw((model){.epochs = EPOCHS, .size = 4, .steps = {{50, gain}}});
    ASSERT_OK(fcovcp_dataset_create(detector, &dataset));
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, rows, EPOCHS, 4));
    ASSERT_OK(fcovcp_detect_more(detector, dataset, results));
    fcovcp_dataset_destroy(dataset);
}

/* No p-value is below 0.02, which is significant among two results but not among three, unless a
 * second one at that floor shares the cost. */
START_TEST(the_warning_of_few_replicates_follows_the_whole_list) {
    ASSERT_OK(fcovcp_options_set_method(detector, FCOVCP_METHOD_PERMUTATION));
    ASSERT_OK(fcovcp_options_set_block(detector, 1));
    ASSERT_OK(fcovcp_options_set_replicates(detector, 49));
    ASSERT_OK(fcovcp_options_set_adjust(detector, FCOVCP_ADJUST_BH));
    fcovcp_results *results = NULL;
    ASSERT_OK(fcovcp_results_create(&results));
    static const double GAINS[] = {3, 1, 1, 3};
    for (size_t i = 0; i < COUNT_OF(GAINS); i++) {
        add_channel(results, GAINS[i]);
        const fcovcp_result *first = fcovcp_results_at(results, 0);
        ck_assert_int_eq(fcovcp_result_significant(first), i != 2);
        ck_assert_int_eq(*warning_of(first, FCOVCP_WARNING_FEW_REPLICATES) != 0, i == 2);
    }
    fcovcp_results_destroy(results);
}
END_TEST

START_TEST(a_result_has_room_for_every_warning) {
    fcovcp_result *result = calloc(1, sizeof *result);
    for (fcovcp_warning kind = 1; kind <= FCOVCP_WARNING_STRAY_PEAK; kind++) {
        ASSERT_OK(fcp_result_warn(result, kind, "%d", (int)kind));
    }
    ck_assert_uint_eq(fcovcp_result_warning_count(result), FCOVCP_WARNING_STRAY_PEAK);
    for (fcovcp_warning kind = 1; kind <= FCOVCP_WARNING_STRAY_PEAK; kind++) {
        ck_assert_int_eq(strtol(warning_of(result, kind), NULL, 10), kind);
    }
    fcp_result_destroy(result);
}
END_TEST

/* From samples, and from a stream's snapshot, whose series are copies. The channels share a label.
 */
START_TEST(a_band_given_twice_makes_two_joint_tests_of_all_channels) {
    const double *frames = noise();
    ASSERT_OK(fcovcp_options_set_joint(detector, 1));
    ASSERT_OK(fcovcp_options_add_band(detector, "same", 1, 2));
    ASSERT_OK(fcovcp_options_add_band(detector, "same", 3, 5));
    const char *const labels[CHANNELS] = {"C", "C", "C", "C"};
    fcovcp_stream *stream = NULL;
    fcovcp_dataset *snapshot = NULL;
    fcovcp_results *live = NULL;
    ASSERT_OK(fcovcp_stream_create(detector, CHANNELS, labels, RATE, EPOCHS, FCOVCP_RETENTION_LIMIT,
                                   &stream));
    ASSERT_OK(fcovcp_stream_push(stream, frames, FCOVCP_SAMPLE_DOUBLE, FRAMES, CHANNELS, 1));
    ASSERT_OK(fcovcp_stream_snapshot(stream, &snapshot));
    ASSERT_OK(fcovcp_detect_dataset(detector, snapshot, &live));
    const fcovcp_results *lists[2] = {live, test_frames(frames, FRAMES, CHANNELS, RATE)};
    for (size_t i = 0; i < 2; i++) {
        ck_assert_uint_eq(fcovcp_results_count(lists[i]), 2);
        ck_assert_uint_eq(fcovcp_result_basis_size(fcovcp_results_at(lists[i], 0)),
                          4 * (size_t)CHANNELS);
        ck_assert_uint_eq(fcovcp_result_basis_size(fcovcp_results_at(lists[i], 1)),
                          6 * (size_t)CHANNELS);
    }
    fcovcp_results_destroy(live);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_stream_destroy(stream);
}
END_TEST

TEST_SUITE(channels) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, adjusted_p_values_are_those_worked_by_hand, 0, 3);
    tcase_add_test(tests, a_band_that_is_too_wide_fails_alone);
    tcase_add_test(tests, the_warning_of_few_replicates_follows_the_whole_list);
    tcase_add_test(tests, a_result_has_room_for_every_warning);
    tcase_add_test(tests, a_band_given_twice_makes_two_joint_tests_of_all_channels);
    tcase_add_test(tests, a_bad_channel_fails_alone_and_leaves_the_family);
    tcase_add_test(tests, a_channels_p_value_is_the_same_alone_and_on_any_number_of_threads);
    tcase_add_test(tests, the_joint_test_sees_coupling_and_goes_on_without_a_dead_channel);
}
