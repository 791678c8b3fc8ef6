/* A host's signals, such as a timer's, while the reader waits for a pipe. */
#include "io/read/fixture.h"

#include <fcovcp/io/analyse.h>
#include <fcovcp/io/live.h>

#include "os/clock.h"
#include "os/thread.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    RATE = 20,
    FRAMES = 60 * RATE,
    PIECES = 6
};

static atomic_int ticks;

static void count_tick(int number) {
    (void)number;
    ticks++;
}

static void set_timer(long microseconds) {
    struct sigaction action = {.sa_handler = count_tick};
    struct itimerval timer = {{0, microseconds}, {0, microseconds}};
    ck_assert(sigaction(SIGALRM, &action, NULL) == 0 && setitimer(ITIMER_REAL, &timer, NULL) == 0);
}

typedef struct {
    content file;
    int writer;
    fcp_thread thread;
} sender;

/* Each piece, the header too, comes only after some signals have. */
static void send_slowly(void *context) {
    sender *from = context;
    for (size_t sent = 0, size = 5; sent < from->file.size; size = from->file.size / PIECES) {
        for (int due = ticks + 3; ticks < due;) {
            fcp_sleep(0.001);
        }
        size = size < from->file.size - sent ? size : from->file.size - sent;
        sent += (size_t)write(from->writer, from->file.bytes + sent, size);
    }
    (void)close(from->writer);
}

static fcovcp_status count_epoch(void *context, const fcovcp_stream *stream,
                                 fcovcp_monitor *monitor) {
    (void)monitor;
    *(size_t *)context = fcovcp_stream_epoch_count(stream);
    return FCOVCP_OK;
}

static size_t count_epochs(fcovcp_reader *reader, int is_live) {
    fcovcp_options *options = NULL;
    fcovcp_results *results = NULL;
    size_t epochs = 0;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 2, 3));
    ASSERT_OK(fcovcp_options_set_replicates(options, 200));
    if (is_live) {
        ASSERT_OK(fcovcp_reader_monitor(reader, options, 50, 100, count_epoch, &epochs));
    } else {
        ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
        epochs = fcovcp_result_epoch_count(fcovcp_results_at(results, 0));
    }
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    return epochs;
}

START_TEST(signals_do_not_end_a_call_that_reads_to_the_end) {
    sender from = {0};
    double *samples = new_normals(FRAMES, 5);
    if (_i % 2) {
        put_npy_header(&from.file, 1, "'=f8'", 0, "1200,");
        put_bytes(&from.file, samples, FRAMES * sizeof *samples);
    }
    for (size_t i = 0; i < FRAMES && _i % 2 == 0; i++) {
        put_text(&from.file, "%g\n", samples[i]);
    }
    const char *path = open_pipe(&from.writer);
    set_timer(2000);
    ck_assert_int_eq(fcp_thread_start(&from.thread, send_slowly, &from), 0);
    fcovcp_reader *reader = NULL;
    ASSERT_OK(open_reader(path, (reading){.rate = RATE}, &reader));
    const size_t epochs = count_epochs(reader, _i / 2);
    fcp_thread_join(&from.thread);
    set_timer(0);
    ck_assert_uint_eq(epochs, FRAMES / RATE);
    fcovcp_reader_destroy(reader);
    free(from.file.bytes);
    free(samples);
}
END_TEST

static int stop_at_third(void *context, double fraction) {
    (void)fraction;
    return ++*(int *)context == 3;
}

START_TEST(the_callback_says_which_signal_ends_the_wait) {
    int writer = 0;
    int asked = 0;
    const char *path = open_pipe(&writer);
    fcovcp_reader_options *options = NULL;
    fcovcp_reader *reader = NULL;
    ASSERT_OK(fcovcp_reader_options_create(&options));
    ASSERT_OK(fcovcp_reader_options_set_raw(options, FCOVCP_SAMPLE_INT16, (size_t)_i));
    ASSERT_OK(fcovcp_reader_options_set_interrupt(options, stop_at_third, &asked));
    set_timer(2000);
    fcovcp_status status = fcovcp_reader_create(options, &path, 1, &reader);
    status = _i && status == FCOVCP_OK ? fcovcp_reader_next(reader) : status;
    set_timer(0);
    ASSERT_FAILS(status, FCOVCP_ERROR_CANCELLED, "signal");
    ck_assert(asked == 3 && (reader != NULL) == _i);
    fcovcp_reader_destroy(reader);
    fcovcp_reader_options_destroy(options);
}
END_TEST

TEST_SUITE(read_signals) {
    tcase_add_loop_test(tests, signals_do_not_end_a_call_that_reads_to_the_end, 0, 4);
    tcase_add_loop_test(tests, the_callback_says_which_signal_ends_the_wait, 0, 2);
}
