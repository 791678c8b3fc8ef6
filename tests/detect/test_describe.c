/* What changed, and where: surfaces, powers and the law of the error. */
#include "detect/detector.h"

enum {
    EPOCHS = 90,
    SIZE = 4,
    POINTS = 8,
    GRID = POINTS * POINTS
};

static const double TIMES[POINTS] = {0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875};

static double *surface_of(const fcovcp_result *result, fcovcp_surface surface, size_t index) {
    double *values = owned(new_zeros(GRID));
    ASSERT_OK(fcovcp_result_surface(result, surface, index, TIMES, POINTS, values));
    return values;
}

/* X_i(t, s) on the grid, one a row. */
static double *outer_products(const double *curves) {
    double mean[POINTS] = {0};
    for (size_t i = 0; i < EPOCHS * POINTS; i++) {
        mean[i % POINTS] += curves[i] / EPOCHS;
    }
    double *products = owned(new_zeros(EPOCHS * GRID));
    for (size_t i = 0; i < EPOCHS * GRID; i++) {
        const double *curve = curves + i / GRID * POINTS;
        const size_t t = i % GRID / POINTS;
        products[i] = (curve[t] - mean[t]) * (curve[i % POINTS] - mean[i % POINTS]);
    }
    return products;
}

static const double *changing_curves(void) {
    return curves_of(draw((model){.epochs = EPOCHS, .size = SIZE, .phi = 0.4, .steps = {{40, 2}}}),
                     EPOCHS, SIZE, POINTS);
}

START_TEST(the_covariances_are_the_means_of_the_outer_products) {
    const double *curves = changing_curves();
    double unused[GRID];
    ASSERT_FAILS(fcovcp_result_surface(test_curves(curves, EPOCHS, POINTS), FCOVCP_SURFACE_AFTER, 0,
                                       TIMES, POINTS, unused),
                 FCOVCP_ERROR_STATE, "keep_surfaces");
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 2));
    ASSERT_OK(fcovcp_options_set_keep_surfaces(detector, 1));
    ASSERT_OK(fcovcp_options_set_whiten(detector, _i));
    const fcovcp_result *result = test_curves(curves, EPOCHS, POINTS);
    const size_t change = change_of(result);
    const double *products = outer_products(curves);
    const double *before = surface_of(result, FCOVCP_SURFACE_BEFORE, 0);
    const double *after = surface_of(result, FCOVCP_SURFACE_AFTER, 0);
    const double *difference = surface_of(result, FCOVCP_SURFACE_DIFFERENCE, 0);
    for (size_t e = 0; e < GRID; e++) {
        double sums[2] = {0};
        for (size_t i = 0; i < EPOCHS; i++) {
            sums[i >= change] += products[i * GRID + e];
        }
        ASSERT_CLOSE(before[e], sums[0] / (double)change, 1e-11);
        ASSERT_CLOSE(after[e], sums[1] / (double)(EPOCHS - change), 1e-11);
        ASSERT_CLOSE(difference[e], after[e] - before[e], 1e-11);
    }
}
END_TEST

/* Cases: the direct route, the Gram route, and principal components that lose nothing. */
START_TEST(eigenfunctions_solve_the_integral_equation) {
    const double *curves = changing_curves();
    ASSERT_OK(fcovcp_options_set_refine(detector, 0));
    ASSERT_OK(fcovcp_options_set_eigenfunctions(detector, 3));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 3));
    ASSERT_OK(
        fcovcp_options_set_route(detector, _i == 1 ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT));
    ASSERT_OK(fcovcp_options_set_components(detector, _i == 2 ? SIZE : 0));
    const fcovcp_result *result = test_curves(curves, EPOCHS, POINTS);
    ck_assert_uint_eq(fcovcp_result_eigenfunction_count(result), 3);
    const double *sigma = owned(formula_long_run(outer_products(curves), EPOCHS, GRID,
                                                 change_of(result), FCOVCP_KERNEL_BARTLETT, 3));
    for (size_t d = 0; d < 3; d++) {
        const double *psi = surface_of(result, FCOVCP_SURFACE_EIGENFUNCTION, d);
        const double rho = fcovcp_result_eigenvalues(result, NULL)[d];
        double norm = 0;
        for (size_t e = 0; e < GRID; e++) {
            double image = 0;
            for (size_t f = 0; f < GRID; f++) {
                image += sigma[e * GRID + f] * psi[f] / GRID;
            }
            ASSERT_CLOSE(image, rho * psi[e], 1e-9 * rho);
            norm += psi[e] * psi[e] / GRID;
        }
        ASSERT_CLOSE(norm, 1, 1e-10);
    }
}
END_TEST

