/* Epochs, blocks, gaps and spans. */
#include "core/memory.h"
#include "core/random.h"
#include "dataset/epoching.h"
#include "dataset/fixture.h"

START_TEST(epochs_do_not_drift) {
    const size_t count = 60 * 17361 / 100;
    double *samples = new_normals(count, 1);
    fcovcp_dataset *dataset = new_filled(NULL, 173.61, samples, count);
    ck_assert_uint_eq(fcovcp_dataset_series_count(dataset), 5);
    for (size_t band = 0; band < 5; band++) {
        const fcp_series series = fcp_dataset_series(dataset, band);
        ck_assert_uint_eq(series.epochs, 60);
        ck_assert_uint_eq(fcovcp_basis_points(series.basis), 173);
        for (size_t i = 0; i < 50; i++) {
            assert_row(&series, i, samples + (i * 17361 + 50) / 100, 1e-14);
        }
    }
    fcovcp_dataset_destroy(dataset);
    free(samples);

    fcp_epoching epoching;
    ASSERT_OK(fcp_epoching_make(173.61, 1, &epoching));
    ck_assert_uint_eq(fcp_epoch_begin(&epoching, 100000001), 17361000174);
    ck_assert_uint_eq(fcp_epochs_within(&epoching, 17361000172), 100000000);
    ck_assert_uint_eq(fcp_epochs_within(&epoching, 17361000173), 100000001);
}
END_TEST

START_TEST(a_length_that_is_whole_up_to_rounding_is_whole) {
    for (size_t hundredths = 1; hundredths <= 500; hundredths++) {
        fcp_epoching epoching;
        ASSERT_OK(fcp_epoching_make(100, (double)hundredths / 100, &epoching));
        ck_assert_uint_eq(epoching.points, hundredths);
        ck_assert_uint_eq(fcp_epoch_begin(&epoching, 1000000000),
                          1000000000 * (uint64_t)hundredths);
    }
}
END_TEST

/* Appends whole numbers as `type`, two apart. */
static void append_as(fcovcp_dataset *dataset, const double *samples, size_t count,
                      fcovcp_sample_type type) {
    void *block = new_zeros(2 * count + 1);
    for (size_t j = 0; j < count; j++) {
        if (type == FCOVCP_SAMPLE_DOUBLE) {
            ((double *)block)[2 * j] = samples[j];
        } else if (type == FCOVCP_SAMPLE_FLOAT) {
            ((float *)block)[2 * j] = (float)samples[j];
        } else if (type == FCOVCP_SAMPLE_INT16) {
            ((int16_t *)block)[2 * j] = (int16_t)samples[j];
        } else {
            ((int32_t *)block)[2 * j] = (int32_t)samples[j];
        }
    }
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, block, type, count, 2));
    free(block);
}

START_TEST(blocks_and_types_do_not_change_a_bit) {
    const size_t longest[] = {2, 40, 200, 3000};
    const size_t count = 5000;
    double *samples = new_normals(count, 2);
    for (size_t j = 0; j < count; j++) {
        samples[j] = round(1000 * samples[j]);
    }
    fcovcp_options *options = new_band_options(0, 4);
    ASSERT_OK(fcovcp_options_add_named_band(options, "gamma"));
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    ASSERT_OK(fcovcp_options_add_bspline(options, 9));
    ASSERT_OK(fcovcp_options_set_detrend(options, (fcovcp_detrend)(_i % 3)));
    ASSERT_OK(fcovcp_options_set_start(options, 2));
    const double rate = _i < 4 ? 128 : 173.61;
    fcovcp_dataset *whole = new_filled(options, rate, samples, count);
    fcovcp_dataset *pieces = new_channel(options, rate);
    fcp_random random = fcp_random_start(3, FCP_RANDOM_TEST, (uint64_t)_i);
    for (size_t done = 0; done < count;) {
        const size_t length = fcp_min(fcp_random_index(&random, longest[_i % 4]), count - done);
        append_as(pieces, samples + done, length, (fcovcp_sample_type)fcp_random_index(&random, 4));
        done += length;
    }
    assert_same_datasets(pieces, whole);
    fcovcp_dataset_destroy(pieces);
    fcovcp_dataset_destroy(whole);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(a_span_keeps_the_grid_and_the_numbers) {
    double *samples = new_normals(1000, 4);
    samples[0] = NAN;
    fcovcp_options *options = new_band_options(10, 30);
    ASSERT_OK(fcovcp_options_set_epoch_length(options, 0.1));
    ASSERT_OK(fcovcp_options_set_start(options, _i ? 0.61 : 0.7));
    ASSERT_OK(fcovcp_options_set_end(options, _i ? 2.39 : 2.3));
    fcovcp_dataset *dataset = new_filled(options, 100, samples, 1000);
    const fcp_series series = fcp_dataset_series(dataset, 0);
    ASSERT_OK(series.status);
    ck_assert_uint_eq(series.first_epoch, 7);
    ck_assert_uint_eq(series.epochs, 16);
    ASSERT_CLOSE(fcp_timeline_time(series.timeline, 7), 0.7, 1e-15);
    assert_row(&series, 0, samples + 70, 0);
    assert_row(&series, 15, samples + 220, 0);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

static void append_at(fcovcp_dataset *dataset, double time, const double *samples, size_t count) {
    ASSERT_OK(fcovcp_dataset_mark_gap(dataset, time));
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, samples, FCOVCP_SAMPLE_DOUBLE, count, 1));
}

