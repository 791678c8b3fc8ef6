#include "null/laws.h"
#include "null/lump.h"

static const int dimensions[] = {1, 3, 10, 36};

/* A count of `replicates` may stray four standard errors from `chance`. */
static double allowed(double chance, size_t replicates) {
    return 4 * sqrt(chance * (1 - chance) / (double)replicates);
}

START_TEST(the_oracle_is_kolmogorovs_law_in_one_dimension) {
    ASSERT_CLOSE(kiefer_tail(1, 1), 2 * (exp(-2) - exp(-8) + exp(-18) - exp(-32)), 1e-13);
    ASSERT_CLOSE(kiefer_critical_value(1e-8, 1), log(2e8) / 2, 1e-5);
}
END_TEST

START_TEST(equal_weights_follow_kiefers_law) {
    static const double chances[] = {0.9, 0.5, 0.1, 0.05, 0.01};
    fcp_null_settings settings = plain_settings(20000);
    fcp_spectrum spectrum = power_spectrum((size_t)dimensions[_i], 0, 0);
    fcp_law *law = draw_law(&settings, &spectrum);
    for (size_t j = 0; j < COUNT_OF(chances); j++) {
        ASSERT_CLOSE(kiefer_tail(fcp_law_quantile(law, 1 - chances[j], NULL), dimensions[_i]),
                     chances[j], allowed(chances[j], settings.replicates));
    }
    fcp_law_destroy(law);
}
END_TEST

static const struct {
    fcp_null_settings settings;
    size_t weights;
    double drift;
} finite_laws[] = {
    {{.law = FCOVCP_LAW_POINTS, .points = 3}, 2, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 12, .gamma = 1, .trim = 0.25}, 30, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 70}, 2, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 101, .gamma = 1}, 1, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 200, .gamma = 0.5, .trim = 0.05}, 1, 0},
    {{.law = FCOVCP_LAW_POINTS, .points = 200}, 1, 70},
    {{.law = FCOVCP_LAW_POINTS, .points = 100, .gamma = 0.5}, 4, 30},
    {{.law = FCOVCP_LAW_POINTS, .points = 100, .motion = 1}, 2, 1},
    {{.law = FCOVCP_LAW_POINTS, .points = 100, .motion = 1}, 1, 70},
    {{.law = FCOVCP_LAW_POINTS, .points = 99, .statistic = FCOVCP_STATISTIC_INTEGRAL, .gamma = 1},
     1,
     70},
    {{.law = FCOVCP_LAW_GRID, .points = 100}, 2, 0},
    {{.law = FCOVCP_LAW_GRID, .points = 10, .statistic = FCOVCP_STATISTIC_INTEGRAL, .trim = 0.2},
     3,
     0},
};

START_TEST(laws_on_points_agree_with_brute_force) {
    fcp_null_settings settings = finite_laws[_i].settings;
    fcp_spectrum spectrum = power_spectrum(finite_laws[_i].weights, 1, finite_laws[_i].drift);
    settings.replicates = 4000;
    double *draws = brute_force_draws(&settings, &spectrum);
    settings.replicates = 20000;
    fcp_law *law = draw_law(&settings, &spectrum);
    for (size_t rank = 200; rank < 4000; rank += 900) {
        double chance = 1 - (double)rank / 4000;
        ASSERT_CLOSE(fcp_law_p_value(law, draws[rank], NULL), chance, allowed(chance, 3333));
    }
    fcp_law_destroy(law);
    free(draws);
}
END_TEST

/* On two points the statistic is a quarter of a chi-square variable. */
START_TEST(lumping_keeps_the_law_of_a_thousand_weights) {
    fcp_null_settings settings = plain_settings(50000);
    settings.law = FCOVCP_LAW_POINTS;
    settings.points = 2;
    fcp_spectrum spectrum = power_spectrum(1000, 0, 0);
    fcp_law *law = draw_law(&settings, &spectrum);
    for (int x = 880; x <= 1120; x += 40) {
        double chance = chi_square_tail(x, 1000);
        ASSERT_CLOSE(fcp_law_p_value(law, x / 4.0, NULL), chance, allowed(chance, 50000));
    }
    fcp_law_destroy(law);
}
END_TEST

START_TEST(lumping_keeps_three_moments) {
    const fcp_spectrum spectrum = power_spectrum(_i % 2 ? 45 : 300, 0.25 * (1 + _i), 0);
    double wanted[3] = {0};
    for (size_t d = 0; d < spectrum.count; d++) {
        for (int k = 0; k < 3; k++) {
            wanted[k] += pow(spectrum.weights[d], k + 1);
        }
    }
    fcp_lumped lumped;
    fcp_lump(&spectrum, &lumped);
    double found[3] = {lumped.drift, lumped.spread, 0};
    for (size_t d = 0; d < lumped.count; d++) {
        double weight = 0;
        for (size_t step = 0; step < lumped.step_count; step++) {
            weight += d < lumped.steps[step].terms ? lumped.steps[step].weight : 0;
        }
        for (int k = 0; k < 3; k++) {
            found[k] += pow(weight, k + 1);
        }
    }
    ASSERT_CLOSE(lumped.scale * found[0] / wanted[0], 1, 1e-6);
    ASSERT_CLOSE(pow(lumped.scale, 2) * found[1] / wanted[1], 1, 1e-6);
    ASSERT_CLOSE(pow(lumped.scale, 3) * found[2] / wanted[2], 1, 1e-6);
}
END_TEST

