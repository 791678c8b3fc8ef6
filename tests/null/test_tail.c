#include "null/laws.h"
#include "null/nodes.h"

#include <float.h>

START_TEST(far_p_values_follow_kiefers_law) {
    static const int dimensions[] = {1, 3, 10, 36};
    fcp_null_settings settings = plain_settings(10000);
    fcp_spectrum spectrum = power_spectrum((size_t)dimensions[_i], 0, 0);
    fcp_law *law = draw_law(&settings, &spectrum);
    for (int digits = 3; digits <= 8; digits++) {
        double chance = pow(10, -digits);
        double statistic = kiefer_critical_value(chance, dimensions[_i]);
        ASSERT_CLOSE(fcp_law_p_value(law, statistic, NULL) / chance, 1, 0.07);
    }
    fcp_law_destroy(law);
}
END_TEST

/* Two squared bridges integrate to a sum of exponentials with the rates (j pi)^2 / 2. */
START_TEST(the_integral_tail_follows_its_exact_law) {
    fcp_null_settings settings = {.statistic = FCOVCP_STATISTIC_INTEGRAL};
    fcp_spectrum spectrum = power_spectrum(2, 0, 0);
    for (int x = 1; x <= 4; x++) {
        double exact = 2 * (exp(-M_PI * M_PI * x / 2) - exp(-2 * M_PI * M_PI * x));
        ASSERT_CLOSE(fcp_law_tail(&settings, &spectrum, x) / exact, 1, 0.12);
    }
}
END_TEST

/* By reflection, |W| passes z with the chance 4 (1 - Phi(z)), less terms in 3 z. */
START_TEST(the_motion_tail_follows_the_reflection_principle) {
    fcp_null_settings settings = {.motion = 1};
    fcp_spectrum spectrum = power_spectrum(1, 0, 0);
    for (int z = 3; z <= 30; z += 3) {
        ASSERT_CLOSE(fcp_law_tail(&settings, &spectrum, z * z) / (2 * erfc(z / sqrt(2))), 1, 0.1);
    }
}
END_TEST

START_TEST(one_point_has_a_chi_square_tail) {
    fcp_null_settings settings = {.law = FCOVCP_LAW_GRID, .points = 2};
    fcp_spectrum spectrum = power_spectrum(100, 0, 8);
    for (int x = 130; x < 1000; x += 100) {
        ASSERT_CLOSE(fcp_law_tail(&settings, &spectrum, (x + 8) / 4.0) / chi_square_tail(x, 100), 1,
                     0.01);
    }
}
END_TEST

static const struct {
    fcp_null_settings settings;
    double drift;
} laws[] = {
    {{.gamma = 0}, 0},
    {{.gamma = 0.9}, 0},
    {{.gamma = 1, .trim = 0.45}, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 600}, 100},
    {{.law = FCOVCP_LAW_POINTS, .points = 50, .gamma = 1}, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 300, .motion = 1}, 5},
    {{.statistic = FCOVCP_STATISTIC_INTEGRAL, .gamma = 1}, 5},
};

START_TEST(the_formula_meets_the_draws) {
    fcp_null_settings settings = laws[_i].settings;
    settings.replicates = 20000;
    fcp_spectrum spectrum = power_spectrum(45, 1.5, laws[_i].drift);
    fcp_law *law = draw_law(&settings, &spectrum);
    ASSERT_CLOSE(fcp_law_tail(&settings, &spectrum, fcp_law_quantile(law, 0.98, NULL)), 0.02,
                 0.005);
    fcp_law_destroy(law);
}
END_TEST

START_TEST(p_values_fall_steadily_and_stay_positive) {
    fcp_null_settings settings = laws[_i].settings;
    settings.replicates = 500;
    fcp_spectrum spectrum = power_spectrum(45, 1.5, laws[_i].drift);
    fcp_law *law = draw_law(&settings, &spectrum);
    double last[2] = {1, 1};
    for (int step = -100; step < 500; step++) {
        double statistic = exp(step / 50.0);
        double now[2] = {fcp_law_p_value(law, statistic, NULL),
                         fcp_law_tail(&settings, &spectrum, statistic)};
        ck_assert(now[0] > 0 && now[0] <= last[0] && now[1] > 0 && now[1] <= last[1]);
        memcpy(last, now, sizeof last);
    }
    ASSERT_CLOSE(fcp_law_p_value(law, DBL_MAX, NULL), DBL_MIN, 0);
    ASSERT_CLOSE(fcp_law_p_value(law, -DBL_MAX, NULL), 1, 0);
    fcp_law_destroy(law);
}
END_TEST

/* The draws are then one float, which may round to either side of the drift. */
START_TEST(a_drift_that_drowns_the_weights_gives_a_step) {
    fcp_null_settings settings = plain_settings(100);
    fcp_spectrum spectrum = power_spectrum(1, 0, 1e30);
    settings.gamma = _i / 10.0;
    double peak = 1e30 * pow(0.25, 1 - settings.gamma);
    fcp_law *law = draw_law(&settings, &spectrum);
    ASSERT_CLOSE(fcp_law_p_value(law, peak * 0.9999, NULL), 1, 0);
    ASSERT_CLOSE(fcp_law_p_value(law, peak * 1.0001, NULL), DBL_MIN, 0);
    ASSERT_CLOSE(fcp_law_quantile(law, 0.9999, NULL) / peak, 1, 1e-6);
    fcp_law_destroy(law);
}
END_TEST

/* Weight 1 without a trim reaches furthest. */
START_TEST(the_integral_nodes_fit_their_room) {
    fcp_null_settings settings = {.statistic = FCOVCP_STATISTIC_INTEGRAL, .gamma = 1};
    size_t most = fcp_nodes_lay(&settings, NULL);
    settings.law = FCOVCP_LAW_POINTS;
    for (settings.points = 2; settings.points < SIZE_MAX / 2;
         settings.points += 1 + settings.points / 100) {
        size_t count = fcp_nodes_lay(&settings, NULL);
        most = count > most ? count : most;
    }
    ck_assert_uint_le(most + 8, FCP_MAX_INTEGRAL_NODES);
}
END_TEST

TEST_SUITE(null_tail) {
    tcase_add_loop_test(tests, a_drift_that_drowns_the_weights_gives_a_step, 0, 10);
    tcase_add_test(tests, the_integral_nodes_fit_their_room);
    tcase_add_loop_test(tests, far_p_values_follow_kiefers_law, 0, 4);
    tcase_add_test(tests, the_integral_tail_follows_its_exact_law);
    tcase_add_test(tests, the_motion_tail_follows_the_reflection_principle);
    tcase_add_test(tests, one_point_has_a_chi_square_tail);
    tcase_add_loop_test(tests, the_formula_meets_the_draws, 0, COUNT_OF(laws));
    tcase_add_loop_test(tests, p_values_fall_steadily_and_stay_positive, 0, COUNT_OF(laws));
}
