#include "support/support.h"

#include <fcovcp/sim.h>

enum {
    SIZE = FCOVCP_SIM_COEFFICIENTS
};

static fcovcp_sim *sim;

static void create(void) {
    ASSERT_OK(fcovcp_sim_create(&sim));
}

static void destroy(void) {
    fcovcp_sim_destroy(sim);
}

static double mean_product(const double *a, const double *b, size_t count, size_t stride) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += a[i * stride] * b[i * stride];
    }
    return sum / (double)count;
}

START_TEST(each_side_has_the_papers_covariance) {
    static const double first_side[3][SIZE] = {{1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5},
                                               {1, 1, 0.5, 0.5, 1, 1, 0.5, 0.5},
                                               {1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5}};
    const size_t epochs = 20000;
    const double phi = 0.5 * (_i - 1);
    double *values = new_zeros(2 * epochs * SIZE);
    ASSERT_OK(fcovcp_sim_set_setting(sim, _i + 1));
    ASSERT_OK(fcovcp_sim_set_sigma(sim, 5));
    ASSERT_OK(fcovcp_sim_set_phi(sim, phi));
    ASSERT_OK(fcovcp_sim_coefficients(sim, 0, epochs, epochs, values));
    for (size_t side = 0; side < 2; side++) {
        for (size_t d = 0; d < SIZE; d++) {
            const double *x = values + side * epochs * SIZE + d;
            double deviation = side ? 1.5 - first_side[_i][d] : first_side[_i][d];
            double signal = deviation * deviation / (1 - phi * phi);
            double variance = signal + 5 / pow((double)d + 1, 2);
            ASSERT_CLOSE(mean_product(x, x, epochs, SIZE), variance, 0.05 * variance);
            ASSERT_CLOSE(mean_product(x, x + SIZE, epochs - 1, SIZE), phi * signal,
                         0.05 * variance);
        }
    }
    free(values);
}
END_TEST

START_TEST(each_side_starts_stationary_and_afresh) {
    const size_t runs = 5000;
    const size_t stride = (size_t)2 * SIZE;
    double *values = new_zeros(runs * stride);
    ASSERT_OK(fcovcp_sim_set_sigma(sim, 0));
    ASSERT_OK(fcovcp_sim_set_phi(sim, 0.8));
    for (size_t run = 0; run < runs; run++) {
        ASSERT_OK(fcovcp_sim_coefficients(sim, run, 1, 1, values + run * stride));
    }
    ASSERT_CLOSE(mean_product(values, values, runs, stride), 1 / 0.36, 0.2);
    ASSERT_CLOSE(mean_product(values + SIZE, values + SIZE, runs, stride), 0.25 / 0.36, 0.05);
    ASSERT_CLOSE(mean_product(values, values + SIZE, runs, stride), 0, 0.08);
    free(values);
}
END_TEST

START_TEST(seeds_and_runs_are_independent) {
    const size_t count = (size_t)2000 * SIZE;
    double *values = new_zeros(3 * count);
    ASSERT_OK(fcovcp_sim_coefficients(sim, 1, 2000, 0, values));
    ASSERT_OK(fcovcp_sim_coefficients(sim, 2, 2000, 0, values + count));
    ASSERT_OK(fcovcp_sim_set_seed(sim, 2));
    ASSERT_OK(fcovcp_sim_coefficients(sim, 1, 2000, 0, values + 2 * count));
    for (size_t i = 0; i < 3; i++) {
        ASSERT_CLOSE(mean_product(values + i * count, values + (i + 1) % 3 * count, count, 1), 0,
                     0.06);
    }
    free(values);
}
END_TEST

START_TEST(curves_are_the_coefficients_on_four_harmonics) {
    double coefficients[5][SIZE];
    double curves[5][13];
    ASSERT_OK(fcovcp_sim_coefficients(sim, 7, 3, 2, *coefficients));
    ASSERT_OK(fcovcp_sim_curves(sim, 7, 3, 2, 13, *curves));
    for (size_t i = 0; i < 5; i++) {
        for (size_t j = 0; j < 13; j++) {
            double expected = 0;
            for (size_t k = 0; k < 4; k++) {
                double angle = 2 * M_PI * (double)((k + 1) * j) / 13;
                expected +=
                    coefficients[i][2 * k] * cos(angle) + coefficients[i][2 * k + 1] * sin(angle);
            }
            ASSERT_CLOSE(curves[i][j], sqrt(2) * expected, 1e-12);
        }
    }
}
END_TEST