START_TEST(no_epoch_spans_a_gap) {
    double *samples = new_normals(100, 5);
    fcovcp_options *options = new_band_options(1, 4);
    fcovcp_dataset *dataset = new_channel(options, 10);
    append_at(dataset, 0.5, samples, 27);
    append_at(dataset, 5, samples + 27, 3);
    append_at(dataset, 20, samples + 30, 35);
    fcp_series series = fcp_dataset_series(dataset, 0);
    ck_assert_uint_eq(series.epochs, 5);
    assert_row(&series, 1, samples + 10, 0);
    assert_row(&series, 2, samples + 30, 0);
    ASSERT_CLOSE(fcp_timeline_time(series.timeline, 1), 1.5, 0);
    ASSERT_CLOSE(fcp_timeline_time(series.timeline, 4), 22, 0);

    samples[80] = -INFINITY;
    append_at(dataset, 30, samples + 65, 35);
    series = fcp_dataset_series(dataset, 0);
    ck_assert_int_eq(series.status, FCOVCP_ERROR_NOT_FINITE);
    ck_assert_str_eq(series.error, "sample 80 (epoch 6, at 31.5 s) is -infinity");
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(a_clock_that_goes_back_leaves_skipped_rows) {
    double *samples = new_normals(50, 6);
    fcovcp_options *options = new_band_options(1, 4);
    ASSERT_OK(fcovcp_options_set_end(options, 2));
    fcovcp_dataset *dataset = new_channel(options, 10);
    append_at(dataset, 0, samples, 40);
    append_at(dataset, 0, samples + 40, 10);
    const fcp_series series = fcp_dataset_series(dataset, 0);
    ck_assert_uint_eq(series.epochs, 5);
    ck_assert_mem_eq(series.skipped, "\0\0\1\1\0", 5);
    assert_row(&series, 4, samples + 40, 0);
    fcovcp_dataset_destroy(dataset);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(bad_calls_are_refused) {
    const double sample = 1;
    const fcovcp_sample_type type = FCOVCP_SAMPLE_DOUBLE;
    const fcovcp_status refused = FCOVCP_ERROR_ARGUMENT;
    fcovcp_dataset *dataset = new_filled(NULL, 100, &sample, 1);
    ASSERT_FAILS(fcovcp_dataset_create(NULL, NULL), refused, "dataset");
    ASSERT_FAILS(fcovcp_dataset_add_channel(dataset, "a", NAN), refused, "rate");
    ASSERT_FAILS(fcovcp_dataset_add_curve_channel(dataset, "a", 0), refused, "point");
    ASSERT_FAILS(fcovcp_dataset_mark_gap(dataset, INFINITY), refused, "finite");
    ASSERT_FAILS(fcovcp_dataset_append(dataset, 1, &sample, type, 1, 1), refused, "no channel 1");
    ASSERT_FAILS(fcovcp_dataset_append(dataset, 0, NULL, type, 1, 1), refused, "NULL");
    ASSERT_FAILS(fcovcp_dataset_append(dataset, 0, &sample, type, 2, 0), refused, "stride");
    ASSERT_FAILS(fcovcp_dataset_append(dataset, 0, &sample, type, SIZE_MAX, 1),
                 FCOVCP_ERROR_TOO_LARGE, "overflow");
    ASSERT_FAILS(fcovcp_dataset_survey(dataset, 0, &sample, type, 1, 1), FCOVCP_ERROR_STATE,
                 "before");
    ck_assert_uint_eq(fcovcp_dataset_series_count(dataset), 5);
    size_t epochs = 1;
    ck_assert_ptr_null(fcovcp_dataset_coefficients(dataset, 5, &epochs, NULL));
    ck_assert_uint_eq(epochs, 0);
    ck_assert_ptr_null(fcovcp_dataset_coefficients(NULL, 0, NULL, NULL));
    fcovcp_dataset_destroy(dataset);
    fcovcp_dataset_destroy(NULL);
}
END_TEST

TEST_SUITE(dataset) {
    tcase_add_test(tests, epochs_do_not_drift);
    tcase_add_test(tests, a_length_that_is_whole_up_to_rounding_is_whole);
    tcase_add_loop_test(tests, blocks_and_types_do_not_change_a_bit, 0, 8);
    tcase_add_loop_test(tests, a_span_keeps_the_grid_and_the_numbers, 0, 2);
    tcase_add_test(tests, no_epoch_spans_a_gap);
    tcase_add_test(tests, a_clock_that_goes_back_leaves_skipped_rows);
    tcase_add_test(tests, bad_calls_are_refused);
}
