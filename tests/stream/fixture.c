#include "stream/fixture.h"

#include "core/memory.h"

fcovcp_stream *new_window(const fcovcp_options *options, double rate, size_t channels,
                          size_t capacity) {
    fcovcp_stream *stream = NULL;
    ASSERT_OK(fcovcp_stream_create(options, channels, NULL, rate, capacity, FCOVCP_RETENTION_WINDOW,
                                   &stream));
    return stream;
}

void push_blocks(fcovcp_stream *stream, const double *samples, size_t frames, size_t channels,
                 size_t block) {
    fcovcp_status status = FCOVCP_OK;
    for (size_t first = 0; first < frames && status == FCOVCP_OK; first += block) {
        status = fcovcp_stream_push(stream, samples + first * channels, FCOVCP_SAMPLE_DOUBLE,
                                    fcp_min(block, frames - first), channels, 1);
    }
    ck_assert_int_eq(status, FCOVCP_OK);
}

fcovcp_dataset *new_snapshot(const fcovcp_stream *stream) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_stream_snapshot(stream, &dataset));
    return dataset;
}

static void assert_close_series(const fcp_series *found, const fcp_series *expected,
                                double tolerance) {
    ck_assert_str_eq(found->channel, expected->channel);
    ck_assert_str_eq(found->band, expected->band);
    ck_assert_uint_eq(found->first_epoch, expected->first_epoch);
    ck_assert_uint_eq(found->epochs, expected->epochs);
    ck_assert_uint_eq(found->size, expected->size);
    double error = 0;
    for (size_t i = 0; i < found->epochs * found->size; i++) {
        const double difference = fabs(found->coefficients[i] - expected->coefficients[i]);
        error = isnan(difference) ? INFINITY : fmax(error, difference);
    }
    ASSERT_CLOSE(error, 0, tolerance);
    size_t wrong_times = 0;
    for (size_t i = found->first_epoch; i < found->first_epoch + found->epochs; i++) {
        wrong_times +=
            fcp_timeline_time(found->timeline, i) != fcp_timeline_time(expected->timeline, i);
    }
    ck_assert_uint_eq(wrong_times, 0);
}

void assert_close_datasets(const fcovcp_dataset *found, const fcovcp_dataset *expected,
                           double tolerance) {
    ck_assert_uint_eq(fcovcp_dataset_series_count(found), fcovcp_dataset_series_count(expected));
    for (size_t i = 0; i < fcovcp_dataset_series_count(found); i++) {
        const fcp_series first = fcp_dataset_series(found, i);
        const fcp_series second = fcp_dataset_series(expected, i);
        ck_assert_uint_gt(first.epochs, 0);
        assert_close_series(&first, &second, tolerance);
    }
}
