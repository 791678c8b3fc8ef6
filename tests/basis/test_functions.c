/* What holds for every kind of basis, and the kinds that keep a table. */
#include "basis/basis.h"
#include "support/support.h"

enum {
    POINTS = 40,
    KINDS = 4
};

static const double DYADIC[3][4] = {{1, 1, 1, 1}, {1, 1, -1, -1}, {1, -1, 1, -1}};

/* Kinds from KINDS on are the same on an uneven grid. It writes the grid and the trapezoid rule. */
static fcovcp_basis *new_basis(int kind, double times[POINTS], double weights[POINTS]) {
    fcovcp_basis *even = NULL;
    double *functions = new_normals((size_t)5 * POINTS, 1);
    ASSERT_OK(kind % KINDS == 0   ? fcovcp_basis_create_grid(POINTS, &even)
              : kind % KINDS == 1 ? fcovcp_basis_create_fourier(POINTS, 1, 2, 5, &even)
              : kind % KINDS == 2 ? fcovcp_basis_create_bspline(POINTS, 9, &even)
                                  : fcovcp_basis_create_custom(POINTS, 5, functions, &even));
    free(functions);
    for (size_t j = 0; j < POINTS; j++) {
        times[j] = kind < KINDS ? (double)j / POINTS : pow((double)j / (POINTS - 1), 1.3);
        weights[j] = kind < KINDS ? 1.0 / POINTS : 0;
    }
    if (kind < KINDS) {
        return even;
    }
    for (size_t j = 1; j < POINTS; j++) {
        weights[j - 1] += (times[j] - times[j - 1]) / 2;
        weights[j] += (times[j] - times[j - 1]) / 2;
    }
    fcovcp_basis *uneven = NULL;
    ASSERT_OK(fcovcp_basis_create_uneven(even, times, NULL, &uneven));
    fcovcp_basis_destroy(even);
    return uneven;
}

START_TEST(the_functions_are_orthonormal_and_project_to_unit_vectors) {
    double times[POINTS];
    double weights[POINTS];
    fcovcp_basis *basis = new_basis(_i, times, weights);
    const size_t size = fcovcp_basis_size(basis);
    double values[POINTS][POINTS];
    double matrix[POINTS][POINTS];
    double projected[POINTS * POINTS];
    ASSERT_OK(fcovcp_basis_evaluate(basis, times, POINTS, values[0]));
    ASSERT_OK(
        fcovcp_basis_project(basis, values, FCOVCP_SAMPLE_DOUBLE, size, POINTS, 1, projected));
    fcp_basis_projection_matrix(basis, matrix[0]);
    for (size_t a = 0; a < size; a++) {
        for (size_t b = 0; b < size; b++) {
            double products[2] = {0};
            for (size_t j = 0; j < POINTS; j++) {
                products[0] += weights[j] * values[a][j] * values[b][j];
                products[1] += matrix[a][j] * values[b][j];
            }
            ASSERT_CLOSE(products[0], a == b, 1e-13);
            ASSERT_CLOSE(products[1], a == b, 1e-13);
            ASSERT_CLOSE(projected[a * size + b], a == b, 1e-13);
        }
    }
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(spectral_coefficients_describe_the_same_curves) {
    double times[POINTS];
    double weights[POINTS];
    fcovcp_basis *basis = new_basis(_i, times, weights);
    const size_t size = fcovcp_basis_size(basis);
    double unit[POINTS][POINTS] = {{0}};
    for (size_t j = 0; j < POINTS; j++) {
        times[j] = (double)j / POINTS;
        unit[j][j] = 1;
    }
    double found[POINTS][POINTS + 1];
    ASSERT_OK(fcp_basis_to_spectral(basis, unit[0], size, POINTS, found[0], POINTS + 1));

    fcovcp_basis *whole = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(POINTS, 1, 0, POINTS / 2.0, &whole));
    double values[POINTS][POINTS];
    double expected[POINTS][POINTS];
    ASSERT_OK(fcovcp_basis_evaluate(basis, times, POINTS, values[0]));
    ASSERT_OK(
        fcovcp_basis_project(whole, values, FCOVCP_SAMPLE_DOUBLE, size, POINTS, 1, expected[0]));
    const size_t first = _i % KINDS == 1 ? 3 : 0;
    ck_assert_uint_eq(fcp_basis_spectral_size(basis), first ? size : POINTS);
    for (size_t k = 0; k < fcp_basis_spectral_size(basis); k++) {
        ck_assert_uint_eq(fcp_basis_spectral_harmonic(basis, k), (first + k + 1) / 2);
        for (size_t i = 0; i < size; i++) {
            ASSERT_CLOSE(found[i][k], expected[i][first + k], 1e-13);
        }
    }
    fcovcp_basis_destroy(whole);
    fcovcp_basis_destroy(basis);
}
END_TEST

