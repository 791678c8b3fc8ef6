#include "null/laws.h"

#include <float.h>

static const double weights[] = {1, 0.5, 0.25};
static fcovcp_null *null;

static void create(void) {
    ASSERT_OK(fcovcp_null_create(&null));
    ASSERT_OK(fcovcp_null_set_replicates(null, 2000));
}

static void destroy(void) {
    fcovcp_null_destroy(null);
}

static double quantile_at(double level) {
    double quantile = 0;
    ASSERT_OK(fcovcp_null_quantile(null, level, &quantile, NULL));
    return quantile;
}

static double p_value_at(double statistic) {
    double p_value = 0;
    ASSERT_OK(fcovcp_null_p_value(null, statistic, &p_value, NULL));
    return p_value;
}

START_TEST(each_setter_reaches_the_law) {
    const fcp_null_settings settings = {
        FCOVCP_LAW_POINTS, 80, FCOVCP_STATISTIC_INTEGRAL, 0.5, 0.1, 0, 2000, 9, 1};
    fcp_law *law = draw_law(&settings, &(fcp_spectrum){weights, 3, 0, 1});
    ASSERT_OK(fcovcp_null_set_law(null, FCOVCP_LAW_POINTS, 80));
    ASSERT_OK(fcovcp_null_set_statistic(null, FCOVCP_STATISTIC_INTEGRAL));
    ASSERT_OK(fcovcp_null_set_weight(null, 0.5));
    ASSERT_OK(fcovcp_null_set_trim(null, 0.1));
    ASSERT_OK(fcovcp_null_set_seed(null, 9));
    ASSERT_OK(fcovcp_null_set_threads(null, 2));
    ASSERT_OK(fcovcp_null_compute(null, (const double[]){0.25, -3, 1, 0, 0.5}, 5));
    double found[2];
    double error = 0;
    ASSERT_OK(fcovcp_null_quantile(null, 0.95, &found[0], &found[1]));
    ASSERT_CLOSE(found[0], fcp_law_quantile(law, 0.95, &error), 0);
    ASSERT_CLOSE(found[1], error, 0);
    fcp_law_destroy(law);
}
END_TEST

START_TEST(scale_does_not_matter) {
    const double scale = _i ? 1e300 : 1e-300;
    ASSERT_OK(fcovcp_null_compute(null, weights, 3));
    const double expected[] = {quantile_at(0.9), quantile_at(1 - 1e-6), p_value_at(2),
                               p_value_at(20)};
    ASSERT_OK(fcovcp_null_compute(null, (const double[]){scale, scale / 2, scale / 4}, 3));
    ASSERT_CLOSE(quantile_at(0.9) / scale, expected[0], 1e-12);
    ASSERT_CLOSE(quantile_at(1 - 1e-6) / scale, expected[1], 1e-8);
    ASSERT_CLOSE(p_value_at(2 * scale), expected[2], 0);
    ASSERT_CLOSE(p_value_at(20 * scale) / expected[3], 1, 1e-10);
}
END_TEST

START_TEST(vanishing_weights_change_nothing) {
    double many[40] = {1};
    ASSERT_OK(fcovcp_null_compute(null, many, 1));
    const double expected[] = {quantile_at(0.9), p_value_at(20)};
    for (size_t d = 1; d < COUNT_OF(many); d++) {
        many[d] = pow(1e-8, (double)d + 1);
    }
    ASSERT_OK(fcovcp_null_compute(null, many, COUNT_OF(many)));
    ASSERT_CLOSE(quantile_at(0.9), expected[0], 1e-6);
    ASSERT_CLOSE(p_value_at(20) / expected[1], 1, 1e-9);
}
END_TEST

START_TEST(the_plain_grid_only_counts) {
    ASSERT_OK(fcovcp_null_set_law(null, FCOVCP_LAW_GRID, 10));
    ASSERT_OK(fcovcp_null_compute(null, weights, 3));
    ASSERT_CLOSE(p_value_at(1e9), 1.0 / 2001, 0);
    ASSERT_CLOSE(p_value_at(quantile_at(1 - 1e-9)), 2.0 / 2001, 0);
}
END_TEST

