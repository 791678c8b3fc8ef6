/* A pusher against readers. Under ThreadSanitizer these also show that there is no data race. */
#include "stream/fixture.h"
#include "stream/ring.h"

#include <pthread.h>
#include <sched.h>

enum {
    POINTS = 4,
    CHANNELS = 16,
    SNAPSHOTS = 300,
    LEAST_EPOCHS = 3000
};

typedef struct {
    fcovcp_stream *stream;
    atomic_int stop;
} pusher;

/* Each epoch's second sample is its number plus 1, so that a torn or misplaced row shows. */
static void *push_until_stopped(void *context) {
    pusher *run = context;
    double frames[POINTS][CHANNELS] = {{0}};
    for (size_t epoch = 0; !run->stop; epoch++) {
        for (size_t c = 0; c < CHANNELS; c++) {
            frames[1][c] = (double)epoch + 1;
        }
        (void)fcovcp_stream_push(run->stream, frames, FCOVCP_SAMPLE_DOUBLE, POINTS, CHANNELS, 1);
        /* Valgrind runs one thread at a time, and would never leave this one. */
        if (epoch % 1024 == 0) {
            sched_yield();
        }
    }
    return NULL;
}

static size_t count_wrong_rows(const fcovcp_dataset *snapshot) {
    size_t wrong = 0;
    for (size_t c = 0; c < CHANNELS; c++) {
        const fcp_series series = fcp_dataset_series(snapshot, c);
        for (size_t i = 0; i < series.epochs; i++) {
            /* A coefficient on a grid of 4 points is half of its sample. */
            wrong +=
                2 * series.coefficients[i * POINTS + 1] != (double)(series.first_epoch + i + 1);
        }
    }
    return wrong;
}

static void analyse(const fcovcp_options *options, const fcovcp_dataset *snapshot) {
    fcovcp_results *results = NULL;
    if (fcp_dataset_series(snapshot, 0).epochs >= FCOVCP_MIN_EPOCHS) {
        ASSERT_OK(fcovcp_detect_dataset(options, snapshot, &results));
    }
    fcovcp_results_destroy(results);
}

START_TEST(readers_see_whole_consecutive_epochs_however_fast_the_pusher) {
    const size_t capacity = _i == 0 ? 1 : 40;
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    ASSERT_OK(fcovcp_options_set_replicates(options, 50));
    ASSERT_OK(fcovcp_options_set_confidence(options, 0));
    pusher run = {.stream = new_window(options, POINTS, CHANNELS, capacity)};
    fcovcp_monitor *monitor = NULL;
    ASSERT_OK(fcovcp_monitor_create(options, run.stream, FCOVCP_MIN_TRAINING, SIZE_MAX, &monitor));
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, push_until_stopped, &run), 0);
    size_t finished = 0;
    for (size_t i = 0; i < SNAPSHOTS || finished < LEAST_EPOCHS; i++) {
        finished = fcovcp_stream_epoch_count(run.stream);
        fcovcp_dataset *snapshot = new_snapshot(run.stream);
        const fcp_series series = fcp_dataset_series(snapshot, 0);
        ck_assert(series.epochs <= capacity && (series.epochs > 0 || finished == 0));
        ck_assert_uint_ge(series.first_epoch + series.epochs, finished);
        ck_assert_uint_eq(count_wrong_rows(snapshot), 0);
        if (i % 100 == 99) {
            analyse(options, snapshot);
        }
        fcovcp_dataset_destroy(snapshot);
        ASSERT_OK(fcovcp_monitor_update(monitor));
        ck_assert_uint_ge(fcovcp_monitor_next_epoch(monitor), finished);
    }
    run.stop = 1;
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(run.stream);
    fcovcp_options_destroy(options);
}
END_TEST

START_TEST(a_row_that_is_being_overwritten_is_not_read) {
    FCP_SCRATCH(arena);
    fcp_ring ring;
    ASSERT_OK(fcp_ring_init(&ring, 2, 1, &arena));
    for (int i = 0; i < 3; i++) {
        fcp_ring_write(&ring, &(double){10 + i});
    }
    double row = 0;
    ck_assert(fcp_ring_read(&ring, 0, &row) && row == 10);
    ring.begun++;
    ck_assert(!fcp_ring_read(&ring, 0, &row));
    ck_assert(fcp_ring_read(&ring, 1, &row) && row == 11);
}
END_TEST

TEST_SUITE(stream_threads) {
    tcase_add_loop_test(tests, readers_see_whole_consecutive_epochs_however_fast_the_pusher, 0, 2);
    tcase_add_test(tests, a_row_that_is_being_overwritten_is_not_read);
}
