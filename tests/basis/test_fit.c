/* Curves with missing points. */
#include "support/support.h"

#include <fcovcp/basis.h>

enum {
    POINTS = 200
};

static double wave(double harmonic, size_t point, double phase) {
    return cos(2 * M_PI * harmonic * (double)point / POINTS + phase);
}

static fcovcp_basis *new_band(double low, double high) {
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(POINTS, 1, low, high, &basis));
    return basis;
}

/* Removes the points whose normal draw is above `level`. */
static void remove_points(double *curve, double level, uint64_t seed) {
    double *draws = new_normals(POINTS, seed);
    for (size_t j = 0; j < POINTS; j++) {
        curve[j] = draws[j] > level ? NAN : curve[j];
    }
    free(draws);
}

/* The distance between the fit of `holed` and the projection of `whole`. */
static double fit_error(const fcovcp_basis *basis, const double *whole, const double *holed) {
    double expected[POINTS];
    double found[POINTS];
    ASSERT_OK(fcovcp_basis_project(basis, whole, FCOVCP_SAMPLE_DOUBLE, 1, 0, 1, expected));
    ASSERT_OK(fcovcp_basis_fit(basis, holed, found));
    double distance = 0;
    for (size_t k = 0; k < fcovcp_basis_size(basis); k++) {
        distance = hypot(distance, found[k] - expected[k]);
    }
    return distance;
}

/* With none missing, with fewer than there are functions, and with more; on either grid. */
START_TEST(a_curve_in_the_band_survives_an_offset_and_a_drift) {
    const double levels[] = {9, 2, 0.3};
    double times[POINTS];
    double whole[POINTS];
    for (size_t j = 0; j < POINTS; j++) {
        times[j] = pow((double)j / POINTS, _i < 3 ? 1 : 1.2);
        whole[j] = 4000 + 300 * times[j] + cos(2 * M_PI * 9 * times[j] + 1);
    }
    fcovcp_basis *even = new_band(8, 12);
    fcovcp_basis *uneven = NULL;
    ASSERT_OK(fcovcp_basis_create_uneven(even, times, NULL, &uneven));
    double holed[POINTS];
    remove_points(memcpy(holed, whole, sizeof whole), levels[_i % 3], 1);
    if (_i % 3 > 0) {
        holed[0] = holed[POINTS - 1] = NAN;
    }
    ASSERT_CLOSE(fit_error(_i < 3 ? even : uneven, whole, holed), 0, 1e-11);
    fcovcp_basis_destroy(uneven);
    fcovcp_basis_destroy(even);
}
END_TEST

/* A plain fit takes each missing point of the slow wave for zero, so that a wave of amplitude 100
 * with 5% missing leaks sqrt(0.05 * 5000 * 42 / 200) = 7 into these 42 coefficients. */
START_TEST(a_loud_slow_wave_hardly_leaks_into_a_fast_band) {
    fcovcp_basis *basis = new_band(30, 50);
    double whole[POINTS];
    double holed[POINTS];
    for (size_t j = 0; j < POINTS; j++) {
        whole[j] = 100 * wave(1.5, j, 0.3) + wave(40, j, 0);
    }
    double square = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        remove_points(memcpy(holed, whole, sizeof whole), 1.645, seed);
        square += pow(fit_error(basis, whole, holed), 2) / 20;
    }
    ASSERT_CLOSE(sqrt(square), 0, 7.0 / 10);
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(a_wide_band_bears_a_missing_end) {
    fcovcp_basis *basis = new_band(0, 70);
    double whole[POINTS];
    double holed[POINTS];
    for (size_t j = 0; j < POINTS; j++) {
        holed[j] = whole[j] = 50 + wave(3, j, 0) + wave(66, j, 1);
    }
    holed[0] = NAN;
    ASSERT_CLOSE(fit_error(basis, whole, holed), 0, 1e-11);
    fcovcp_basis_destroy(basis);

    basis = new_band(0, 30);
    for (size_t j = 0; j < POINTS; j++) {
        holed[j] = whole[j] = 50 + wave(3, j, 0) + wave(29, j, 1);
    }
    holed[0] = holed[1] = holed[POINTS - 1] = holed[POINTS - 2] = NAN;
    ASSERT_CLOSE(fit_error(basis, whole, holed), 0, 1e-11);
    fcovcp_basis_destroy(basis);
}
END_TEST

/* The grid, and a band that holds every curve but for its mean. */
START_TEST(a_complete_basis_interpolates) {
    fcovcp_basis *basis = _i ? new_band(1, POINTS / 2.0) : NULL;
    if (!basis) {
        ASSERT_OK(fcovcp_basis_create_grid(POINTS, &basis));
    }
    double *whole = new_normals(POINTS, 2);
    whole[0] = whole[1];
    whole[5] = (2 * whole[4] + whole[7]) / 3;
    whole[6] = (whole[4] + 2 * whole[7]) / 3;
    double holed[POINTS];
    memcpy(holed, whole, sizeof holed);
    holed[0] = holed[5] = holed[6] = NAN;
    ASSERT_CLOSE(fit_error(basis, whole, holed), 0, 1e-14);
    remove_points(holed, -0.5, 3);
    ASSERT_FAILS(fcovcp_basis_fit(basis, holed, whole), FCOVCP_ERROR_NUMERICAL, "too few");
    free(whole);
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(a_long_gap_leaves_too_few_points) {
    fcovcp_basis *basis = new_band(0, 4);
    double *curve = new_normals(POINTS, 4);
    double found[9] = {7};
    for (size_t j = 50; j < POINTS + 50; j++) {
        curve[j % POINTS] = NAN;
        if (j == 120 || j == POINTS + 49) {
            ASSERT_FAILS(fcovcp_basis_fit(basis, curve, found), FCOVCP_ERROR_NUMERICAL, "too few");
        }
    }
    curve[3] = INFINITY;
    ASSERT_FAILS(fcovcp_basis_fit(basis, curve, found), FCOVCP_ERROR_NOT_FINITE, "point 3");
    ck_assert(found[0] == 7);
    free(curve);
    fcovcp_basis_destroy(basis);
}
END_TEST

TEST_SUITE(basis_fit) {
    tcase_add_loop_test(tests, a_curve_in_the_band_survives_an_offset_and_a_drift, 0, 6);
    tcase_add_test(tests, a_loud_slow_wave_hardly_leaks_into_a_fast_band);
    tcase_add_test(tests, a_wide_band_bears_a_missing_end);
    tcase_add_loop_test(tests, a_complete_basis_interpolates, 0, 2);
    tcase_add_test(tests, a_long_gap_leaves_too_few_points);
}
