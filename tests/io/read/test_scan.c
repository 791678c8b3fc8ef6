/* A reader taken through a scanner gives what the same samples give in memory. */
#include "io/read/fixture.h"

#include <fcovcp/io.h>

enum {
    CHANNELS = 24,
    RATE = 32,
    /* Enough that the scanner is compacted on the way. */
    SECONDS = 800,
    FRAMES = SECONDS * RATE,
    CHANGE = 500
};

static double *simulate(void) {
    fcovcp_eegsim *sim = NULL;
    double *samples = new_zeros((size_t)FRAMES * CHANNELS);
    ASSERT_OK(fcovcp_eegsim_create(CHANNELS, RATE, 2, &sim));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, CHANGE, 0, 4, 8, 0, 6, 6));
    ASSERT_OK(fcovcp_eegsim_read(sim, FRAMES, samples));
    fcovcp_eegsim_destroy(sim);
    return samples;
}

static const char *save_seconds(const double *samples, size_t first, size_t end) {
    content file = {0};
    const size_t second = (size_t)RATE * CHANNELS;
    put_bytes(&file, samples + first * second, (end - first) * second * sizeof *samples);
    return save(&file);
}

/* The recording in one file, or in two that join at `join` seconds. */
static fcovcp_reader *open_recording(const double *samples, size_t join) {
    const reading how = {.rate = RATE,
                         .raw_type = FCOVCP_SAMPLE_DOUBLE,
                         .raw_channels = CHANNELS,
                         .then = join < SECONDS ? save_seconds(samples, join, SECONDS) : NULL};
    fcovcp_reader *reader = NULL;
    ASSERT_OK(open_reader(save_seconds(samples, 0, join), how, &reader));
    return reader;
}

typedef struct {
    double last;
    double stop_at;
} bar;

static int follow(void *context, double fraction) {
    bar *seen = context;
    ck_assert(fraction >= seen->last && fraction <= 1);
    seen->last = fraction;
    return fraction >= seen->stop_at;
}

START_TEST(files_give_the_events_of_their_samples) {
    double *samples = simulate();
    fcovcp_events *expected = NULL;
    ASSERT_OK(fcovcp_scan(NULL, samples, FCOVCP_SAMPLE_DOUBLE, FRAMES, CHANNELS, CHANNELS, 1, RATE,
                          &expected));
    fcovcp_reader *reader = open_recording(samples, _i ? 200 : SECONDS);
    fcovcp_options *options = NULL;
    fcovcp_events *events = NULL;
    bar seen = {0, 2};
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_threads(options, _i ? 3 : 1));
    ASSERT_OK(fcovcp_options_set_progress(options, follow, &seen));
    ASSERT_OK(fcovcp_reader_scan(reader, options, &events));
    ck_assert_double_eq(seen.last, 1);
    ck_assert_uint_eq(fcovcp_events_count(events), 1);
    ck_assert_uint_eq(fcovcp_events_epoch_count(events), SECONDS);
    ck_assert_uint_eq(fcovcp_events_burst_count(events), fcovcp_events_burst_count(expected));
    const fcovcp_event *event = fcovcp_events_at(events, 0);
    ASSERT_CLOSE(fcovcp_event_time(event), CHANGE, 2);
    ASSERT_CLOSE(fcovcp_event_time(event), fcovcp_event_time(fcovcp_events_at(expected, 0)), 0);
    ASSERT_CLOSE(fcovcp_event_ratio(event), fcovcp_event_ratio(fcovcp_events_at(expected, 0)),
                 1e-6);
    fcovcp_events_destroy(events);
    fcovcp_events_destroy(expected);
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    free(samples);
}
END_TEST

/* While it reads, and while it searches. */
START_TEST(a_cancelled_scan_can_be_run_again) {
    double *samples = simulate();
    fcovcp_reader *reader = open_recording(samples, SECONDS);
    fcovcp_options *options = NULL;
    fcovcp_events *events = NULL;
    bar seen = {0, _i ? 0.7 : 0.1};
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_progress(options, follow, &seen));
    ASSERT_FAILS(fcovcp_reader_scan(reader, options, &events), FCOVCP_ERROR_CANCELLED, "cancelled");
    ck_assert_ptr_null(events);
    seen = (bar){0, 2};
    ASSERT_OK(fcovcp_options_set_from_text(options, "span", "400:600"));
    ASSERT_OK(fcovcp_reader_scan(reader, options, &events));
    ck_assert_uint_eq(fcovcp_events_epoch_count(events), 200);
    ASSERT_CLOSE(fcovcp_event_time(fcovcp_events_at(events, 0)), CHANGE, 2);
    fcovcp_events_destroy(events);
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    free(samples);
}
END_TEST

START_TEST(an_unknown_rate_is_refused) {
    fcovcp_reader *reader = NULL;
    fcovcp_events *events = NULL;
    ASSERT_OK(open_reader(save_text("1\n5\n2\n"), (reading){0}, &reader));
    ASSERT_FAILS(fcovcp_reader_scan(reader, NULL, &events), FCOVCP_ERROR_ARGUMENT, "sampling rate");
    fcovcp_reader_destroy(reader);
}
END_TEST

TEST_SUITE(read_scan) {
    tcase_add_loop_test(tests, files_give_the_events_of_their_samples, 0, 2);
    tcase_add_loop_test(tests, a_cancelled_scan_can_be_run_again, 0, 2);
    tcase_add_test(tests, an_unknown_rate_is_refused);
}
