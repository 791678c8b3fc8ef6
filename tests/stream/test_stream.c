#include "stream/fixture.h"
#include "stream/stream.h"

static const double ODD_RATE = 173.61;

static fcovcp_dataset *new_batch(const fcovcp_options *options, double rate, size_t channels) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    for (size_t c = 0; c < channels; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, rate));
    }
    return dataset;
}

static void append(fcovcp_dataset *dataset, const double *samples, size_t frames, size_t channels) {
    for (size_t c = 0; c < channels; c++) {
        ASSERT_OK(
            fcovcp_dataset_append(dataset, c, samples + c, FCOVCP_SAMPLE_DOUBLE, frames, channels));
    }
}

static fcovcp_dataset *stream_all(const fcovcp_options *options, double rate, const double *samples,
                                  size_t frames, size_t channels, size_t block) {
    fcovcp_stream *stream = new_window(options, rate, channels, 200);
    push_blocks(stream, samples, frames, channels, block);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    fcovcp_stream_destroy(stream);
    return snapshot;
}

START_TEST(any_chunking_gives_the_same_bits) {
    const size_t channels = (const size_t[]){1, 3, 43}[_i];
    const size_t frames = 1500;
    double *samples = new_normals(frames * channels, 1);
    fcovcp_dataset *whole = stream_all(NULL, ODD_RATE, samples, frames, channels, frames);
    const size_t blocks[] = {1, 7, 173, 409};
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        fcovcp_dataset *split = stream_all(NULL, ODD_RATE, samples, frames, channels, blocks[i]);
        assert_same_datasets(split, whole);
        fcovcp_dataset_destroy(split);
    }
    fcovcp_dataset_destroy(whole);
    free(samples);
}
END_TEST

START_TEST(epochs_gaps_and_spans_match_a_dataset) {
    const size_t channels = 9;
    const size_t frames = 4000;
    double *samples = new_normals(frames * channels, 2);
    fcovcp_options *options = new_band_options(0, 9);
    ASSERT_OK(fcovcp_options_add_bspline(options, 6));
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    ASSERT_OK(fcovcp_options_set_epoch_length(options, 0.5));
    ASSERT_OK(fcovcp_options_set_start(options, 7));
    ASSERT_OK(fcovcp_options_set_end(options, 110));
    ASSERT_OK(fcovcp_options_set_detrend(options, (fcovcp_detrend)_i));
    fcovcp_stream *stream = new_window(options, ODD_RATE, channels, 100);
    fcovcp_dataset *batch = new_batch(options, ODD_RATE, channels);
    const double times[] = {5.25, 99.1};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        ASSERT_OK(fcovcp_stream_mark_gap(stream, times[i]));
        ASSERT_OK(fcovcp_dataset_mark_gap(batch, times[i]));
        push_blocks(stream, samples, frames, channels, 61);
        append(batch, samples, frames, channels);
    }
    fcovcp_dataset *snapshot = new_snapshot(stream);
    assert_close_datasets(snapshot, batch, 1e-13);
    ck_assert_uint_eq(fcovcp_stream_epoch_count(stream), 92);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_dataset_destroy(batch);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

/* The coefficient of the cosine or sine of `harmonic`, with more digits than a double has. */
static double exact_coefficient(const double *curve, size_t stride, size_t points, size_t harmonic,
                                int is_sine, fcovcp_detrend detrend) {
    const long double n = (long double)points;
    long double mean = 0;
    long double slope = 0;
    for (size_t j = 0; j < points; j++) {
        mean += detrend != FCOVCP_DETREND_NONE ? curve[j * stride] / n : 0;
        slope += detrend == FCOVCP_DETREND_LINEAR ? curve[j * stride] * (j - (n - 1) / 2) : 0;
    }
    slope *= 12 / (n * (n * n - 1));
    long double sum = 0;
    for (size_t j = 0; j < points; j++) {
        const double angle = 2 * M_PI * (double)(harmonic * j % points) / (double)points;
        sum += (curve[j * stride] - mean - slope * (j - (n - 1) / 2)) *
               (is_sine ? sin(angle) : cos(angle));
    }
    return (double)(sum / n) * (harmonic > 0 ? M_SQRT2 : 1);
}