static int cancel_halfway(void *context, double fraction) {
    *(double *)context = fraction;
    return fraction >= 0.5;
}

START_TEST(a_failed_computation_keeps_the_last_law) {
    double reached = 0;
    ASSERT_OK(fcovcp_null_compute(null, weights, 3));
    double before = quantile_at(0.9);
    ASSERT_FAILS(fcovcp_null_compute(null, (const double[]){1, NAN}, 2), FCOVCP_ERROR_NOT_FINITE,
                 "eigenvalue 1");
    ASSERT_FAILS(fcovcp_null_compute(null, (const double[]){0, -1}, 2), FCOVCP_ERROR_ARGUMENT,
                 "positive eigenvalue");
    ASSERT_FAILS(fcovcp_null_compute(null, weights, SIZE_MAX), FCOVCP_ERROR_MEMORY, "");
    ASSERT_OK(fcovcp_null_set_progress(null, cancel_halfway, &reached));
    ASSERT_FAILS(fcovcp_null_compute(null, weights, 1), FCOVCP_ERROR_CANCELLED, "cancelled");
    ASSERT_CLOSE(reached, 0.5, 0.25);
    ASSERT_OK(fcovcp_null_set_weight(null, 1));
    ASSERT_FAILS(fcovcp_null_compute(null, weights, 1), FCOVCP_ERROR_ARGUMENT, "set a trim");
    ASSERT_OK(fcovcp_null_set_law(null, FCOVCP_LAW_GRID, SIZE_MAX));
    ASSERT_FAILS(fcovcp_null_compute(null, weights, 1), FCOVCP_ERROR_TOO_LARGE, "plain grid");
    ASSERT_CLOSE(quantile_at(0.9), before, 0);
}
END_TEST

START_TEST(bad_arguments_are_named) {
    double value = 7;
    ASSERT_FAILS(fcovcp_null_create(NULL), FCOVCP_ERROR_ARGUMENT, "null is NULL");
    ASSERT_FAILS(fcovcp_null_set_law(null, FCOVCP_LAW_POINTS, 1), FCOVCP_ERROR_ARGUMENT, "points");
    ASSERT_FAILS(fcovcp_null_set_law(null, (fcovcp_law)3, 9), FCOVCP_ERROR_ARGUMENT, "law");
    ASSERT_FAILS(fcovcp_null_quantile(null, 0.5, &value, NULL), FCOVCP_ERROR_STATE, "compute");
    ASSERT_OK(fcovcp_null_compute(null, (const double[]){DBL_MAX}, 1));
    ASSERT_FAILS(fcovcp_null_quantile(null, 1, &value, NULL), FCOVCP_ERROR_ARGUMENT, "level");
    ASSERT_FAILS(fcovcp_null_quantile(null, 0.9, &value, NULL), FCOVCP_ERROR_TOO_LARGE,
                 "overflows");
    ASSERT_FAILS(fcovcp_null_quantile(null, 0.999, &value, NULL), FCOVCP_ERROR_TOO_LARGE,
                 "overflows");
    ASSERT_FAILS(fcovcp_null_p_value(null, NAN, &value, NULL), FCOVCP_ERROR_NOT_FINITE,
                 "statistic");
    ASSERT_CLOSE(value, 7, 0);
}
END_TEST

TEST_SUITE(null) {
    tcase_add_checked_fixture(tests, create, destroy);
    tcase_add_test(tests, each_setter_reaches_the_law);
    tcase_add_loop_test(tests, scale_does_not_matter, 0, 2);
    tcase_add_test(tests, vanishing_weights_change_nothing);
    tcase_add_test(tests, the_plain_grid_only_counts);
    tcase_add_test(tests, a_failed_computation_keeps_the_last_law);
    tcase_add_test(tests, bad_arguments_are_named);
}
