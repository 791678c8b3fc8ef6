/* The whole test against the formulas, and what it must not depend on. */
#include "detect/detector.h"

enum {
    EPOCHS = 120,
    SIZE = 4,
    DIMENSION = 10,
    POINTS = 20
};

static const model WEAK = {.epochs = EPOCHS, .size = SIZE, .phi = 0.5, .steps = {{70, 1.15}}};

START_TEST(statistic_peak_and_eigenvalues_are_the_formulas) {
    const double *rows = draw(WEAK);
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 2));
    ASSERT_OK(fcovcp_options_set_kernel(detector, (fcovcp_kernel)_i));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 6.5));
    const fcovcp_result *result =
        test_curves(curves_of(rows, EPOCHS, SIZE, POINTS), EPOCHS, POINTS);
    const double *products = owned(formula_products(rows, EPOCHS, SIZE));
    const double *path = owned(formula_path(products, EPOCHS, DIMENSION, 0));
    const size_t change = index_of_largest(path, EPOCHS - 1) + 1;
    ck_assert_uint_eq(fcovcp_result_peak_epoch(result), change);
    ASSERT_CLOSE(fcovcp_result_statistic(result), path[change - 1], 1e-11 * path[change - 1]);
    for (size_t k = 1; k < EPOCHS; k++) {
        ASSERT_CLOSE(fcovcp_result_path(result, NULL)[k], path[k - 1], 1e-11 * path[change - 1]);
    }
    const double *expected = owned(formula_eigenvalues(
        owned(formula_long_run(products, EPOCHS, DIMENSION, change, (fcovcp_kernel)_i, 6.5)),
        DIMENSION));
    size_t count = 0;
    const double *eigenvalues = fcovcp_result_eigenvalues(result, &count);
    ck_assert_uint_eq(count, DIMENSION);
    for (size_t d = 0; d < DIMENSION; d++) {
        ASSERT_CLOSE(eigenvalues[d], expected[d], 1e-11 * expected[0]);
    }
}
END_TEST

START_TEST(units_and_offsets_change_nothing) {
    static const double MAPS[][2] = {{1e-12, 0}, {1e12, 0},  {1, 1e6},
                                     {-3, 4000}, {1e150, 0}, {1e-150, 0}};
    double *curves = curves_of(draw(WEAK), EPOCHS, SIZE, POINTS);
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 0, 2));
    const fcovcp_result *plain = test_curves(curves, EPOCHS, POINTS);
    for (size_t i = 0; i < EPOCHS * POINTS; i++) {
        curves[i] = MAPS[_i][0] * curves[i] + MAPS[_i][1];
    }
    const fcovcp_result *mapped = test_curves(curves, EPOCHS, POINTS);
    ck_assert_uint_eq(change_of(mapped), change_of(plain));
    ASSERT_CLOSE(fcovcp_result_p_value(mapped), fcovcp_result_p_value(plain), 1e-9);
    ASSERT_CLOSE(log2(fcovcp_result_statistic(mapped)) + fcovcp_result_exponent(mapped),
                 log2(fcovcp_result_statistic(plain)) + 4 * log2(fabs(MAPS[_i][0])), 1e-8);
}
END_TEST

START_TEST(the_two_routes_agree) {
    const size_t size = _i == 0 ? 5 : 24;
    const double *rows = draw((model){.epochs = 60, .size = size, .phi = 0.5});
    const fcovcp_result *results[2];
    const double *eigenvalues[2];
    size_t counts[2];
    for (size_t r = 0; r < 2; r++) {
        ASSERT_OK(fcovcp_options_set_route(detector, r ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT));
        results[r] = test_coefficients(rows, 60, size);
        eigenvalues[r] = fcovcp_result_eigenvalues(results[r], &counts[r]);
    }
    ck_assert_uint_eq(change_of(results[1]), change_of(results[0]));
    ASSERT_CLOSE(fcovcp_result_statistic(results[1]) / fcovcp_result_statistic(results[0]), 1,
                 1e-11);
    ASSERT_CLOSE(fcovcp_result_critical_value(results[1]) /
                     fcovcp_result_critical_value(results[0]),
                 1, 1e-9);
    ASSERT_CLOSE(fcovcp_result_p_value(results[1]), fcovcp_result_p_value(results[0]), 1e-9);
    /* The direct route has more zeros, between the positive and the negative ones. */
    for (size_t d = 0; d < counts[1]; d++) {
        const size_t same = eigenvalues[1][d] > 0 ? d : d + counts[0] - counts[1];
        ASSERT_CLOSE(eigenvalues[1][d], eigenvalues[0][same], 1e-11 * eigenvalues[0][0]);
    }
}
END_TEST

