/* From options and a rate to series. */
#include "basis/basis.h"
#include "dataset/fixture.h"

START_TEST(the_default_bands_are_those_that_fit) {
    static const struct {
        double rate, epoch;
        size_t count;
        const char *first, *last;
    } cases[] = {{100, 1, 5, "delta", "gamma"},
                 {99, 1, 4, "delta", "beta"},
                 {12.8, 2.5, 1, "delta", "delta"},
                 {100, 0.1, 3, "alpha", "gamma"}};
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_epoch_length(options, cases[_i].epoch));
    fcovcp_dataset *dataset = new_channel(options, cases[_i].rate);
    ck_assert_uint_eq(fcovcp_dataset_series_count(dataset), cases[_i].count);
    ck_assert_str_eq(fcp_dataset_series(dataset, 0).band, cases[_i].first);
    ck_assert_str_eq(fcp_dataset_series(dataset, cases[_i].count - 1).band, cases[_i].last);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

static void assert_marked(const fcovcp_dataset *dataset, size_t index, fcovcp_status status,
                          const char *words) {
    const fcp_series series = fcp_dataset_series(dataset, index);
    ASSERT_FAILS(fcovcp_set_error(series.status, series.error), status, words);
    ck_assert_ptr_null(fcovcp_dataset_coefficients(dataset, index, NULL, NULL));
}

START_TEST(a_channel_without_a_band_says_why) {
    const double samples[20] = {0};
    fcovcp_dataset *dataset = new_filled(NULL, 1, samples, 20);
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, 0.1));
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, 1e300));
    ASSERT_OK(fcovcp_dataset_append(dataset, 1, samples, FCOVCP_SAMPLE_DOUBLE, 20, 1));
    ASSERT_OK(fcovcp_dataset_mark_gap(dataset, 500));
    assert_marked(dataset, 0, FCOVCP_ERROR_BAND, "no default band");
    assert_marked(dataset, 1, FCOVCP_ERROR_ARGUMENT, "no sample");
    assert_marked(dataset, 2, FCOVCP_ERROR_TOO_LARGE, "shorten");
    fcovcp_dataset_destroy(dataset);
}
END_TEST

START_TEST(an_impossible_band_marks_only_its_series) {
    double *samples = new_normals(200, 1);
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_bspline(200, 6, &basis));
    fcovcp_options *options = new_band_options(30, 80);
    ASSERT_OK(fcovcp_options_add_basis(options, "mine", basis));
    ASSERT_OK(fcovcp_options_add_named_band(options, "theta"));
    fcovcp_dataset *dataset = new_filled(options, 100, samples, 200);
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, "fast", 200));
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, 100));
    ASSERT_OK(fcovcp_dataset_append(dataset, 1, samples, FCOVCP_SAMPLE_DOUBLE, 200, 1));
    assert_marked(dataset, 0, FCOVCP_ERROR_BAND, "Nyquist");
    assert_marked(dataset, 1, FCOVCP_ERROR_ARGUMENT, "200 points");
    for (size_t i = 2; i < 6; i++) {
        const fcp_series series = fcp_dataset_series(dataset, i);
        ASSERT_OK(series.status);
        assert_row(&series, 0, samples, 0);
    }
    ck_assert_str_eq(fcp_dataset_series(dataset, 5).channel, "fast");
    ck_assert_str_eq(fcp_dataset_series(dataset, 6).channel, "2");
    ck_assert_ptr_eq(fcp_dataset_series(dataset, 8).basis, fcp_dataset_series(dataset, 2).basis);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    fcovcp_basis_destroy(basis);
    free(samples);
}
END_TEST

START_TEST(bands_in_one_pass_equal_bands_alone) {
    const double edges[][2] = {{0.5, 4}, {4, 8}, {8, 12}, {12, 30}, {30, 50}};
    const size_t points = _i ? 4000 : 100;
    double *samples = new_normals(points, 2);
    fcovcp_dataset *dataset = new_filled(NULL, (double)points, samples, points);
    for (size_t b = 0; b < COUNT_OF(edges); b++) {
        fcovcp_basis *alone = NULL;
        ASSERT_OK(fcovcp_basis_create_fourier(points, 1, edges[b][0], edges[b][1], &alone));
        fcp_series series = fcp_dataset_series(dataset, b);
        ck_assert_uint_eq(series.size, fcovcp_basis_size(alone));
        series.basis = alone;
        assert_row(&series, 0, samples, 1e-15);
        fcovcp_basis_destroy(alone);
    }
    fcovcp_dataset_destroy(dataset);
    free(samples);
}
END_TEST

