#include "options/values.h"

#include <stdio.h>

/* What options.h says that a preset leaves alone. Any other option, even a new one, is reset. */
static int is_left_alone(const fcovcp_option *option) {
    static const char names[] =
        " epoch_length start end missing joint multiple min_segment alpha confidence interval"
        " replicates seed keep_path keep_surfaces keep_eigenvalues eigenfunctions threads ";
    char word[64];
    (void)snprintf(word, sizeof word, " %s ", fcovcp_option_name(option));
    return strstr(names, word) || !fcovcp_option_is_read_by(option, FCOVCP_JOB_DETECT);
}

START_TEST(nothing_set_before_a_preset_changes_the_test) {
    fcovcp_options *fresh = NULL;
    ASSERT_OK(fcovcp_options_create(&fresh));
    ASSERT_OK(fcovcp_options_use_preset(fresh, (fcovcp_preset)_i));
    for (uint64_t seed = 0; seed < 30; seed++) {
        fcovcp_options *before = random_options(seed);
        fcovcp_options *after = NULL;
        ASSERT_OK(fcovcp_options_copy(before, &after));
        ASSERT_OK(fcovcp_options_use_preset(after, (fcovcp_preset)_i));
        for (size_t i = 0; i < fcovcp_option_count(); i++) {
            const fcovcp_option *option = fcovcp_option_at(i);
            const fcovcp_options *expected = is_left_alone(option) ? before : fresh;
            ck_assert_msg(!holds_number(option) ||
                              number_of(after, option) == number_of(expected, option),
                          "%s is wrong after the preset", fcovcp_option_name(option));
        }
        check_same_rules(after, fresh);
        fcovcp_options_destroy(before);
        fcovcp_options_destroy(after);
    }
    fcovcp_options_destroy(fresh);
}
END_TEST

START_TEST(the_paper_preset_undoes_that_of_the_application) {
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_use_preset(options, FCOVCP_PRESET_PAPER_APPLICATION));
    ck_assert(fcovcp_options_outliers(options) == FCOVCP_OUTLIERS_DROP);
    ck_assert(fcovcp_options_cube_root(options));
    ASSERT_OK(fcovcp_options_set_whiten(options, 1));
    ASSERT_OK(fcovcp_options_use_preset(options, FCOVCP_PRESET_PAPER));
    ck_assert(fcovcp_options_outliers(options) == FCOVCP_OUTLIERS_KEEP);
    ck_assert(!fcovcp_options_cube_root(options) && !fcovcp_options_whiten(options));
    fcovcp_options_destroy(options);
}
END_TEST

TEST_SUITE(preset) {
    tcase_add_loop_test(tests, nothing_set_before_a_preset_changes_the_test, 0, 2);
    tcase_add_test(tests, the_paper_preset_undoes_that_of_the_application);
}