/* The preset must be stage 5 on a plain grid, with the leading eigenvalues as they are. */
START_TEST(a_truncated_law_is_that_of_the_leading_eigenvalues) {
    static const struct {
        fcovcp_truncation rule;
        double value;
    } RULES[] = {{FCOVCP_TRUNCATION_COUNT, 3},
                 {FCOVCP_TRUNCATION_POWER, 0.36},
                 {FCOVCP_TRUNCATION_SHARE, 0.6}};
    ASSERT_OK(fcovcp_options_use_preset(detector, FCOVCP_PRESET_PAPER));
    ASSERT_OK(fcovcp_options_set_truncation(detector, RULES[_i].rule, RULES[_i].value));
    const fcovcp_result *result = test_coefficients(draw(WEAK), EPOCHS, SIZE);
    ASSERT_CLOSE(fcovcp_result_bandwidth(result), pow(EPOCHS, 0.25), 1e-12);
    const double *eigenvalues = fcovcp_result_eigenvalues(result, NULL);
    double sums[DIMENSION + 1] = {0};
    for (size_t d = 0; d < DIMENSION; d++) {
        sums[d + 1] = sums[d] + fmax(eigenvalues[d], 0);
    }
    size_t kept = _i == 0 ? 3 : 5;
    for (size_t d = DIMENSION; _i == 2 && sums[d] >= 0.6 * sums[DIMENSION]; d--) {
        kept = d;
    }
    fcovcp_null *null = NULL;
    double quantile = 0;
    ASSERT_OK(fcovcp_null_create(&null));
    ASSERT_OK(fcovcp_null_set_law(null, FCOVCP_LAW_GRID, 100));
    ASSERT_OK(fcovcp_null_set_replicates(null, 1000));
    ASSERT_OK(fcovcp_null_compute(null, eigenvalues, kept));
    ASSERT_OK(fcovcp_null_quantile(null, 0.95, &quantile, NULL));
    ASSERT_CLOSE(fcovcp_result_critical_value(result), quantile, 1e-9 * quantile);
    fcovcp_null_destroy(null);
}
END_TEST

START_TEST(the_trace_statistic_is_the_scalar_cusum_over_its_long_run_variance) {
    const double *rows = draw(WEAK);
    const double *products = owned(formula_products(rows, EPOCHS, SIZE));
    double traces[EPOCHS];
    for (size_t i = 0; i < EPOCHS; i++) {
        const double *x = products + i * DIMENSION;
        traces[i] = x[0] + x[4] + x[7] + x[9];
    }
    ASSERT_OK(fcovcp_options_set_target(detector, FCOVCP_TARGET_TRACE));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 4));
    const fcovcp_result *result = test_coefficients(rows, EPOCHS, SIZE);
    const double *path = owned(formula_path(traces, EPOCHS, 1, 0));
    const size_t change = index_of_largest(path, EPOCHS - 1) + 1;
    const double variance =
        *owned(formula_long_run(traces, EPOCHS, 1, change, FCOVCP_KERNEL_BARTLETT, 4));
    ck_assert_uint_eq(fcovcp_result_peak_epoch(result), change);
    ASSERT_CLOSE(fcovcp_result_statistic(result), path[change - 1] / variance, 1e-10);
}
END_TEST

START_TEST(the_eigenvalue_that_changes_is_told_from_the_others) {
    enum {
        LONG = 400
    };
    double *rows = draw((model){.epochs = LONG, .size = 3});
    for (size_t i = 0; i < LONG; i++) {
        rows[3 * i] *= 10;
        rows[3 * i + 1] *= i < 250 ? 2 : 5;
    }
    ASSERT_OK(fcovcp_options_set_target(detector, FCOVCP_TARGET_EIGENVALUES));
    ASSERT_OK(fcovcp_options_set_leading(detector, 7));
    const fcovcp_result *result = test_coefficients(rows, LONG, 3);
    size_t count = 0;
    const double *p_values = fcovcp_result_leading_p_values(result, &count);
    ck_assert_uint_eq(count, 3);
    ck_assert(p_values[0] > 0.001 && p_values[1] < 1e-6 && p_values[2] > 0.001);
    ck_assert_double_lt(fcovcp_result_p_value(result), 1e-5);
    ASSERT_CLOSE((double)fcovcp_result_leading_changes(result, NULL)[1], 250, 20);
}
END_TEST

