/* Outliers, the mean, reduction and whitening, and the warnings. */
#include "detect/detector.h"

enum {
    EPOCHS = 200,
    SIZE = 6,
    POINTS = 32
};

static const model STILL = {.epochs = EPOCHS, .size = SIZE};
static const model DOUBLING = {.epochs = EPOCHS, .size = SIZE, .steps = {{120, 2}}};

#define ASSERT_WARNS(result, warning, words)                                                       \
    ck_assert_msg(strstr(warning_of(result, warning), words), "\"%s\" lacks \"%s\"",               \
                  warning_of(result, warning), words)

START_TEST(spikes_are_named_and_capping_sees_past_them) {
    double *rows = draw(DOUBLING);
    ck_assert_uint_eq(fcovcp_result_warning_count(test_coefficients(rows, EPOCHS, SIZE)), 0);
    rows[17 * SIZE] = 300;
    rows[150 * SIZE + 2] = -90;
    const fcovcp_result *blinded = test_coefficients(rows, EPOCHS, SIZE);
    ASSERT_WARNS(blinded, FCOVCP_WARNING_DOMINANT_EPOCHS, "epochs 17, 150 dominate");
    ASSERT_WARNS(blinded, FCOVCP_WARNING_DOMINANT_EPOCHS, "`outliers = cap`");
    ASSERT_OK(fcovcp_options_set_outliers(detector, FCOVCP_OUTLIERS_CAP));
    const fcovcp_result *capped = test_coefficients(rows, EPOCHS, SIZE);
    ck_assert(fcovcp_result_significant(capped));
    ASSERT_CLOSE((double)change_of(capped), 120, 6);
    ASSERT_CLOSE(fcovcp_result_amplitudes(capped, NULL)[17], 300, 3);
}
END_TEST

START_TEST(one_spike_is_never_a_change_wherever_it_lies) {
    static const size_t PLACES[] = {0, 1, 2, 6, 7, 8, 12, 40, 100, 190, 198, 199};
    double *rows = draw(STILL);
    rows[PLACES[_i] * SIZE] = 1000;
    ck_assert_double_gt(fcovcp_result_p_value(test_coefficients(rows, EPOCHS, SIZE)), 0.05);
}
END_TEST

START_TEST(dropped_epochs_keep_the_inputs_numbering) {
    double *rows = draw((model){.epochs = EPOCHS, .size = SIZE, .steps = {{120, 1.6}}});
    rows[5 * SIZE] = rows[60 * SIZE] = 40;
    ASSERT_OK(fcovcp_options_set_outliers(detector, FCOVCP_OUTLIERS_DROP));
    const fcovcp_result *result = test_coefficients(rows, EPOCHS, SIZE);
    size_t count = 0;
    const size_t *dropped = fcovcp_result_dropped(result, &count);
    ck_assert(count >= 2 && dropped[0] == 5 && dropped[1] == 60);
    size_t numbers[EPOCHS];
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < EPOCHS; i++) {
        if (next < count && dropped[next] == i) {
            next++;
        } else {
            memmove(rows + kept * SIZE, rows + i * SIZE, SIZE * sizeof *rows);
            numbers[kept++] = i;
        }
    }
    ASSERT_OK(fcovcp_options_set_outliers(detector, FCOVCP_OUTLIERS_KEEP));
    const fcovcp_result *without = test_coefficients(rows, kept, SIZE);
    ck_assert_uint_eq(fcovcp_result_epoch_count(result), EPOCHS);
    ck_assert_uint_eq(change_of(result), numbers[change_of(without)]);
    ASSERT_CLOSE(fcovcp_result_path(result, NULL)[change_of(result)] /
                     fcovcp_result_statistic(without),
                 1, 1e-12);
}
END_TEST

START_TEST(dropping_an_event_is_pointed_out) {
    ASSERT_OK(fcovcp_options_set_outliers(detector, FCOVCP_OUTLIERS_DROP));
    const double *event =
        draw((model){.epochs = EPOCHS, .size = SIZE, .steps = {{100, 20}, {125, 1}}});
    ASSERT_WARNS(test_coefficients(event, EPOCHS, SIZE), FCOVCP_WARNING_DROPPED_CLUSTER,
                 "epochs 100 to 124");
    double *scattered = draw(STILL);
    for (size_t i = 3; i < EPOCHS; i += 10) {
        scattered[i * SIZE] = 30;
    }
    ck_assert_str_eq(
        warning_of(test_coefficients(scattered, EPOCHS, SIZE), FCOVCP_WARNING_DROPPED_CLUSTER), "");
}
END_TEST

