#include "basis/basis.h"
#include "support/support.h"

/* Column `column` of the whole Fourier basis, against one curve. */
static double fourier_coefficient(const double *curve, size_t points, size_t column) {
    const size_t harmonic = (column + 1) / 2;
    double sum = 0;
    for (size_t j = 0; j < points; j++) {
        const double angle = 2 * M_PI * (double)(harmonic * j % points) / (double)points;
        sum += curve[j] * (column > 0 && column % 2 == 0 ? sin(angle) : cos(angle));
    }
    return sum / (double)points * (harmonic == 0 || 2 * harmonic == points ? 1 : sqrt(2));
}

/* Narrow bands go by the product; wide ones by FFTW, or for awkward sizes by Bluestein's method. */
static const struct {
    size_t points, first, last, size;
} bands[] = {{1, 0, 0, 1},         {2, 0, 1, 2},         {2, 1, 1, 1},       {3, 0, 1, 3},
             {100, 4, 8, 10},      {100, 30, 50, 41},    {100, 0, 50, 100},  {173, 0, 86, 173},
             {1000, 0, 4, 9},      {1000, 1, 50, 100},   {512, 0, 256, 512}, {512, 3, 250, 496},
             {3001, 7, 900, 1788}, {2062, 0, 1031, 2062}};

START_TEST(coefficients_follow_the_definition) {
    const size_t points = bands[_i].points;
    const size_t size = bands[_i].size;
    const size_t count = 13;
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(points, 1, (double)bands[_i].first,
                                          (double)bands[_i].last, &basis));
    ck_assert_uint_eq(fcovcp_basis_size(basis), size);
    ck_assert_uint_eq(fcovcp_basis_points(basis), points);
    double *curves = new_normals(count * points, 1);
    double *found = new_zeros(count * size);
    ASSERT_OK(fcovcp_basis_project(basis, curves, FCOVCP_SAMPLE_DOUBLE, count, points, 1, found));
    const size_t first_column = bands[_i].first > 0 ? 2 * bands[_i].first - 1 : 0;
    for (size_t k = 0; k < size; k += k < 120 || k + 40 > size ? 1 : 31) {
        const size_t i = k % count;
        ASSERT_CLOSE(found[i * size + k],
                     fourier_coefficient(curves + i * points, points, first_column + k), 1e-14);
    }
    free(found);
    free(curves);
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(an_offset_costs_no_precision) {
    const size_t points = bands[_i].points;
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(points, 1, 1, (double)bands[_i].last, &basis));
    const size_t size = fcovcp_basis_size(basis);
    double *curves = new_normals(2 * points, 2);
    for (size_t j = 0; j < points; j++) {
        curves[j] = round(100 * curves[j]);
        curves[points + j] = curves[j] + 1e15;
    }
    double *found = new_zeros(2 * size);
    ASSERT_OK(fcovcp_basis_project(basis, curves, FCOVCP_SAMPLE_DOUBLE, 2, points, 1, found));
    ck_assert_mem_eq(found, found + size, size * sizeof *found);
    free(found);
    free(curves);
    fcovcp_basis_destroy(basis);
}
END_TEST

START_TEST(band_edges_survive_rounding) {
    const size_t tenths[] = {1, 3, 7, 11, 25, 300};
    for (size_t e = 0; e < COUNT_OF(tenths); e++) {
        for (size_t k = 1; k <= 60; k++) {
            const double duration = (double)tenths[e] / 10;
            const double frequency = (double)(10 * k) / (double)tenths[e];
            fcovcp_basis *basis = NULL;
            ASSERT_OK(fcovcp_basis_create_fourier(128, duration, frequency, frequency, &basis));
            ck_assert_uint_eq(fcovcp_basis_size(basis), 2);
            ck_assert_uint_eq(fcp_basis_spectral_harmonic(basis, 0), k);
            fcovcp_basis_destroy(basis);
        }
    }
}
END_TEST

START_TEST(an_impossible_band_says_what_would_fit) {
    fcovcp_basis *basis = NULL;
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 1, 30, 60, &basis), FCOVCP_ERROR_BAND,
                 "within 0:50");
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 1, 0, INFINITY, &basis), FCOVCP_ERROR_BAND,
                 "Nyquist");
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 0.1, 4, 8, &basis), FCOVCP_ERROR_BAND,
                 "nearest at 0 and 10");
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 1, 8, 4, &basis), FCOVCP_ERROR_ARGUMENT, "8:4");
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 1, NAN, 4, &basis), FCOVCP_ERROR_ARGUMENT, "NaN");
    ASSERT_FAILS(fcovcp_basis_create_fourier(100, 0, 1, 4, &basis), FCOVCP_ERROR_ARGUMENT,
                 "duration");
    ASSERT_FAILS(fcovcp_basis_create_fourier(0, 1, 0, 0, &basis), FCOVCP_ERROR_ARGUMENT, "point");
    ASSERT_FAILS(fcovcp_basis_create_fourier(SIZE_MAX, 1, 1, 4, &basis), FCOVCP_ERROR_TOO_LARGE,
                 "at most");
    ck_assert_ptr_null(basis);
}
END_TEST

/* A table of these would take 7 GB. */
START_TEST(the_whole_basis_of_a_long_curve_keeps_its_norm) {
    const size_t points = 30000 + (size_t)_i;
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(points, 1, 0, 15000, &basis));
    double *curve = new_normals(points, 3);
    double *found = new_zeros(points);
    ASSERT_OK(fcovcp_basis_project(basis, curve, FCOVCP_SAMPLE_DOUBLE, 1, points, 1, found));
    double difference = 0;
    for (size_t j = 0; j < points; j++) {
        difference += found[j] * found[j] - curve[j] * curve[j] / (double)points;
    }
    ASSERT_CLOSE(difference, 0, 1e-13);
    free(found);
    free(curve);
    fcovcp_basis_destroy(basis);
}
END_TEST

TEST_SUITE(fourier) {
    tcase_add_loop_test(tests, coefficients_follow_the_definition, 0, COUNT_OF(bands));
    tcase_add_loop_test(tests, an_offset_costs_no_precision, 1, COUNT_OF(bands));
    tcase_add_test(tests, band_edges_survive_rounding);
    tcase_add_test(tests, an_impossible_band_says_what_would_fit);
    tcase_add_loop_test(tests, the_whole_basis_of_a_long_curve_keeps_its_norm, 0, 2);
}