/* Rates so far above the bands that blocks go by their moments. */
START_TEST(slow_bands_of_fast_channels_are_exact) {
    const double rate = (const double[]){30000, 7919, 2500.03}[_i];
    const size_t channels = 9;
    const size_t frames = 2 * (size_t)rate + 2;
    double *samples = new_normals(frames * channels, 8);
    for (size_t i = 0; i < frames; i++) {
        samples[i * channels] = sin(2 * M_PI * 20 * (double)i / rate) + 1e-4 * (double)i;
    }
    fcovcp_options *options = new_band_options(0, 3);
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 12, 20));
    ASSERT_OK(fcovcp_options_set_detrend(options, (fcovcp_detrend)_i));
    fcovcp_stream *stream = new_window(options, rate, channels, 2);
    ck_assert_uint_gt(stream->weights.smooth_points, stream->weights.points * 8 / 10);
    push_blocks(stream, samples, frames, channels, 31);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    fcovcp_dataset *whole = stream_all(options, rate, samples, frames, channels, frames);
    assert_same_datasets(snapshot, whole);
    for (size_t i = 0; i < 4; i++) {
        const size_t channel = i / 2 * (channels - 1);
        const fcp_series series = fcp_dataset_series(snapshot, 2 * channel + i % 2);
        for (size_t k = 0; k < series.size; k++) {
            const size_t column = k + (i % 2 ? 2 * 12 - 1 : 0);
            ASSERT_CLOSE(series.coefficients[series.size + k],
                         exact_coefficient(samples + (size_t)rate * channels + channel, channels,
                                           (size_t)rate, (column + 1) / 2,
                                           column > 0 && column % 2 == 0, (fcovcp_detrend)_i),
                         5e-14);
        }
    }
    fcovcp_dataset_destroy(whole);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(a_pointer_for_each_channel_gives_the_same_bits) {
    enum {
        CHANNELS = 11,
        FRAMES = 900,
        BLOCK = 75
    };
    double *samples = new_normals((size_t)FRAMES * CHANNELS, 9);
    fcovcp_stream *stream = new_window(NULL, ODD_RATE, CHANNELS, 200);
    float buffers[CHANNELS][BLOCK];
    const float *pointers[CHANNELS];
    for (size_t first = 0; first < FRAMES; first += BLOCK) {
        for (size_t i = 0; i < (size_t)BLOCK * CHANNELS; i++) {
            float *buffer = buffers[(3 * i) % CHANNELS];
            buffer[i / CHANNELS] = (float)samples[first * CHANNELS + i];
            samples[first * CHANNELS + i] = buffer[i / CHANNELS];
            pointers[i % CHANNELS] = buffer;
        }
        ASSERT_OK(fcovcp_stream_push_channels(stream, (const void *const *)pointers,
                                              FCOVCP_SAMPLE_FLOAT, BLOCK));
    }
    pointers[CHANNELS - 1] = NULL;
    ck_assert_int_eq(fcovcp_stream_push_channels(stream, (const void *const *)pointers,
                                                 FCOVCP_SAMPLE_FLOAT, BLOCK),
                     FCOVCP_ERROR_ARGUMENT);
    fcovcp_dataset *found = new_snapshot(stream);
    fcovcp_dataset *expected = stream_all(NULL, ODD_RATE, samples, FRAMES, CHANNELS, FRAMES);
    assert_same_datasets(found, expected);
    fcovcp_dataset_destroy(found);
    fcovcp_dataset_destroy(expected);
    fcovcp_stream_destroy(stream);
    free(samples);
}
END_TEST

START_TEST(lost_frames_move_the_clock_on) {
    double *samples = new_normals(320, 10);
    fcovcp_stream *stream = new_window(NULL, 128, 1, 10);
    fcovcp_dataset *batch = new_batch(NULL, 128, 1);
    const size_t losses[] = {64, 0, 1000};
    const double times[] = {0.5, NAN, (64 + 640 + 1000) / 128.0};
    for (size_t i = 0; i < COUNT_OF(losses); i++) {
        ASSERT_OK(fcovcp_stream_mark_lost(stream, losses[i] / 2));
        ASSERT_OK(fcovcp_stream_mark_lost(stream, losses[i] / 2));
        ASSERT_OK(losses[i] > 0 ? fcovcp_dataset_mark_gap(batch, times[i]) : FCOVCP_OK);
        push_blocks(stream, samples, 320, 1, 50);
        append(batch, samples, 320, 1);
    }
    ck_assert_uint_eq(fcovcp_stream_epoch_count(stream), 7);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    assert_close_datasets(snapshot, batch, 1e-14);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_dataset_destroy(batch);
    fcovcp_stream_destroy(stream);
    free(samples);
}
END_TEST