START_TEST(changes_in_the_mean_are_pointed_out_and_removed) {
    double *rows = draw(STILL);
    const double still = fcovcp_result_statistic(test_coefficients(rows, EPOCHS, SIZE));
    for (size_t i = 50 * SIZE; i < EPOCHS * SIZE; i++) {
        rows[i] += i < 170 * SIZE ? 9 : 12;
    }
    const fcovcp_result *misled = test_coefficients(rows, EPOCHS, SIZE);
    ASSERT_WARNS(misled, FCOVCP_WARNING_MEAN_CHANGE, "near epoch 50");
    ck_assert_double_gt(fcovcp_result_statistic(misled), 100 * still);
    ASSERT_OK(fcovcp_options_set_remove_mean_change(detector, 1));
    ASSERT_CLOSE(fcovcp_result_statistic(test_coefficients(rows, EPOCHS, SIZE)) / still, 1, 0.15);
}
END_TEST

START_TEST(doubts_about_the_long_run_covariance_are_voiced) {
    ASSERT_WARNS(
        test_coefficients(draw((model){.epochs = 100, .size = SIZE, .phi = 0.97}), 100, SIZE),
        FCOVCP_WARNING_DEPENDENCE, "100 epochs");
    ASSERT_WARNS(test_coefficients(draw(STILL), 12, SIZE), FCOVCP_WARNING_FEW_EPOCHS, "12 epochs");
    double *curves = draw(STILL);
    memset(curves, 0, 3 * SIZE * sizeof *curves);
    ASSERT_WARNS(test_curves(curves, EPOCHS, SIZE), FCOVCP_WARNING_FLAT_EPOCHS, "3 epochs");
    ASSERT_OK(fcovcp_options_set_kernel(detector, FCOVCP_KERNEL_TRUNCATED));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 30));
    ASSERT_WARNS(test_coefficients(draw(STILL), EPOCHS, SIZE), FCOVCP_WARNING_INDEFINITE,
                 "negative");
}
END_TEST

START_TEST(a_whitened_test_ignores_how_the_coefficients_are_mixed) {
    double *rows = draw(DOUBLING);
    ASSERT_OK(fcovcp_options_set_whiten(detector, 1));
    const fcovcp_result *plain = test_coefficients(rows, EPOCHS, SIZE);
    for (size_t i = 0; i < EPOCHS; i++) {
        rows[i * SIZE] = 3 * rows[i * SIZE] + rows[i * SIZE + 1];
    }
    const fcovcp_result *mixed = test_coefficients(rows, EPOCHS, SIZE);
    ck_assert_uint_eq(change_of(mixed), change_of(plain));
    /* But for the ridge. */
    ASSERT_CLOSE(fcovcp_result_statistic(mixed) / fcovcp_result_statistic(plain), 1, 0.01);
}
END_TEST

START_TEST(the_tolerance_and_the_components_choose_the_basis_size) {
    double *rows = draw(STILL);
    for (size_t i = 0; i < EPOCHS * SIZE; i++) {
        rows[i] *= i % SIZE == 2 || i % SIZE == 3 ? 1 : 0.01;
    }
    const double *curves = curves_of(rows, EPOCHS, SIZE, POINTS);
    const double whole = fcovcp_result_statistic(test_curves(curves, EPOCHS, POINTS));
    ASSERT_OK(fcovcp_options_set_tolerance(detector, 0.01));
    const fcovcp_result *fourier = test_curves(curves, EPOCHS, POINTS);
    ck_assert_uint_eq(fcovcp_result_basis_size(fourier), 5);
    ASSERT_CLOSE(fcovcp_result_statistic(fourier) / whole, 1, 0.01);
    ASSERT_OK(fcovcp_options_set_components(detector, 4));
    const fcovcp_result *principal = test_curves(curves, EPOCHS, POINTS);
    ck_assert_uint_eq(fcovcp_result_basis_size(principal), 2);
    ASSERT_CLOSE(fcovcp_result_statistic(principal) / whole, 1, 0.01);
}
END_TEST

TEST_SUITE(prepare) {
    add_detector_fixture(tests);
    tcase_add_test(tests, spikes_are_named_and_capping_sees_past_them);
    tcase_add_loop_test(tests, one_spike_is_never_a_change_wherever_it_lies, 0, 12);
    tcase_add_test(tests, dropped_epochs_keep_the_inputs_numbering);
    tcase_add_test(tests, dropping_an_event_is_pointed_out);
    tcase_add_test(tests, changes_in_the_mean_are_pointed_out_and_removed);
    tcase_add_test(tests, doubts_about_the_long_run_covariance_are_voiced);
    tcase_add_test(tests, a_whitened_test_ignores_how_the_coefficients_are_mixed);
    tcase_add_test(tests, the_tolerance_and_the_components_choose_the_basis_size);
}
