#include "options/values.h"

#include <float.h>

START_TEST(each_row_is_complete_and_found_by_both_its_names) {
    for (size_t i = 0; i < fcovcp_option_count(); i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        const char *flag = fcovcp_option_flag(option);
        ck_assert_ptr_eq(fcovcp_option_find(fcovcp_option_name(option)), option);
        ck_assert(!flag || fcovcp_option_find(flag) == option);
        ck_assert(*fcovcp_option_help(option) && *fcovcp_option_topic(option));
        ck_assert_int_eq(!fcovcp_option_placeholder(option),
                         fcovcp_option_type(option) == FCOVCP_VALUE_SWITCH);
        ck_assert(fcovcp_option_is_read_by(option, FCOVCP_JOB_DETECT) ||
                  fcovcp_option_is_read_by(option, FCOVCP_JOB_SCAN) ||
                  fcovcp_option_is_read_by(option, FCOVCP_JOB_MONITOR) ||
                  fcovcp_option_is_read_by(option, FCOVCP_JOB_WATCHER));
    }
    ck_assert_ptr_null(fcovcp_option_at(fcovcp_option_count()));
    ck_assert_ptr_null(fcovcp_option_find("colour"));
}
END_TEST

static void expect_refusal(fcovcp_options *options, const fcovcp_option *option, double value) {
    const char *name = fcovcp_option_name(option);
    const double before = number_of(options, option);
    ASSERT_FAILS(fcovcp_options_set_number(options, name, value), FCOVCP_ERROR_ARGUMENT, name);
    ck_assert(number_of(options, option) == before);
}

START_TEST(each_option_takes_its_default_and_nothing_outside_its_range) {
    fcovcp_options *options = random_options(1);
    for (size_t i = 0; i < fcovcp_option_count(); i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        if (!holds_number(option)) {
            continue;
        }
        const size_t choices = fcovcp_option_choice_count(option);
        const double most = choices ? (double)choices - 1 : fcovcp_option_maximum(option);
        expect_refusal(options, option, NAN);
        expect_refusal(options, option, fcovcp_option_minimum(option) - 1);
        if (most <= DBL_MAX) {
            expect_refusal(options, option, 2 * most + 1);
        }
        if (fcovcp_option_type(option) != FCOVCP_VALUE_REAL) {
            expect_refusal(options, option, fcovcp_option_minimum(option) + 0.5);
        }
        const double usual = number_of(NULL, option);
        ASSERT_OK(fcovcp_options_set_number(options, fcovcp_option_name(option), usual));
        ck_assert(number_of(options, option) == usual);
    }
    fcovcp_options_destroy(options);
}
END_TEST

/* Two rows that shared a field by a slip would fail here. */
START_TEST(setting_one_option_leaves_the_others) {
    fcovcp_options *source = random_options((uint64_t)_i);
    for (size_t i = 0; i < fcovcp_option_count(); i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        fcovcp_options *options = NULL;
        if (!holds_number(option)) {
            continue;
        }
        ASSERT_OK(fcovcp_options_create(&options));
        ASSERT_OK(fcovcp_options_set_number(options, fcovcp_option_name(option),
                                            number_of(source, option)));
        for (size_t j = 0; j < fcovcp_option_count(); j++) {
            const fcovcp_option *other = fcovcp_option_at(j);
            const char *name = fcovcp_option_name(other);
            const int follows = strstr("trim confidence interval", name) != NULL;
            ck_assert_msg(!holds_number(other) || (follows && j != i) ||
                              number_of(options, other) == number_of(j == i ? source : NULL, other),
                          "%s is wrong after setting %s", name, fcovcp_option_name(option));
        }
        fcovcp_options_destroy(options);
    }
    fcovcp_options_destroy(source);
}
END_TEST

START_TEST(a_name_reaches_the_option_of_its_setter) {
    fcovcp_options *options = NULL;
    double value = 0;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_number(options, "epoch", 2.5));
    ASSERT_OK(fcovcp_options_set_number(options, "method", FCOVCP_METHOD_PERMUTATION));
    ASSERT_OK(fcovcp_options_set_number(options, "bspline", 6));
    ck_assert_double_eq(fcovcp_options_epoch_length(options), 2.5);
    ck_assert(fcovcp_options_method(options) == FCOVCP_METHOD_PERMUTATION);
    ck_assert_str_eq(fcovcp_options_band_name(options, 0), "bspline:6");
    ASSERT_FAILS(fcovcp_options_set_number(options, "alpha", 1), FCOVCP_ERROR_ARGUMENT,
                 "alpha: it must be above 0 and below 1, not 1");
    ASSERT_FAILS(fcovcp_options_set_number(options, "seed", 1e18), FCOVCP_ERROR_ARGUMENT,
                 "too large");
    ASSERT_FAILS(fcovcp_options_set_number(options, "band", 4), FCOVCP_ERROR_ARGUMENT, "text");
    ASSERT_FAILS(fcovcp_options_number(options, "colour", &value), FCOVCP_ERROR_ARGUMENT,
                 "colour: there is no such option");
    fcovcp_options_destroy(options);
}
END_TEST

TEST_SUITE(option_table) {
    tcase_add_test(tests, each_row_is_complete_and_found_by_both_its_names);
    tcase_add_test(tests, each_option_takes_its_default_and_nothing_outside_its_range);
    tcase_add_loop_test(tests, setting_one_option_leaves_the_others, 0, 4);
    tcase_add_test(tests, a_name_reaches_the_option_of_its_setter);
}