START_TEST(a_snapshot_gives_the_batch_result) {
    const int lead_falls_off = _i;
    const size_t frames = (size_t)120 * 64;
    double *samples = new_normals(2 * frames, 3);
    for (size_t i = (size_t)70 * 64; i < frames; i++) {
        samples[2 * i] *= 1.5;
        samples[2 * i + 1] = lead_falls_off ? 7 : samples[2 * i + 1];
    }
    fcovcp_options *options = new_band_options(4, 6);
    ASSERT_OK(fcovcp_options_set_replicates(options, 500));
    fcovcp_dataset *snapshot = stream_all(options, 64, samples, frames, 2, 100);
    fcovcp_results *live = NULL;
    fcovcp_results *batch = NULL;
    ASSERT_OK(fcovcp_detect_dataset(options, snapshot, &live));
    ASSERT_OK(fcovcp_detect(options, samples, FCOVCP_SAMPLE_DOUBLE, frames, 2, 2, 1, 64, &batch));
    for (size_t i = 0; i < 2; i++) {
        const fcovcp_result *found = fcovcp_results_at(live, i);
        const fcovcp_result *expected = fcovcp_results_at(batch, i);
        ASSERT_OK(fcovcp_result_status(found));
        ASSERT_CLOSE(fcovcp_result_statistic(found) / fcovcp_result_statistic(expected), 1, 1e-12);
        ASSERT_CLOSE(fcovcp_result_p_value(found) / fcovcp_result_p_value(expected), 1, 1e-6);
        ASSERT_CLOSE(fcovcp_change_time(fcovcp_result_change(found)),
                     fcovcp_change_time(fcovcp_result_change(expected)), 0);
        ck_assert_uint_eq(fcovcp_result_warning_count(found),
                          fcovcp_result_warning_count(expected));
        size_t flat_warnings = 0;
        for (size_t w = 0; w < fcovcp_result_warning_count(found); w++) {
            flat_warnings += fcovcp_result_warning(found, w) == FCOVCP_WARNING_FLAT_EPOCHS;
        }
        ck_assert_uint_eq(flat_warnings, lead_falls_off && i == 1);
    }
    fcovcp_results_destroy(live);
    fcovcp_results_destroy(batch);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(an_offset_costs_no_precision) {
    const size_t frames = 1000;
    double *plain = new_normals(frames, 4);
    double *raised = new_zeros(frames);
    for (size_t i = 0; i < frames; i++) {
        plain[i] = round(100 * plain[i]);
        raised[i] = plain[i] + 1e15;
    }
    fcovcp_dataset *expected = stream_all(NULL, 250, plain, frames, 1, frames);
    fcovcp_dataset *found = stream_all(NULL, 250, raised, frames, 1, frames);
    assert_close_datasets(found, expected, 0);
    fcovcp_dataset_destroy(found);
    fcovcp_dataset_destroy(expected);
    free(plain);
    free(raised);
}
END_TEST

START_TEST(bad_epochs_are_skipped_and_counted) {
    enum {
        RATE = 20,
        FRAMES = 6 * RATE
    };
    double *samples = new_normals((size_t)2 * FRAMES, 5);
    double(*epochs)[RATE][2] = (double(*)[RATE][2])samples;
    epochs[1][0][1] = NAN;
    epochs[2][RATE - 1][1] = -INFINITY;
    for (size_t j = 0; j < RATE; j++) {
        epochs[3][j][1] = 7;
        epochs[4][j][1] = j % 2 ? 1.7e308 : -1.7e308;
    }
    fcovcp_options *options = new_band_options(1, 3);
    fcovcp_stream *stream = new_window(options, RATE, 2, 10);
    push_blocks(stream, samples, FRAMES, 2, 13);
    ck_assert_uint_eq(fcovcp_stream_skipped_count(stream, 0), 0);
    ck_assert_uint_eq(fcovcp_stream_skipped_count(stream, 1), 4);
    ck_assert_uint_eq(fcovcp_stream_skipped_count(stream, 2), 0);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    ck_assert_ptr_null(fcp_dataset_series(snapshot, 0).skipped);
    const fcp_series series = fcp_dataset_series(snapshot, 1);
    ck_assert_mem_eq(series.skipped, "\0\1\1\0\1\0", 6);
    ck_assert_uint_eq(series.flat_epochs, 1);
    for (size_t i = 0; i < 6 * series.size; i++) {
        ck_assert(isfinite(series.coefficients[i]));
        ck_assert((series.coefficients[i] == 0) ==
                  (series.skipped[i / series.size] || i / series.size == 3));
    }
    fcovcp_dataset_destroy(snapshot);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

START_TEST(a_window_keeps_the_latest_epochs_and_a_limit_the_first) {
    const fcovcp_retention retention = (fcovcp_retention)_i;
    const int moves = retention == FCOVCP_RETENTION_WINDOW;
    double *samples = new_normals(1100, 6);
    fcovcp_stream *stream = NULL;
    ASSERT_OK(fcovcp_stream_create(NULL, 1, NULL, 100, 4, retention, &stream));
    push_blocks(stream, samples, 350, 1, 350);
    ck_assert_int_eq(fcovcp_stream_push(stream, samples + 350, FCOVCP_SAMPLE_DOUBLE, 750, 1, 1),
                     moves ? FCOVCP_OK : FCOVCP_ERROR_FULL);
    ck_assert_uint_eq(fcovcp_stream_epoch_count(stream), moves ? 11 : 4);

    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(moves ? fcovcp_options_set_start(options, 7) : fcovcp_options_set_end(options, 4));
    fcovcp_dataset *batch = new_batch(options, 100, 1);
    append(batch, samples, 1100, 1);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    assert_close_datasets(snapshot, batch, 1e-14);
    fcovcp_dataset_destroy(snapshot);
    fcovcp_dataset_destroy(batch);
    fcovcp_options_destroy(options);
    fcovcp_stream_destroy(stream);
    free(samples);
}
END_TEST

START_TEST(an_empty_stream_has_labels_and_too_few_epochs) {
    fcovcp_options *options = new_band_options(4, 8);
    fcovcp_stream *stream = NULL;
    ASSERT_OK(fcovcp_stream_create(options, 2, (const char *const[]){"Cz", NULL}, 100, 4,
                                   FCOVCP_RETENTION_LIMIT, &stream));
    fcovcp_dataset *snapshot = new_snapshot(stream);
    fcovcp_stream_destroy(stream);
    ck_assert_str_eq(fcp_dataset_series(snapshot, 0).channel, "Cz");
    ck_assert_str_eq(fcp_dataset_series(snapshot, 1).channel, "1");
    fcovcp_results *results = NULL;
    ASSERT_FAILS(fcovcp_detect_dataset(NULL, snapshot, &results), FCOVCP_ERROR_TOO_FEW_EPOCHS,
                 "epochs");
    fcovcp_dataset_destroy(snapshot);
    fcovcp_options_destroy(options);
}
END_TEST

static fcovcp_status try_create(const fcovcp_options *options, double rate, size_t channels,
                                size_t capacity) {
    fcovcp_stream *stream = NULL;
    const fcovcp_status status = fcovcp_stream_create(options, channels, NULL, rate, capacity,
                                                      FCOVCP_RETENTION_WINDOW, &stream);
    ck_assert_ptr_null(stream);
    return status;
}

START_TEST(what_cannot_work_live_is_refused) {
    ASSERT_FAILS(try_create(NULL, NAN, 1, 1), FCOVCP_ERROR_ARGUMENT, "rate");
    ASSERT_FAILS(try_create(NULL, 100, 0, 1), FCOVCP_ERROR_ARGUMENT, "channel");
    ASSERT_FAILS(try_create(NULL, 100, 1, 0), FCOVCP_ERROR_ARGUMENT, "room");
    ASSERT_FAILS(try_create(NULL, 100, SIZE_MAX, 1), FCOVCP_ERROR_TOO_LARGE, "too many");
    ASSERT_FAILS(try_create(NULL, 100, 1, SIZE_MAX), FCOVCP_ERROR_TOO_LARGE, "too many");
    ASSERT_FAILS(try_create(NULL, 100, 1000, INT32_MAX), FCOVCP_ERROR_MEMORY, "");
    fcovcp_options *options = new_band_options(60, 70);
    ASSERT_FAILS(try_create(options, 100, 1, 1), FCOVCP_ERROR_BAND, "band 60:70");
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    ASSERT_FAILS(try_create(options, 30000, 1, 1), FCOVCP_ERROR_TOO_LARGE, "narrower bands");
    ASSERT_OK(fcovcp_options_set_grid(options, (const double[]){0, 1, 3}, NULL, 3));
    ASSERT_FAILS(try_create(options, 200, 1, 1), FCOVCP_ERROR_ARGUMENT, "uneven grid");
    ASSERT_OK(fcovcp_options_set_missing(options, FCOVCP_MISSING_FIT));
    ASSERT_FAILS(try_create(options, 200, 1, 1), FCOVCP_ERROR_ARGUMENT, "missing samples");
    ASSERT_OK(fcovcp_options_set_cube_root(options, 1));
    ASSERT_FAILS(try_create(options, 200, 1, 1), FCOVCP_ERROR_ARGUMENT, "cube root");
    fcovcp_options_destroy(options);
}
END_TEST

START_TEST(a_refused_push_changes_neither_the_stream_nor_the_message) {
    fcovcp_stream *stream = new_window(NULL, 100, 2, 4);
    double *samples = new_normals(600, 7);
    push_blocks(stream, samples, 250, 2, 250);
    fcovcp_set_error(FCOVCP_OK, "as before");
    const fcovcp_status refusals[] = {
        fcovcp_stream_push(NULL, samples, FCOVCP_SAMPLE_DOUBLE, 1, 2, 1),
        fcovcp_stream_push(stream, NULL, FCOVCP_SAMPLE_DOUBLE, 1, 2, 1),
        fcovcp_stream_push(stream, samples, (fcovcp_sample_type)4, 1, 2, 1),
        fcovcp_stream_push(stream, samples, FCOVCP_SAMPLE_DOUBLE, SIZE_MAX, 2, 1),
        fcovcp_stream_push(stream, samples, FCOVCP_SAMPLE_DOUBLE, 1, 2, SIZE_MAX),
        fcovcp_stream_mark_gap(NULL, 9),
        fcovcp_stream_mark_gap(stream, NAN),
        fcovcp_stream_mark_gap(stream, 0.5),
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        ASSERT_FAILS(refusals[i], FCOVCP_ERROR_ARGUMENT, "as before");
    }
    ASSERT_OK(fcovcp_stream_push(stream, NULL, FCOVCP_SAMPLE_DOUBLE, 0, 2, 1));
    push_blocks(stream, samples + 500, 50, 2, 50);
    ck_assert_uint_eq(fcovcp_stream_epoch_count(stream), 3);
    ASSERT_FAILS(fcovcp_stream_snapshot(stream, NULL), FCOVCP_ERROR_ARGUMENT, "dataset");
    fcovcp_stream_destroy(stream);
    free(samples);
}
END_TEST

TEST_SUITE(stream) {
    tcase_add_loop_test(tests, any_chunking_gives_the_same_bits, 0, 3);
    tcase_add_loop_test(tests, epochs_gaps_and_spans_match_a_dataset, 0, FCOVCP_DETREND_LINEAR + 1);
    tcase_add_loop_test(tests, slow_bands_of_fast_channels_are_exact, 0, 3);
    tcase_add_test(tests, a_pointer_for_each_channel_gives_the_same_bits);
    tcase_add_test(tests, lost_frames_move_the_clock_on);
    tcase_add_loop_test(tests, a_snapshot_gives_the_batch_result, 0, 2);
    tcase_add_test(tests, an_offset_costs_no_precision);
    tcase_add_test(tests, bad_epochs_are_skipped_and_counted);
    tcase_add_loop_test(tests, a_window_keeps_the_latest_epochs_and_a_limit_the_first, 0, 2);
    tcase_add_test(tests, an_empty_stream_has_labels_and_too_few_epochs);
    tcase_add_test(tests, what_cannot_work_live_is_refused);
    tcase_add_test(tests, a_refused_push_changes_neither_the_stream_nor_the_message);
}
