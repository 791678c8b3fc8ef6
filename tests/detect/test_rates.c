/* Small seeded slices of the studies. Each bound is the full study's figure, or the published one,
 * give or take about three standard errors of the slice. */
#include "support/support.h"
#include "support/trial.h"

static fcovcp_options *options;

static void set_up(void) {
    options = trial_options();
    ASSERT_OK(fcovcp_options_set_replicates(options, 500));
}

static void tear_down(void) {
    fcovcp_options_destroy(options);
}

#define PAPER(n, noise, memory) .epochs = (n), .setting = 1, .sigma = (noise), .phi = (memory)

START_TEST(the_papers_recipe_gives_its_published_rates) {
    ASSERT_OK(fcovcp_options_use_preset(options, FCOVCP_PRESET_PAPER));
    ASSERT_OK(fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_FIXED, 1));
    ASSERT_OK(fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_POWER, 0.28));
    ASSERT_CLOSE(rejection_rate(trial_run(&(model){PAPER(300, 3, 0)}, options, 400, 1)), 0.12,
                 0.06);
    ASSERT_CLOSE(
        rejection_rate(trial_run(&(model){PAPER(300, 3, 0), .change = 150}, options, 100, 2)), 1,
        0.03);
}
END_TEST

START_TEST(the_defaults_hold_their_level) {
    static const model NULLS[] = {
        {PAPER(200, 3, 0)}, {PAPER(300, 3, 0.8)}, {.epochs = 100, .size = 40, .phi = 0.5}};
    ASSERT_CLOSE(rejection_rate(trial_run(&NULLS[_i], options, 500, 3)), 0.05, 0.035);
}
END_TEST

START_TEST(whitening_finds_the_papers_hardest_change) {
    const model truth = {PAPER(300, 6, 0), .change = 150};
    ck_assert_double_lt(rejection_rate(trial_run(&truth, options, 50, 4)), 0.6);
    ASSERT_OK(fcovcp_options_set_whiten(options, 1));
    ck_assert_double_ge(rejection_rate(trial_run(&truth, options, 50, 4)), 0.96);
}
END_TEST

START_TEST(a_wide_band_has_power) {
    const model truth = {.epochs = 200, .size = 100, .steps = {{100, 1.12}}};
    ck_assert_double_ge(rejection_rate(trial_run(&truth, options, 50, 5)), 0.55);
}
END_TEST

START_TEST(intervals_cover_and_widen_for_a_weak_change) {
    ASSERT_OK(fcovcp_options_set_confidence(options, 0.95));
    ASSERT_OK(fcovcp_options_set_refine(options, _i));
    const trial done = trial_run(&(model){PAPER(300, 3, 0.5), .change = 150}, options, 200, 6);
    const double width = width_quantile(done, 0.5);
    ck_assert_double_ge(coverage(done, 150), 0.9);
    ck_assert_double_le(width, 50);
    ck_assert_double_gt(
        width_quantile(trial_run(&(model){PAPER(300, 3, 0.5)}, options, 50, 7), 0.25),
        3 * width + 30);
}
END_TEST

START_TEST(the_weight_locates_an_early_change_better) {
    ASSERT_OK(fcovcp_options_set_refine(options, 0));
    const model truth = {PAPER(2400, 3, 0), .change = 240};
    const double ordinary = error_quantile(trial_run(&truth, options, 50, 8), 240, 0.75);
    ASSERT_OK(fcovcp_options_set_weight(options, 1));
    ck_assert_double_lt(error_quantile(trial_run(&truth, options, 50, 8), 240, 0.75), ordinary / 2);
}
END_TEST

START_TEST(a_weighted_finding_at_the_very_end_is_doubted) {
    ASSERT_OK(fcovcp_options_set_weight(options, 1));
    const model late = {.epochs = 100, .size = 6, .steps = {{93, 4}}};
    const model middle = {.epochs = 100, .size = 6, .steps = {{50, 2}}};
    ck_assert_double_ge(warning_rate(trial_run(&late, options, 50, 11), FCOVCP_WARNING_FEW_EPOCHS),
                        0.8);
    ck_assert_double_le(
        warning_rate(trial_run(&middle, options, 50, 11), FCOVCP_WARNING_FEW_EPOCHS), 0.1);
}
END_TEST

/* With coefficients as many as epochs, a side's own covariance is mostly noise. */
START_TEST(refining_helps_at_any_width) {
    static const size_t SIZES[] = {4, 16, 64, 200};
    const model truth = {
        .epochs = 100, .size = SIZES[_i / 2], .decay = 0.5, .steps = {{40, _i % 2 ? 2 : 0.5}}};
    ASSERT_OK(fcovcp_options_set_refine(options, 1));
    ASSERT_OK(fcovcp_options_set_confidence(options, 0.95));
    const trial done = trial_run(&truth, options, 30, 10);
    ck_assert_double_le(error_quantile(done, 40, 0.8), 3);
    ck_assert_double_ge(coverage(done, 40), 0.85);
}
END_TEST

START_TEST(several_changes_are_found_and_no_others) {
    static const model TRUTHS[] = {
        {PAPER(1200, 3, 0.5), .steps = {{300, 2}, {600, 1}, {900, 0.5}}},
        {PAPER(1000, 3, 0), .steps = {{437, 0.5}, {497, 1}}},
        {PAPER(1200, 3, 0.5)},
        {.epochs = 400, .size = 60, .steps = {{150, 2}, {250, 1}}},
    };
    ASSERT_OK(fcovcp_options_set_multiple(options, 1));
    ASSERT_OK(fcovcp_options_set_confidence(options, 0.95));
    ck_assert_double_ge(
        exact_rate(trial_run(&TRUTHS[_i], options, _i < 3 ? 40 : 4, 9), &TRUTHS[_i], 5), 0.75);
}
END_TEST

START_TEST(a_search_holds_its_level_under_strong_dependence) {
    const model truth = {.epochs = 1200, .setting = 1, .sigma = 3, .phi = 0.8};
    ASSERT_OK(fcovcp_options_set_multiple(options, 1));
    ck_assert_double_le(rejection_rate(trial_run(&truth, options, 50, 10)), 0.15);
}
END_TEST

TEST_SUITE(rates) {
    tcase_set_tags(tests, "monte-carlo");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_papers_recipe_gives_its_published_rates);
    tcase_add_loop_test(tests, the_defaults_hold_their_level, 0, 3);
    tcase_add_test(tests, whitening_finds_the_papers_hardest_change);
    tcase_add_test(tests, a_wide_band_has_power);
    tcase_add_loop_test(tests, intervals_cover_and_widen_for_a_weak_change, 0, 2);
    tcase_add_test(tests, the_weight_locates_an_early_change_better);
    tcase_add_test(tests, a_weighted_finding_at_the_very_end_is_doubted);
    tcase_add_loop_test(tests, refining_helps_at_any_width, 0, 8);
    tcase_add_loop_test(tests, several_changes_are_found_and_no_others, 0, 4);
    tcase_add_test(tests, a_search_holds_its_level_under_strong_dependence);
}