START_TEST(white_noise_adds_to_the_same_curves) {
    const size_t count = 10000;
    double *clean = new_zeros(2 * count);
    double *noisy = clean + count;
    ASSERT_OK(fcovcp_sim_curves(sim, 0, 50, 50, 100, clean));
    ASSERT_OK(fcovcp_sim_set_white_noise(sim, 0.5));
    ASSERT_OK(fcovcp_sim_curves(sim, 0, 50, 50, 100, noisy));
    for (size_t i = 0; i < count; i++) {
        noisy[i] -= clean[i];
    }
    ASSERT_CLOSE(mean_product(noisy, noisy, count, 1), 0.25, 0.015);
    ASSERT_CLOSE(mean_product(noisy, noisy + 1, count - 1, 1), 0, 0.01);
    free(clean);
}
END_TEST

START_TEST(a_recording_is_its_runs_at_any_block_length) {
    static const size_t lengths[] = {1, 7, 100, 250, 500};
    double samples[500][3];
    double curves[500];
    ASSERT_OK(fcovcp_sim_set_white_noise(sim, 1));
    ASSERT_OK(fcovcp_sim_start(sim, 1, 1, 1, 1));
    ASSERT_OK(fcovcp_sim_start(sim, 3, 2, 2, 100));
    for (size_t done = 0; done < 500; done += lengths[_i]) {
        size_t count = done + lengths[_i] < 500 ? lengths[_i] : 500 - done;
        ASSERT_OK(fcovcp_sim_read(sim, count, samples[done]));
    }
    for (size_t c = 0; c < 3; c++) {
        ASSERT_OK(fcovcp_sim_curves(sim, c, c < 2 ? 2 : 5, c < 2 ? 3 : 0, 100, curves));
        for (size_t j = 0; j < 500; j++) {
            ASSERT_CLOSE(samples[j][c], curves[j], 1e-12);
        }
    }
}
END_TEST

START_TEST(bad_arguments_are_named) {
    double value = 7;
    ASSERT_FAILS(fcovcp_sim_create(NULL), FCOVCP_ERROR_ARGUMENT, "sim is NULL");
    ASSERT_FAILS(fcovcp_sim_set_setting(sim, 4), FCOVCP_ERROR_ARGUMENT, "1, 2 or 3");
    ASSERT_FAILS(fcovcp_sim_set_sigma(sim, NAN), FCOVCP_ERROR_ARGUMENT, "sigma");
    ASSERT_FAILS(fcovcp_sim_set_phi(sim, -1), FCOVCP_ERROR_ARGUMENT, "phi");
    ASSERT_FAILS(fcovcp_sim_set_white_noise(sim, -1), FCOVCP_ERROR_ARGUMENT, "white noise");
    ASSERT_FAILS(fcovcp_sim_coefficients(sim, 0, SIZE_MAX, 2, &value), FCOVCP_ERROR_TOO_LARGE,
                 "rows");
    ASSERT_FAILS(fcovcp_sim_curves(sim, 0, 1, 1, 0, &value), FCOVCP_ERROR_ARGUMENT, "point");
    ASSERT_FAILS(fcovcp_sim_curves(sim, 0, 1, 1, SIZE_MAX, &value), FCOVCP_ERROR_TOO_LARGE, "rows");
    ASSERT_FAILS(fcovcp_sim_start(sim, 2, 3, 1, 1), FCOVCP_ERROR_ARGUMENT, "3 of 2");
    ASSERT_FAILS(fcovcp_sim_start(sim, 1, 1, 1, SIZE_MAX), FCOVCP_ERROR_MEMORY, "");
    ASSERT_FAILS(fcovcp_sim_read(sim, 1, &value), FCOVCP_ERROR_STATE, "fcovcp_sim_start");
    ASSERT_CLOSE(value, 7, 0);
}
END_TEST

TEST_SUITE(sim) {
    tcase_add_checked_fixture(tests, create, destroy);
    tcase_add_loop_test(tests, each_side_has_the_papers_covariance, 0, 3);
    tcase_add_test(tests, each_side_starts_stationary_and_afresh);
    tcase_add_test(tests, seeds_and_runs_are_independent);
    tcase_add_test(tests, curves_are_the_coefficients_on_four_harmonics);
    tcase_add_test(tests, white_noise_adds_to_the_same_curves);
    tcase_add_loop_test(tests, a_recording_is_its_runs_at_any_block_length, 0, 5);
    tcase_add_test(tests, bad_arguments_are_named);
}
