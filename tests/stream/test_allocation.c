/* A program of its own, since the linker sends the library's calls for memory and locks here. */
#include "stream/fixture.h"

#include <pthread.h>

static size_t calls;
/* The call with this number fails. */
static size_t failing_call;

static int is_granted(void) {
    return ++calls != failing_call;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
#define WRAP(type, name, parameters, arguments, refusal)                                           \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters {                                                                \
        return is_granted() ? __real_##name arguments : (refusal);                                 \
    }

WRAP(void *, malloc, (size_t size), (size), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), NULL)
WRAP(void *, realloc, (void *block, size_t size), (block, size), NULL)
WRAP(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size), NULL)
WRAP(int, pthread_mutex_lock, (pthread_mutex_t * lock), (lock), __real_pthread_mutex_lock(lock))
/* NOLINTEND(bugprone-reserved-identifier) */

enum {
    CHANNELS = 2,
    RATE = 8,
    TRAINING = 30,
    BLOCK_EPOCHS = 60,
    BLOCK_FRAMES = BLOCK_EPOCHS * RATE,
    DAY = 24 * 3600
};

START_TEST(a_push_neither_allocates_nor_locks) {
    const size_t channels = 20;
    const size_t frames = 1009;
    double *samples = new_normals(frames * channels, 1);
    samples[777] = NAN;
    const void *pointers[20];
    for (size_t c = 0; c < channels; c++) {
        pointers[c] = samples + c * frames;
    }
    fcovcp_stream *stream = NULL;
    calls = 0;
    ASSERT_OK(fcovcp_stream_create(NULL, channels, NULL, 125.5, 30, (fcovcp_retention)_i, &stream));
    ck_assert_uint_gt(calls, 0);
    calls = 0;
    fcovcp_status status = FCOVCP_OK;
    for (int i = 0; i < 8; i++) {
        (void)fcovcp_stream_mark_gap(stream, 10 * i);
        const fcovcp_sample_type type = (fcovcp_sample_type)(i % 4);
        (void)fcovcp_stream_mark_lost(stream, 3);
        status = i < 4 ? fcovcp_stream_push(stream, samples, type, frames, channels, 1)
                       : fcovcp_stream_push_channels(stream, pointers, type, frames);
    }
    const size_t counted = calls;
    ck_assert_uint_eq(counted, 0);
    ck_assert_int_eq(status, _i == FCOVCP_RETENTION_LIMIT ? FCOVCP_ERROR_FULL : FCOVCP_OK);
    ck_assert_uint_gt(fcovcp_stream_skipped_count(stream, 777 % channels), 0);
    fcovcp_stream_destroy(stream);
    free(samples);
}
END_TEST

static fcovcp_status push_minute(fcovcp_stream *stream, const double *samples) {
    return fcovcp_stream_push(stream, samples, FCOVCP_SAMPLE_DOUBLE, BLOCK_FRAMES, CHANNELS, 1);
}

/* The training is the minute that then repeats, so only the last minute raises alarms. */
START_TEST(a_day_of_watching_allocates_nothing) {
    double *samples = new_normals((size_t)BLOCK_FRAMES * CHANNELS, 2);
    fcovcp_options *options = new_band_options(1, 2);
    fcovcp_stream *stream = new_window(options, RATE, CHANNELS, BLOCK_EPOCHS);
    fcovcp_monitor *monitor = NULL;
    ASSERT_OK(fcovcp_monitor_create(options, stream, BLOCK_EPOCHS, DAY, &monitor));
    ASSERT_OK(push_minute(stream, samples));
    ASSERT_OK(fcovcp_monitor_update(monitor));
    calls = 0;
    int failed = 0;
    for (int minute = 1; minute <= DAY / BLOCK_EPOCHS; minute++) {
        for (size_t i = 0; minute == DAY / BLOCK_EPOCHS && i < BLOCK_FRAMES; i++) {
            samples[i * CHANNELS] *= 1000;
        }
        failed |= fcovcp_stream_mark_gap(stream, 61 * minute) || push_minute(stream, samples) ||
                  fcovcp_monitor_update(monitor);
    }
    const size_t counted = calls;
    ck_assert(!failed);
    ck_assert_uint_eq(counted, 0);
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), BLOCK_EPOCHS + DAY);
    ck_assert_uint_ge(fcovcp_watch_alarm_epoch(fcovcp_monitor_take_alarm(monitor)), DAY);
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

/* Only one allocation fails, so a call that ran out of memory must succeed the next time. */
#define TWICE(call) ((call) == FCOVCP_OK || (call) == FCOVCP_OK)

static double final_level(const fcovcp_options *options, const double *samples) {
    fcovcp_stream *stream = NULL;
    fcovcp_monitor *monitor = NULL;
    fcovcp_dataset *snapshot = NULL;
    const int done = TWICE(fcovcp_stream_create(options, CHANNELS, NULL, RATE, BLOCK_EPOCHS,
                                                FCOVCP_RETENTION_WINDOW, &stream)) &&
                     TWICE(fcovcp_monitor_create(options, stream, TRAINING, 100, &monitor)) &&
                     push_minute(stream, samples) == FCOVCP_OK &&
                     TWICE(fcovcp_monitor_update(monitor)) &&
                     TWICE(fcovcp_stream_snapshot(stream, &snapshot));
    const double level = fcovcp_watch_level(fcovcp_monitor_watch_at(monitor, 0)) +
                         fcovcp_watch_level(fcovcp_monitor_watch_at(monitor, 1));
    fcovcp_dataset_destroy(snapshot);
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    return done ? level : NAN;
}

START_TEST(any_allocation_may_fail) {
    double *samples = new_normals((size_t)BLOCK_FRAMES * CHANNELS, 3);
    fcovcp_options *options = new_band_options(1, 2);
    ASSERT_OK(fcovcp_options_set_whiten(options, 1));
    ASSERT_OK(fcovcp_options_set_components(options, 3));
    ASSERT_OK(fcovcp_options_set_outliers(options, FCOVCP_OUTLIERS_CAP));
    calls = 0;
    const double expected = final_level(options, samples);
    const size_t total = calls;
    ck_assert(expected > 0);
    for (size_t call = 1; call <= total; call++) {
        calls = 0;
        failing_call = call;
        const double level = final_level(options, samples);
        failing_call = 0;
        ASSERT_CLOSE(level, expected, 1e-9);
    }
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

TEST_SUITE(stream_allocation) {
    tcase_add_loop_test(tests, a_push_neither_allocates_nor_locks, 0, 2);
    tcase_add_test(tests, a_day_of_watching_allocates_nothing);
    tcase_add_test(tests, any_allocation_may_fail);
}
