/* The steps between samples and the projection. */
#include "core/memory.h"
#include "dataset/fixture.h"
#include "dataset/median.h"

enum {
    POINTS = 50
};

static fcovcp_options *new_grid_options(void) {
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    return options;
}

/* The parabola (j - m)^2 - (n^2 - 1) / 12 about the middle m is orthogonal to every line. */
START_TEST(detrending_takes_out_the_mean_or_the_line) {
    const int linear = _i == FCOVCP_DETREND_LINEAR;
    double samples[POINTS];
    double expected[POINTS];
    for (size_t j = 0; j < POINTS; j++) {
        const double place = (double)j - (POINTS - 1) / 2.0;
        const double parabola = place * place - (POINTS * POINTS - 1) / 12.0;
        samples[j] = 1e12 + 7 * place + parabola;
        expected[j] = linear ? parabola : 7 * place + parabola;
    }
    const double first = samples[0];
    fcovcp_options *options = new_grid_options();
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 0, 3));
    ASSERT_OK(fcovcp_options_set_detrend(options, (fcovcp_detrend)_i));
    fcovcp_dataset *dataset = new_filled(options, POINTS, samples, POINTS);
    for (size_t b = 0; b < 2; b++) {
        const fcp_series series = fcp_dataset_series(dataset, b);
        assert_row(&series, 0, expected, 1e-12);
    }
    ck_assert(samples[0] == first);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

/* The median of all the samples is 4000, and that of the first five 3999. */
START_TEST(the_cube_root_is_taken_about_the_median) {
    const double samples[] = {3992, 3999, 4027, 3973, 4000, 4001, 4064, 4000, NAN, 4000};
    const double median = _i ? 4000 : 3999;
    fcovcp_options *options = new_grid_options();
    ASSERT_OK(fcovcp_options_set_cube_root(options, 1));
    fcovcp_dataset *dataset = new_channel(options, 4);
    for (size_t j = 0; _i && j < COUNT_OF(samples); j++) {
        ASSERT_OK(fcovcp_dataset_survey(dataset, 0, samples + j, FCOVCP_SAMPLE_DOUBLE, 1, 1));
    }
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, samples, FCOVCP_SAMPLE_DOUBLE, 5, 1));
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, samples + 5, FCOVCP_SAMPLE_DOUBLE, 5, 1));
    const fcp_series series = fcp_dataset_series(dataset, 0);
    ASSERT_OK(series.status);
    for (size_t j = 0; j < 8; j++) {
        ASSERT_CLOSE(series.coefficients[j], cbrt(samples[j] - median) / 2, 1e-15);
    }
    ASSERT_CLOSE(series.magnitude, cbrt(4064 - median), 1e-15);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

static double median_in_blocks(const int32_t *samples, size_t count, size_t block) {
    fcp_median median = {0};
    for (size_t done = 0; done < count; done += block) {
        const fcp_samples part = {samples + done, FCOVCP_SAMPLE_INT32, 0, 1};
        ck_assert(fcp_median_show(&median, &part, fcp_min(block, count - done)) == FCOVCP_OK);
    }
    fcp_median_settle(&median);
    return median.value;
}

/* A sawtooth with a period of 1024 defeats any even thinning. A random subset of 32768 finds the
 * median with a standard error of 512 / sqrt(32768) = 2.8. */
START_TEST(the_median_is_exact_when_short_and_close_when_long) {
    const size_t count = 1000000;
    int32_t *samples = fcp_calloc(count, sizeof *samples);
    for (size_t j = 0; j < count; j++) {
        samples[j] = (int32_t)j;
    }
    ASSERT_CLOSE(median_in_blocks(samples, 65536, 4096), 32767.5, 0);
    ASSERT_CLOSE(median_in_blocks(samples, count, count), 499999.5, 32);
    for (size_t j = 0; j < count; j++) {
        samples[j] = (int32_t)(j * 512 % 1024 + j / 2 % 512);
    }
    const double median = median_in_blocks(samples, count, count);
    ASSERT_CLOSE(median, 511.5, 4 * 2.8);
    ASSERT_CLOSE(median_in_blocks(samples, count, 1021), median, 0);
    ASSERT_CLOSE(median_in_blocks(samples, count, 65536), median, 0);
    free(samples);
}
END_TEST

/* Epoch 1 lacks one point, epoch 2 a gap too long for the band but not for the grid, and epoch 3
 * every point; epoch 4 is flat. */
START_TEST(missing_points_fail_are_fitted_or_are_dropped) {
    double *samples = new_normals((size_t)5 * POINTS, 1);
    double(*epochs)[POINTS] = (double(*)[POINTS])samples;
    epochs[1][7] = NAN;
    for (size_t j = 0; j < POINTS; j++) {
        epochs[2][j] = j < 20 ? NAN : epochs[2][j];
        epochs[3][j] = NAN;
        epochs[4][j] = -9;
    }
    fcovcp_options *options = new_grid_options();
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 1, 6));
    ASSERT_OK(fcovcp_options_set_missing(options, (fcovcp_missing)_i));
    fcovcp_dataset *dataset = new_filled(options, POINTS, samples, (size_t)5 * POINTS);
    for (size_t b = 0; b < 2; b++) {
        const fcp_series series = fcp_dataset_series(dataset, b);
        if (_i == FCOVCP_MISSING_ERROR) {
            ASSERT_FAILS(fcovcp_set_error(series.status, series.error), FCOVCP_ERROR_NOT_FINITE,
                         "sample 57 (epoch 1, at 1.14 s) is NaN");
            continue;
        }
        const unsigned char drop = _i == FCOVCP_MISSING_DROP;
        const unsigned char skipped[] = {0, drop, drop || b == 1, 1, 0};
        ck_assert_mem_eq(series.skipped, skipped, sizeof skipped);
        ck_assert(series.flat_epochs == 1 && series.magnitude == 9);
        for (size_t row = 0; row < 5; row++) {
            double expected[POINTS] = {0};
            if (!skipped[row]) {
                ASSERT_OK(fcovcp_basis_fit(series.basis, epochs[row], expected));
            }
            ck_assert_mem_eq(series.coefficients + row * series.size, expected,
                             series.size * sizeof *expected);
        }
    }
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(an_infinity_or_a_vast_value_is_never_missing) {
    const double curves[] = {1, 2, 3, NAN, 5, _i ? 1e300 : INFINITY};
    fcovcp_options *options = new_grid_options();
    ASSERT_OK(fcovcp_options_set_missing(options, FCOVCP_MISSING_FIT));
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    ASSERT_OK(fcovcp_dataset_add_curve_channel(dataset, NULL, 3));
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, curves, FCOVCP_SAMPLE_DOUBLE, 6, 1));
    const fcp_series series = fcp_dataset_series(dataset, 0);
    ASSERT_FAILS(fcovcp_set_error(series.status, series.error),
                 _i ? FCOVCP_ERROR_TOO_LARGE : FCOVCP_ERROR_NOT_FINITE, "point 2 of curve 1");
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

TEST_SUITE(dataset_steps) {
    tcase_add_loop_test(tests, detrending_takes_out_the_mean_or_the_line, 1, 3);
    tcase_add_loop_test(tests, the_cube_root_is_taken_about_the_median, 0, 2);
    tcase_add_test(tests, the_median_is_exact_when_short_and_close_when_long);
    tcase_add_loop_test(tests, missing_points_fail_are_fitted_or_are_dropped, 0, 3);
    tcase_add_loop_test(tests, an_infinity_or_a_vast_value_is_never_missing, 0, 2);
}
