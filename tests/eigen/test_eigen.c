#include "support/support.h"

#include <fcovcp/eigen.h>

enum {
    ORDER = 30
};

/* The matrix with ones beside the diagonal has the eigenvalues 2 cos(pi d / (n + 1)), and sines for
 * vectors. */
START_TEST(a_known_spectrum_is_found) {
    double matrix[ORDER * ORDER] = {0};
    for (size_t i = 1; i < ORDER; i++) {
        matrix[i * ORDER + i - 1] = matrix[(i - 1) * ORDER + i] = 1;
    }
    fcovcp_eigen *eigen = NULL;
    ASSERT_OK(fcovcp_eigen_create(&eigen));
    ASSERT_OK(fcovcp_eigen_set_vectors(eigen, _i));
    ASSERT_OK(fcovcp_eigen_compute(eigen, matrix, ORDER));
    size_t count = 0;
    const double *values = fcovcp_eigen_values(eigen, &count);
    const double *vectors = fcovcp_eigen_vectors(eigen, NULL);
    ck_assert_uint_eq(count, ORDER);
    ck_assert_int_eq(vectors != NULL, _i);
    for (size_t d = 0; d < ORDER; d++) {
        const double angle = M_PI * (double)(d + 1) / (ORDER + 1);
        ASSERT_CLOSE(values[d], 2 * cos(angle), 1e-13);
        for (size_t i = 0; vectors && i < ORDER; i++) {
            const double sign = d == 0 ? 1 : copysign(1, vectors[d * ORDER]);
            ASSERT_CLOSE(vectors[d * ORDER + i],
                         sign * sqrt(2.0 / (ORDER + 1)) * sin(angle * (double)(i + 1)), 1e-12);
        }
    }
    fcovcp_eigen_destroy(eigen);
}
END_TEST

START_TEST(a_bad_matrix_is_refused_and_the_last_values_stay) {
    fcovcp_eigen *eigen = NULL;
    ASSERT_OK(fcovcp_eigen_create(&eigen));
    ASSERT_OK(fcovcp_eigen_compute(eigen, ((double[]){2, 1, 1, 2}), 2));
    ASSERT_FAILS(fcovcp_eigen_compute(eigen, ((double[]){1, 2, 3, 4}), 2), FCOVCP_ERROR_ARGUMENT,
                 "not symmetric");
    ASSERT_FAILS(fcovcp_eigen_compute(eigen, ((double[]){1, 0, 0, INFINITY}), 2),
                 FCOVCP_ERROR_NOT_FINITE, "(1, 1)");
    ASSERT_FAILS(fcovcp_eigen_compute(eigen, ((double[]){1e308, 1e308, 1e308, 1e308}), 2),
                 FCOVCP_ERROR_TOO_LARGE, "does not fit");
    ASSERT_FAILS(fcovcp_eigen_compute(eigen, (double[]){1}, 40000), FCOVCP_ERROR_TOO_LARGE, "8192");
    ASSERT_CLOSE(fcovcp_eigen_values(eigen, NULL)[0], 3, 1e-15);
    fcovcp_eigen_destroy(eigen);
}
END_TEST

/* The covariance of a random walk, min(i, j), at an order that is reduced in two stages. */
START_TEST(a_large_known_spectrum_is_found) {
    const size_t order = 1500;
    double *matrix = malloc(order * order * sizeof *matrix);
    ck_assert_ptr_nonnull(matrix);
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < order; j++) {
            matrix[i * order + j] = (double)(1 + (i < j ? i : j));
        }
    }
    fcovcp_eigen *eigen = NULL;
    ASSERT_OK(fcovcp_eigen_create(&eigen));
    ASSERT_OK(fcovcp_eigen_compute(eigen, matrix, order));
    const double *values = fcovcp_eigen_values(eigen, NULL);
    for (size_t d = 0; d < order; d++) {
        const double sine = sin(M_PI * (double)(2 * d + 1) / (double)(4 * order + 2));
        ASSERT_CLOSE(values[d] * 4 * sine * sine, 1, 1e-8);
    }
    fcovcp_eigen_destroy(eigen);
    free(matrix);
}
END_TEST

TEST_SUITE(eigen) {
    tcase_add_loop_test(tests, a_known_spectrum_is_found, 0, 2);
    tcase_add_test(tests, a_bad_matrix_is_refused_and_the_last_values_stay);
}

/* Too slow for Valgrind, as the Monte Carlo suites are. */
TEST_SUITE(large_eigen) {
    tcase_set_tags(tests, "monte-carlo");
    tcase_add_test(tests, a_large_known_spectrum_is_found);
}