/* Nine splines have six intervals, so one knot is at a third. */
static double cubic_spline(double t) {
    return 2 - t + 3 * t * t * t - 20 * pow(fmax(t - 1.0 / 3, 0), 3);
}

START_TEST(splines_reproduce_a_spline_between_the_points) {
    double times[POINTS];
    double curve[POINTS];
    fcovcp_basis *basis = new_basis(2 + _i * KINDS, times, curve);
    for (size_t j = 0; j < POINTS; j++) {
        curve[j] = cubic_spline(times[j]);
    }
    double coefficients[9];
    ASSERT_OK(fcovcp_basis_project(basis, curve, FCOVCP_SAMPLE_DOUBLE, 1, 0, 1, coefficients));
    for (int step = 0; step <= 17; step++) {
        const double time = step / 17.0;
        double values[9];
        ASSERT_OK(fcovcp_basis_evaluate(basis, &time, 1, values));
        double sum = 0;
        for (size_t k = 0; k < 9; k++) {
            sum += coefficients[k] * values[k];
        }
        ASSERT_CLOSE(sum, cubic_spline(time), 1e-12);
    }
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(orthogonal_functions_keep_their_shape_at_any_scale) {
    const double scales[] = {1e-200, 1, 1e200};
    double functions[3][4];
    for (size_t i = 0; i < 12; i++) {
        functions[i / 4][i % 4] = scales[i / 4] * DYADIC[i / 4][i % 4];
    }
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_custom(4, 3, functions[0], &basis));
    double values[3][3];
    ASSERT_OK(fcovcp_basis_evaluate(basis, (double[]){0.25, 0.3125, 1}, 3, values[0]));
    for (size_t i = 0; i < 3; i++) {
        ASSERT_CLOSE(values[i][0], DYADIC[i][1], 1e-14);
        ASSERT_CLOSE(values[i][1], 0.75 * DYADIC[i][1] + 0.25 * DYADIC[i][2], 1e-14);
        ASSERT_CLOSE(values[i][2], DYADIC[i][3], 1e-14);
    }
    fcovcp_basis_destroy(basis);
}
END_TEST

/* Four curves with uncorrelated scores of sizes 3 and 1, on fewer points than curves and on more.
 */