/* Setting 1 moves power between frequencies, and setting 3 between cosine and sine. */
START_TEST(power_is_told_from_phase) {
    enum {
        LONG = 2000,
        WIDE = 16
    };
    const int setting = _i % 2 ? 3 : 1;
    const double *rows = draw((model){.epochs = LONG, .setting = setting, .change = LONG / 2});
    ASSERT_OK(fcovcp_options_set_epoch_length(detector, 0.5));
    ASSERT_OK(_i / 2 ? fcovcp_options_add_named_band(detector, "full")
                     : fcovcp_options_add_band(detector, NULL, 2, 8));
    const fcovcp_results *results =
        test_frames(curves_of(rows, LONG, 8, WIDE), LONG * WIDE, 1, 2 * WIDE);
    const fcovcp_change *change = fcovcp_result_change(fcovcp_results_at(results, 0));
    ASSERT_CLOSE(fcovcp_change_power_share(change), setting == 1, 0.05);
    ASSERT_CLOSE(fcovcp_change_time(change), 500, 10);
    size_t count = 0;
    const double *frequencies = fcovcp_change_frequencies(change, &count);
    const size_t lowest = _i / 2 ? 1 : 0;
    ck_assert_uint_eq(count, _i / 2 ? 9 : 4);
    ASSERT_CLOSE(frequencies[lowest], 2, 0);
    ASSERT_CLOSE(fcovcp_change_power_before(change, NULL)[lowest], setting == 1 ? 2 : 1.25, 0.25);
    ASSERT_CLOSE(fcovcp_change_power_after(change, NULL)[lowest], setting == 1 ? 0.5 : 1.25, 0.2);
}
END_TEST

START_TEST(a_wide_band_that_grows_louder_changes_in_power) {
    const double *curves = draw((model){.epochs = 80, .size = 64, .steps = {{40, 1.5}}});
    ASSERT_OK(fcovcp_options_set_refine(detector, 1));
    ck_assert_double_gt(
        fcovcp_change_power_share(fcovcp_result_change(test_curves(curves, 80, 64))), 0.7);
}
END_TEST

/* When the amplitude grows, a loud epoch that happens to be quiet delays the estimate, and the law
 * leans to the right. */
START_TEST(the_error_law_is_that_of_the_estimates) {
    enum {
        LONG = 1000,
        REACH = 40,
        RUNS = 400
    };
    const model truth = {.epochs = LONG, .size = 2, .steps = {{LONG / 2, 2}}};
    const fcovcp_change *change = fcovcp_result_change(test_coefficients(draw(truth), LONG, 2));
    double law[2 * REACH + 1];
    ASSERT_OK(fcovcp_change_error_law(change, REACH, 4000, 1, law));
    double predicted[3] = {0};
    for (size_t j = 0; j <= 2 * REACH; j++) {
        predicted[(j >= REACH) + (j > REACH)] += law[j];
    }
    double observed[3] = {0};
    fcovcp_cusum *cusum = NULL;
    ASSERT_OK(fcovcp_cusum_create(&cusum));
    for (size_t run = 0; run < RUNS; run++) {
        double *rows = model_draw(&truth, 12, run);
        ASSERT_OK(fcovcp_cusum_compute(cusum, rows, LONG, 2));
        observed[(fcovcp_cusum_change(cusum) >= LONG / 2) +
                 (fcovcp_cusum_change(cusum) > LONG / 2)] += 1.0 / RUNS;
        free(rows);
    }
    fcovcp_cusum_destroy(cusum);
    for (size_t side = 0; side < 3; side++) {
        ASSERT_CLOSE(predicted[side], observed[side], 0.1);
    }
    ASSERT_OK(fcovcp_options_set_confidence(detector, 0));
    change = fcovcp_result_change(test_coefficients(draw(truth), LONG, 2));
    ASSERT_FAILS(fcovcp_change_error_law(change, REACH, 4000, 1, law), FCOVCP_ERROR_STATE,
                 "switched off");
}
END_TEST

TEST_SUITE(describe) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, the_covariances_are_the_means_of_the_outer_products, 0, 2);
    tcase_add_loop_test(tests, eigenfunctions_solve_the_integral_equation, 0, 3);
    tcase_add_loop_test(tests, power_is_told_from_phase, 0, 4);
    tcase_add_test(tests, a_wide_band_that_grows_louder_changes_in_power);
    tcase_add_test(tests, the_error_law_is_that_of_the_estimates);
}
