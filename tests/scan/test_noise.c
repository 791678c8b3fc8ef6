/* The scan's model of wander, and its fits, against brute force and exact laws. */
#include "scan/fit.h"
#include "scan/noise.h"
#include "support/support.h"

enum {
    SHORTEST = 30
};

/* White noise, the three autoregressions, and fractional noise with a Hurst exponent of 0.9. */
static double autocovariance(size_t term, double lag) {
    const double of[] = {lag == 0, exp(-lag * 10 / SHORTEST), exp(-lag * 1.5 / SHORTEST),
                         exp(-lag * 0.5 / SHORTEST),
                         (pow(lag + 1, 1.8) - 2 * pow(lag, 1.8) + pow(fabs(lag - 1), 1.8)) / 2};
    return of[term];
}

START_TEST(a_step_has_the_variance_of_its_weights) {
    const int left = 13;
    const int right = 40;
    double variance = 0;
    for (int s = -left; s < right; s++) {
        for (int t = -left; t < right; t++) {
            variance += autocovariance((size_t)_i, abs(s - t)) / (s < 0 ? -left : right) /
                        (t < 0 ? -left : right);
        }
    }
    ASSERT_CLOSE(fcp_step_terms(SHORTEST, left, right).of[_i], variance, 1e-10);
}
END_TEST

/* A bend of white noise has a variance of 6 for each epoch of its width. */
START_TEST(white_noise_is_known_and_wander_is_feared) {
    const fcp_widths widths = {SHORTEST, 4, 4, {1, 2, 4, 8}, {400, 400, 200, 100}};
    const fcp_terms step = fcp_step_terms(SHORTEST, 30, 30);
    const fcp_noise white = fcp_noise_fit(&widths, (const double[]){24, 48, 96, 192}, 1);
    const fcp_spread calm = fcp_noise_spread(&white, &step, 0);
    ASSERT_CLOSE(calm.variance * 15, 1.1, 0.15);
    const fcp_noise rising = fcp_noise_fit(&widths, (const double[]){30, 80, 240, 800}, 1);
    ck_assert_double_gt(fcp_noise_spread(&rising, &step, 0).variance, 3 * calm.variance);
    ck_assert_double_lt(fcp_noise_spread(&white, &step, 0.5).freedom, calm.freedom);
}
END_TEST

START_TEST(tails_match_the_tables) {
    for (int power = 1; power < 250; power += 13) {
        ASSERT_CLOSE(log10(erfc(fcp_z_of_chance(pow(10, -power)) / M_SQRT2)), -power, 1e-9);
    }
    /* Student's quantiles for two-sided tails of 0.05 and 0.001. */
    ASSERT_CLOSE(fcp_z_of_t(2.228, 10), 1.960, 0.01);
    ASSERT_CLOSE(fcp_z_of_t(4.587, 10), 3.291, 0.02);
    ASSERT_CLOSE(fcp_t_of_z(3.291, 30), 3.646, 0.01);
}
END_TEST

/* The sum of squares that least squares leave, once both series are whitened as fit.h says. */
static double left_by(const fcp_fitter *fitter, fcp_ramp ramp) {
    double products[3][3] = {{0}};
    double predictions[3] = {0};
    for (size_t t = 0; t < fitter->count; t++) {
        double whitened[] = {1, fcp_ramp_at(ramp, t), fitter->values[t]};
        for (size_t i = 0; i < 3; i++) {
            whitened[i] -= predictions[i];
            predictions[i] = fitter->phi * (predictions[i] + fitter->gain * whitened[i]);
        }
        for (size_t i = 0; i < 9; i++) {
            products[i / 3][i % 3] += whitened[i / 3] * whitened[i % 3];
        }
    }
    for (size_t pivot = 0; pivot < 2; pivot++) {
        for (size_t i = pivot + 1; i < 3; i++) {
            for (size_t j = pivot + 1; j < 3; j++) {
                products[i][j] -= products[i][pivot] * products[pivot][j] / products[pivot][pivot];
            }
        }
    }
    return products[2][2];
}

START_TEST(fits_are_least_squares) {
    enum {
        COUNT = 200
    };
    const fcp_ramp truth = {80, _i ? 140 : 80};
    double *values = new_normals(COUNT, 31);
    for (size_t t = 0; t < COUNT; t++) {
        values[t] = 0.05 * values[t] + fcp_ramp_at(truth, t);
    }
    FCP_SCRATCH(scratch);
    fcp_fitter fitter;
    double explained[COUNT];
    ASSERT_OK(fcp_fitter_make(values, COUNT, SHORTEST, &scratch, &fitter));
    const double left = fcp_fit_step(&fitter, 1, COUNT - 1, explained);
    for (size_t at = 80; at < 140; at += 7) {
        ASSERT_CLOSE(fitter.squares - explained[at], left_by(&fitter, (fcp_ramp){at, at}), 1e-8);
    }
    fcp_ramp ramp;
    const double ramp_left = fcp_fit_ramp(&fitter, 100, SHORTEST, &ramp);
    ck_assert_int_eq(ramp_left < left, _i);
    if (_i) {
        ASSERT_CLOSE((double)ramp.from, 80, 5);
        ASSERT_CLOSE((double)ramp.to, 140, 5);
    }
    free(values);
}
END_TEST

TEST_SUITE(scan_noise) {
    tcase_add_loop_test(tests, a_step_has_the_variance_of_its_weights, 0, FCP_NOISE_TERMS);
    tcase_add_test(tests, white_noise_is_known_and_wander_is_feared);
    tcase_add_test(tests, tails_match_the_tables);
    tcase_add_loop_test(tests, fits_are_least_squares, 0, 2);
}
