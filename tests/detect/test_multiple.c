/* The search for several changes: its options, and the one test that its numbers describe. */
#include "detect/detector.h"

enum {
    EPOCHS = 300,
    SIZE = 6
};

static const model EPISODE = {
    .epochs = EPOCHS, .size = SIZE, .phi = 0.3, .steps = {{120, 2}, {180, 1}}};

/* The first few change only how a window is tested. */
enum {
    WINDOW_SETTINGS = 5,
    ALL_SETTINGS = 8
};

static fcovcp_status apply_setting(int index) {
    switch (index) {
    case 0:
        return fcovcp_options_set_correction(detector, 0);
    case 1:
        return fcovcp_options_set_statistic(detector, FCOVCP_STATISTIC_INTEGRAL);
    case 2:
        return fcovcp_options_set_weight(detector, 0.5);
    case 3:
        return fcovcp_options_set_truncation(detector, FCOVCP_TRUNCATION_SHARE, 0.95);
    case 4:
        return fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 4);
    case 5:
        return fcovcp_options_set_target(detector, FCOVCP_TARGET_TRACE);
    case 6:
        return fcovcp_options_set_target(detector, FCOVCP_TARGET_EIGENVALUES);
    default:
        return fcovcp_options_set_alpha(detector, 0.01);
    }
}

static const fcovcp_result *search(const double *rows) {
    ASSERT_OK(fcovcp_options_set_multiple(detector, 1));
    return test_coefficients(rows, EPOCHS, SIZE);
}

START_TEST(the_numbers_describe_one_test) {
    ASSERT_OK(apply_setting(_i));
    const double alpha = fcovcp_options_alpha(detector);
    size_t found = 0;
    for (int step = 0; step < 8; step++) {
        model truth = EPISODE;
        truth.steps[0].gain = 1 + 0.15 * step;
        const fcovcp_result *result = search(draw(truth));
        const int significant = fcovcp_result_p_value(result) <= alpha;
        const double statistic = fcovcp_result_statistic(result);
        ck_assert_int_eq(statistic >= fcovcp_result_critical_value(result), significant);
        ck_assert_int_eq(fcovcp_result_change_count(result) > 0, significant);
        ck_assert(fcovcp_result_p_value(result) ==
                  fcovcp_change_p_value(fcovcp_result_change(result)));
        const double *path = fcovcp_result_path(result, NULL);
        const size_t peak = fcovcp_result_peak_epoch(result);
        ck_assert_uint_eq(index_of_largest(path, EPOCHS), peak);
        ck_assert(fcovcp_result_window_first(result) < peak &&
                  peak < fcovcp_result_window_end(result));
        ck_assert(path[peak] == statistic ||
                  fcovcp_options_statistic(detector) != FCOVCP_STATISTIC_MAX);
        found += (size_t)significant;
    }
    ck_assert(found > 0 && found < 8);
}
END_TEST

/* At the level of its own p-value, a test is on the edge. */
START_TEST(the_critical_value_allows_for_the_search_as_the_p_value_does) {
    const double *rows = draw((model){.epochs = EPOCHS, .size = SIZE, .steps = {{150, 1.3}}});
    const double p_value = fcovcp_result_p_value(search(rows));
    ck_assert_double_lt(p_value, 0.01);
    ASSERT_OK(fcovcp_options_set_alpha(detector, p_value * 1.001));
    const fcovcp_result *result = search(rows);
    ASSERT_CLOSE(fcovcp_result_critical_value(result) / fcovcp_result_statistic(result), 1, 1e-3);
}
END_TEST

/* The statistic is that of a single test of the window's epochs, with the same options. */
START_TEST(the_windows_are_tested_as_the_options_say) {
    double *rows = draw((model){.epochs = EPOCHS, .size = SIZE, .change = 1, .phase = 0.7});
    /* Half way the loud and the quiet coefficients trade places, and the power stays. */
    memmove(rows + 1, rows, sizeof *rows * (EPOCHS * SIZE / 2));
    const double usual = fcovcp_result_p_value(search(rows));
    ASSERT_OK(apply_setting(_i));
    const fcovcp_result *result = search(rows);
    ck_assert_uint_eq(fcovcp_result_change_count(result), 1);
    ck_assert_double_gt(fabs(log(fcovcp_result_p_value(result) / usual)), 0.01);
    ck_assert_int_eq(fcovcp_result_target(result), FCOVCP_TARGET_COVARIANCE);

    const size_t first = fcovcp_result_window_first(result);
    ASSERT_OK(fcovcp_options_set_multiple(detector, 0));
    ASSERT_OK(fcovcp_options_set_whiten(detector, 1));
    const fcovcp_result *single =
        test_coefficients(rows + first * SIZE, fcovcp_result_window_end(result) - first, SIZE);
    ASSERT_CLOSE(fcovcp_result_statistic(result) / fcovcp_result_statistic(single), 1, 0.03);
}
END_TEST

START_TEST(an_option_that_cannot_be_honoured_is_named) {
    const double *rows = draw(EPISODE);
    ck_assert_str_eq(warning_of(search(rows), FCOVCP_WARNING_IGNORED_OPTION), "");
    ASSERT_OK(fcovcp_options_set_method(detector, FCOVCP_METHOD_BOOTSTRAP));
    ck_assert_ptr_nonnull(
        strstr(warning_of(search(rows), FCOVCP_WARNING_IGNORED_OPTION), "`method`"));
    ASSERT_OK(fcovcp_options_set_refine(detector, 0));
    ck_assert_ptr_nonnull(
        strstr(warning_of(search(rows), FCOVCP_WARNING_IGNORED_OPTION), "`refine`"));
}
END_TEST

START_TEST(a_short_episode_of_coupling_alone_is_found) {
    enum {
        LONG = 1500
    };
    double *rows = draw((model){.epochs = LONG, .size = SIZE});
    const double *coupled =
        draw((model){.epochs = 100, .size = SIZE, .change = 1, .coupling = 0.97});
    memcpy(rows + (size_t)700 * SIZE, coupled, sizeof *rows * 100 * SIZE);
    ASSERT_OK(fcovcp_options_set_multiple(detector, 1));
    const fcovcp_result *result = test_coefficients(rows, LONG, SIZE);
    ck_assert_uint_eq(fcovcp_result_change_count(result), 2);
    for (size_t i = 0; i < 2; i++) {
        ASSERT_CLOSE((double)fcovcp_change_epoch(fcovcp_result_change_at(result, i)),
                     700 + 100 * (double)i, 5);
    }
}
END_TEST

TEST_SUITE(multiple) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, the_numbers_describe_one_test, 0, ALL_SETTINGS);
    tcase_add_test(tests, the_critical_value_allows_for_the_search_as_the_p_value_does);
    tcase_add_loop_test(tests, the_windows_are_tested_as_the_options_say, 0, WINDOW_SETTINGS);
    tcase_add_test(tests, an_option_that_cannot_be_honoured_is_named);
    tcase_add_test(tests, a_short_episode_of_coupling_alone_is_found);
}