/* With one tiny weight the integral is the drift times the mean of (theta (1 - theta))^(1 - gamma).
 */
START_TEST(the_integral_has_the_exact_mean) {
    static const struct {
        fcp_null_settings settings;
        double mass;
    } cases[] = {{{.gamma = 0}, 1.0 / 6},
                 {{.gamma = 0.5}, M_PI / 8},
                 {{.gamma = 1}, 1},
                 {{.gamma = 1, .trim = 0.1}, 0.8},
                 {{.law = FCOVCP_LAW_POINTS, .points = 5000, .gamma = 1}, 0.9998},
                 {{.law = FCOVCP_LAW_POINTS, .points = SIZE_MAX}, 1.0 / 6}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcp_null_settings settings = cases[i].settings;
        settings.statistic = FCOVCP_STATISTIC_INTEGRAL;
        settings.replicates = 100;
        fcp_spectrum spectrum = power_spectrum(1, 0, 1e9);
        fcp_law *law = draw_law(&settings, &spectrum);
        ASSERT_CLOSE(fcp_law_quantile(law, 0.5, NULL) / 1e9, cases[i].mass, 5e-6);
        fcp_law_destroy(law);
    }
}
END_TEST

/* The root of the statistic falls by 0.5826 / sqrt(points) for each unit of smoothness, whether or
 * not each point is drawn. */
START_TEST(smoothness_scales_the_allowance) {
    fcp_null_settings settings = plain_settings(2000);
    settings.law = FCOVCP_LAW_POINTS;
    settings.points = _i ? 900 : 49;
    fcp_spectrum spectrum = power_spectrum(3, 0, 0);
    double roots[2];
    for (size_t i = 0; i < 2; i++) {
        spectrum.smoothness = (double)i + 1;
        fcp_law *law = draw_law(&settings, &spectrum);
        roots[i] = sqrt(fcp_law_quantile(law, 0.9, NULL));
        fcp_law_destroy(law);
    }
    ASSERT_CLOSE((roots[0] - roots[1]) * sqrt((double)settings.points), 0.5826, 0.01);
}
END_TEST

START_TEST(a_statistic_is_above_the_quantile_just_when_its_p_value_is_small) {
    static const size_t replicates[] = {1, 19, 999, 10000};
    static const double alphas[] = {0.9, 0.5, 0.1, 0.05, 0.0101, 0.01, 0.004, 5e-5, 1e-9};
    fcp_null_settings settings = plain_settings(replicates[_i / 2]);
    settings.statistic = _i % 2 ? FCOVCP_STATISTIC_INTEGRAL : FCOVCP_STATISTIC_MAX;
    fcp_spectrum spectrum = power_spectrum(5, 1, 0);
    fcp_law *law = draw_law(&settings, &spectrum);
    for (size_t j = 0; j < COUNT_OF(alphas); j++) {
        double quantile = fcp_law_quantile(law, 1 - alphas[j], NULL);
        ck_assert_double_le(fcp_law_p_value(law, quantile * (1 + 1e-8), NULL), alphas[j]);
        ck_assert_double_gt(fcp_law_p_value(law, quantile * (1 - 1e-8), NULL), alphas[j]);
    }
    fcp_law_destroy(law);
}
END_TEST

START_TEST(standard_errors_match_the_spread_over_seeds) {
    const int seeds = 100;
    fcp_null_settings settings = plain_settings(1000);
    fcp_spectrum spectrum = power_spectrum(1, 0, 0);
    double exact = kiefer_critical_value(0.1, 1);
    double squares[2] = {0};
    double claimed[2] = {0};
    for (int i = 0; i < seeds; i++) {
        settings.seed = (uint64_t)i;
        fcp_law *law = draw_law(&settings, &spectrum);
        double errors[2];
        squares[0] += pow(fcp_law_quantile(law, 0.9, &errors[0]) - exact, 2) / seeds;
        squares[1] += pow(fcp_law_p_value(law, exact, &errors[1]) - 0.1, 2) / seeds;
        claimed[0] += errors[0] / seeds;
        claimed[1] += errors[1] / seeds;
        fcp_law_destroy(law);
    }
    ASSERT_CLOSE(sqrt(squares[0]) / claimed[0], 1, 0.25);
    ASSERT_CLOSE(sqrt(squares[1]) / claimed[1], 1, 0.25);
}
END_TEST

TEST_SUITE(null_law) {
    tcase_add_test(tests, the_oracle_is_kolmogorovs_law_in_one_dimension);
    tcase_add_loop_test(tests, equal_weights_follow_kiefers_law, 0, COUNT_OF(dimensions));
    tcase_add_loop_test(tests, laws_on_points_agree_with_brute_force, 0, COUNT_OF(finite_laws));
    tcase_add_test(tests, lumping_keeps_the_law_of_a_thousand_weights);
    tcase_add_loop_test(tests, lumping_keeps_three_moments, 0, 6);
    tcase_add_test(tests, the_integral_has_the_exact_mean);
    tcase_add_loop_test(tests, smoothness_scales_the_allowance, 0, 2);
    tcase_add_loop_test(tests, a_statistic_is_above_the_quantile_just_when_its_p_value_is_small, 0,
                        8);
    tcase_add_test(tests, standard_errors_match_the_spread_over_seeds);
}