/* The trapezoid weights of these times are 1, 2, 3, 4, 4 and 2, over 16. */
START_TEST(curves_take_the_grid_or_with_a_tolerance_the_fourier_basis) {
    const double times[] = {10, 11, 12, 14, 16, 18};
    const double curve[] = {3, 1, 4, 1, 5, 9};
    const int uneven = _i & 1;
    const int tolerant = _i & 2;
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_epoch_length(options, 7));
    ASSERT_OK(fcovcp_options_set_grid(options, times, NULL, uneven ? 6 : 0));
    ASSERT_OK(fcovcp_options_set_tolerance(options, tolerant ? 0.1 : 0));
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    ASSERT_OK(fcovcp_dataset_add_curve_channel(dataset, NULL, 6));
    ASSERT_OK(fcovcp_dataset_add_curve_channel(dataset, NULL, 5));
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, curve, FCOVCP_SAMPLE_DOUBLE, 6, 1));
    const fcp_series series = fcp_dataset_series(dataset, 0);
    ck_assert_str_eq(series.band, "full");
    ck_assert_uint_eq(series.size, uneven && tolerant ? 3 : 6);
    ck_assert(fcp_basis_is_grid(series.basis) == !tolerant);
    ASSERT_CLOSE(fcp_timeline_time(series.timeline, 3), 3, 0);
    if (!uneven) {
        ASSERT_CLOSE(series.coefficients[0], tolerant ? 23.0 / 6 : 3 / sqrt(6), 1e-15);
    } else if (!tolerant) {
        ASSERT_CLOSE(series.coefficients[2], sqrt(3), 1e-15);
        assert_marked(dataset, 1, FCOVCP_ERROR_ARGUMENT, "6 times");
    }
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

START_TEST(own_coefficients_make_one_series) {
    const double rows[] = {1, 2, 3, NAN, -5, 4, 0, 0};
    fcovcp_options *options = new_band_options(1, 2);
    ASSERT_OK(fcovcp_options_set_missing(options, (fcovcp_missing)_i));
    ASSERT_OK(fcovcp_options_set_end(options, 3));
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    ASSERT_FAILS(fcovcp_dataset_add_coefficients(dataset, NULL, rows, SIZE_MAX, 2),
                 FCOVCP_ERROR_TOO_LARGE, "too many");
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, rows, 4, 2));
    ASSERT_FAILS(fcovcp_dataset_append(dataset, 0, rows, FCOVCP_SAMPLE_DOUBLE, 1, 1),
                 FCOVCP_ERROR_STATE, "no samples");
    if (_i == FCOVCP_MISSING_ERROR) {
        assert_marked(dataset, 0, FCOVCP_ERROR_NOT_FINITE, "coefficient 1 of epoch 1 is NaN");
    } else {
        size_t shape[2] = {0};
        const double expected[] = {1, 2, 0, 0, -5, 4};
        const double *found = fcovcp_dataset_coefficients(dataset, 0, &shape[0], &shape[1]);
        ck_assert(shape[0] == 3 && shape[1] == 2 && fcp_dataset_series(dataset, 0).magnitude == 5);
        ck_assert_mem_eq(found, expected, sizeof expected);
    }
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
}
END_TEST

START_TEST(a_channel_that_does_not_fit_in_memory_is_not_added) {
    const double row = 1;
    fcovcp_dataset *dataset = new_channel(NULL, 100);
    ASSERT_FAILS(fcovcp_dataset_add_coefficients(dataset, NULL, &row, INT32_MAX, INT32_MAX),
                 FCOVCP_ERROR_MEMORY, "overflows");
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, &row, 1, 1));
    ck_assert_uint_eq(fcovcp_dataset_series_count(dataset), 6);
    ck_assert_str_eq(fcp_dataset_series(dataset, 5).channel, "1");
    fcovcp_dataset_destroy(dataset);
}
END_TEST

START_TEST(a_copied_series_outlives_its_dataset) {
    double *samples = new_normals(100, 3);
    samples[45] = NAN;
    fcovcp_options *options = new_band_options(1, 3);
    ASSERT_OK(fcovcp_options_add_named_band(options, "gamma"));
    ASSERT_OK(fcovcp_options_set_missing(options, FCOVCP_MISSING_DROP));
    ASSERT_OK(fcovcp_options_set_start(options, 2));
    fcovcp_dataset *source = new_filled(options, 10, samples, 100);
    fcovcp_dataset *copy = NULL;
    ASSERT_OK(fcovcp_dataset_create(NULL, &copy));
    const fcp_series series[] = {fcp_dataset_series(source, 0), fcp_dataset_series(source, 1)};
    ASSERT_OK(fcp_dataset_add_series(copy, series, COUNT_OF(series)));
    fcovcp_dataset_destroy(source);
    source = new_filled(options, 10, samples, 100);
    assert_same_datasets(copy, source);
    fcovcp_dataset_destroy(source);
    fcovcp_dataset_destroy(copy);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

TEST_SUITE(dataset_bands) {
    tcase_add_loop_test(tests, the_default_bands_are_those_that_fit, 0, 4);
    tcase_add_test(tests, a_channel_without_a_band_says_why);
    tcase_add_test(tests, an_impossible_band_marks_only_its_series);
    tcase_add_loop_test(tests, bands_in_one_pass_equal_bands_alone, 0, 2);
    tcase_add_loop_test(tests, curves_take_the_grid_or_with_a_tolerance_the_fourier_basis, 0, 4);
    tcase_add_loop_test(tests, own_coefficients_make_one_series, 0, 3);
    tcase_add_test(tests, a_channel_that_does_not_fit_in_memory_is_not_added);
    tcase_add_test(tests, a_copied_series_outlives_its_dataset);
}