/* Two blocks have two orders, and one is the data's own. */
START_TEST(a_permutation_counts_the_datas_own_order) {
    ASSERT_OK(fcovcp_options_set_method(detector, FCOVCP_METHOD_PERMUTATION));
    ASSERT_OK(fcovcp_options_set_block(detector, EPOCHS / 2));
    const double *rows = draw((model){.epochs = EPOCHS, .size = SIZE, .steps = {{30, 5}}});
    ck_assert_double_gt(fcovcp_result_p_value(test_coefficients(rows, EPOCHS, SIZE)), 0.45);
    ASSERT_OK(fcovcp_options_set_block(detector, 1));
    ASSERT_CLOSE(fcovcp_result_p_value(test_coefficients(rows, EPOCHS, SIZE)), 1.0 / 1001, 1e-15);
    ASSERT_OK(fcovcp_options_set_block(detector, EPOCHS));
    ck_assert_int_eq(fcovcp_result_status(test_coefficients(rows, EPOCHS, SIZE)),
                     FCOVCP_ERROR_TOO_FEW_EPOCHS);
}
END_TEST

START_TEST(too_few_replicates_for_any_finding_are_pointed_out) {
    const double *rows = draw((model){.epochs = EPOCHS, .size = SIZE, .steps = {{30, 5}}});
    ASSERT_OK(fcovcp_options_set_method(detector, FCOVCP_METHOD_PERMUTATION));
    ASSERT_OK(fcovcp_options_set_block(detector, 1));
    ASSERT_OK(fcovcp_options_set_replicates(detector, _i ? 19 : 18));
    const fcovcp_result *result = test_coefficients(rows, EPOCHS, SIZE);
    ck_assert_int_eq(fcovcp_result_significant(result), _i);
    ck_assert_int_eq(*warning_of(result, FCOVCP_WARNING_FEW_REPLICATES) == 0, _i);
}
END_TEST

START_TEST(resampling_agrees_with_the_simulated_law_on_any_number_of_threads) {
    enum {
        LONG = 500
    };
    const double *rows = draw((model){.epochs = LONG, .size = 3});
    ASSERT_OK(fcovcp_options_set_statistic(detector, _i / 2 ? FCOVCP_STATISTIC_INTEGRAL
                                                            : FCOVCP_STATISTIC_MAX));
    ASSERT_OK(fcovcp_options_set_weight(detector, _i / 2 ? 0.5 : 0));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 0));
    ASSERT_OK(fcovcp_options_set_block(detector, 2));
    const double simulated = fcovcp_result_critical_value(test_coefficients(rows, LONG, 3));
    ASSERT_OK(fcovcp_options_set_method(detector, _i % 2 ? FCOVCP_METHOD_PERMUTATION
                                                         : FCOVCP_METHOD_BOOTSTRAP));
    const fcovcp_result *resampled = test_coefficients(rows, LONG, 3);
    ck_assert_uint_eq(fcovcp_result_block(resampled), 2);
    ASSERT_CLOSE(fcovcp_result_critical_value(resampled) / simulated, 1, 0.12);
    ASSERT_OK(fcovcp_options_set_threads(detector, 3));
    ASSERT_CLOSE(fcovcp_result_critical_value(test_coefficients(rows, LONG, 3)),
                 fcovcp_result_critical_value(resampled), 0);
}
END_TEST

TEST_SUITE(pipeline) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, too_few_replicates_for_any_finding_are_pointed_out, 0, 2);
    tcase_add_loop_test(tests, statistic_peak_and_eigenvalues_are_the_formulas,
                        FCOVCP_KERNEL_TRUNCATED, FCOVCP_KERNEL_FUNCTION);
    tcase_add_loop_test(tests, units_and_offsets_change_nothing, 0, 6);
    tcase_add_loop_test(tests, the_two_routes_agree, 0, 2);
    tcase_add_loop_test(tests, a_truncated_law_is_that_of_the_leading_eigenvalues, 0, 3);
    tcase_add_test(tests, the_trace_statistic_is_the_scalar_cusum_over_its_long_run_variance);
    tcase_add_test(tests, the_eigenvalue_that_changes_is_told_from_the_others);
    tcase_add_test(tests, a_permutation_counts_the_datas_own_order);
    tcase_add_loop_test(tests, resampling_agrees_with_the_simulated_law_on_any_number_of_threads, 0,
                        4);
}