START_TEST(principal_components_come_in_order) {
    const size_t points = _i ? 12 : 3;
    double curves[4 * 12] = {0};
    for (size_t i = 0; i < 4; i++) {
        curves[i * points] = 1e152;
        curves[i * points + 1] = 1e150 * (5 - DYADIC[2][i]);
        curves[i * points + 2] = -3e150 * DYADIC[1][i];
    }
    fcovcp_basis *basis = NULL;
    ASSERT_FAILS(fcovcp_basis_create_principal(points, 3, curves, 4, &basis),
                 FCOVCP_ERROR_NUMERICAL, "2 directions");
    ASSERT_FAILS(fcovcp_basis_create_principal(points, 2, curves, 2, &basis),
                 FCOVCP_ERROR_TOO_FEW_EPOCHS, "2 curves");
    ASSERT_OK(fcovcp_basis_create_principal(points, 2, curves, 4, &basis));
    double matrix[2 * 12];
    fcp_basis_projection_matrix(basis, matrix);
    for (size_t j = 0; j < 2 * points; j++) {
        ASSERT_CLOSE(matrix[j], (j == 2 || j == points + 1) / sqrt((double)points), 1e-13);
    }
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(bad_functions_and_grids_are_refused) {
    const fcovcp_status refused = FCOVCP_ERROR_ARGUMENT;
    fcovcp_basis *basis = NULL;
    ASSERT_FAILS(fcovcp_basis_create_custom(2, 2, (double[]){1, 2, 2, 4}, &basis),
                 FCOVCP_ERROR_NUMERICAL, "dependent");
    ASSERT_FAILS(fcovcp_basis_create_custom(2, 2, (double[]){1, 2, 0, 0}, &basis),
                 FCOVCP_ERROR_NUMERICAL, "function 1 is zero");
    ASSERT_FAILS(fcovcp_basis_create_custom(2, 2, (double[]){1, 2, NAN, 0}, &basis),
                 FCOVCP_ERROR_NOT_FINITE, "point 0 of function 1");
    ASSERT_FAILS(fcovcp_basis_create_bspline(10, 3, &basis), refused, "at least 4");
    ASSERT_FAILS(fcovcp_basis_create_bspline(10, 11, &basis), refused, "1..10");
    ASSERT_FAILS(fcovcp_basis_create_bspline(90000, 9000, &basis), FCOVCP_ERROR_TOO_LARGE, "9000");
    ck_assert_ptr_null(basis);

    fcovcp_basis *even = NULL;
    const double ends[] = {0, 1};
    ASSERT_OK(fcovcp_basis_create_grid(2, &even));
    ASSERT_FAILS(fcovcp_basis_create_uneven(even, (double[]){0, 2}, NULL, &basis), refused,
                 "[0, 1]");
    ASSERT_FAILS(fcovcp_basis_create_uneven(even, (double[]){1, 1}, NULL, &basis), refused,
                 "increase");
    ASSERT_FAILS(fcovcp_basis_create_uneven(even, ends, ends, &basis), refused, "weight 0");
    ASSERT_OK(fcovcp_basis_create_uneven(even, ends, (double[]){5e307, 1.5e308}, &basis));
    ASSERT_FAILS(fcovcp_basis_create_uneven(basis, ends, NULL, &basis), refused, "already");
    double values[2];
    ASSERT_FAILS(fcovcp_basis_evaluate(basis, (double[]){NAN}, 1, values), refused, "time 0");
    ASSERT_OK(fcovcp_basis_evaluate(basis, ends, 1, values));
    ASSERT_CLOSE(values[0], 2, 1e-15);
    fcovcp_basis_destroy(even);
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(a_bad_sample_leaves_the_output_untouched) {
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_grid(2, &basis));
    float samples[2][20] = {{1}};
    double found[40] = {7};
    samples[1][17] = INFINITY;
    ASSERT_FAILS(fcovcp_basis_project(basis, samples, FCOVCP_SAMPLE_FLOAT, 20, 1, 20, found),
                 FCOVCP_ERROR_NOT_FINITE, "point 1 of curve 17");
    ASSERT_FAILS(
        fcovcp_basis_project(basis, (double[]){0, -1e300}, FCOVCP_SAMPLE_DOUBLE, 1, 2, 1, found),
        FCOVCP_ERROR_TOO_LARGE, "too large");
    ASSERT_FAILS(
        fcovcp_basis_project(basis, samples, FCOVCP_SAMPLE_FLOAT, 3, SIZE_MAX / 2, 1, found),
        FCOVCP_ERROR_TOO_LARGE, "overflow");
    ck_assert(found[0] == 7);
    fcovcp_basis_destroy(basis);
}
END_TEST

TEST_SUITE(basis_functions) {
    tcase_add_loop_test(tests, the_functions_are_orthonormal_and_project_to_unit_vectors, 0,
                        2 * KINDS);
    tcase_add_loop_test(tests, spectral_coefficients_describe_the_same_curves, 0, 2 * KINDS);
    tcase_add_loop_test(tests, splines_reproduce_a_spline_between_the_points, 0, 2);
    tcase_add_test(tests, orthogonal_functions_keep_their_shape_at_any_scale);
    tcase_add_loop_test(tests, principal_components_come_in_order, 0, 2);
    tcase_add_test(tests, bad_functions_and_grids_are_refused);
    tcase_add_test(tests, a_bad_sample_leaves_the_output_untouched);
}
