/* What must not change a scan's answer, and recordings that are not clean. */
#include "scan/recording.h"

static recording data;
static fcovcp_options *options;
static fcovcp_events *clean;
static fcovcp_events *events;

static void set_up(void) {
    data = record_step(4, 11);
    ASSERT_OK(fcovcp_options_create(&options));
    clean = scan_of(&data, NULL);
    events = NULL;
}

static void tear_down(void) {
    free(data.samples);
    fcovcp_options_destroy(options);
    fcovcp_events_destroy(clean);
    fcovcp_events_destroy(events);
}

/* `tolerance` is that of the log ratio. */
static void assert_as_clean(double tolerance) {
    const fcovcp_event *expected = only_step(clean, 150);
    const fcovcp_event *event = only_step(events, 150);
    ck_assert_double_eq(fcovcp_event_time(event), fcovcp_event_time(expected));
    ASSERT_CLOSE(log(fcovcp_event_ratio(event) / fcovcp_event_ratio(expected)), 0, tolerance);
    ASSERT_CLOSE(log(fcovcp_event_p_value(event) / fcovcp_event_p_value(expected)), 0,
                 100 * tolerance);
}

static void assert_warns(fcovcp_scan_warning kind, const char *words) {
    const char *text = "";
    for (size_t i = 0; i < fcovcp_events_warning_count(events); i++) {
        text =
            fcovcp_events_warning(events, i) == kind ? fcovcp_events_warning_text(events, i) : text;
    }
    ck_assert_msg(strstr(text, words) != NULL, "\"%s\" lacks \"%s\"", text, words);
}

static void add_channels(fcovcp_dataset *dataset) {
    static const char *const labels[] = {"Fz", "Cz", "Pz", "Oz"};
    for (size_t c = 0; c < data.channels; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, labels[c], RATE));
    }
}

static void append(fcovcp_dataset *dataset, size_t first, size_t count) {
    for (size_t c = 0; c < data.channels; c++) {
        ASSERT_OK(fcovcp_dataset_append(dataset, c, data.samples + first * data.channels + c,
                                        FCOVCP_SAMPLE_DOUBLE, count, data.channels));
    }
}

START_TEST(units_and_offsets_do_not_matter) {
    static const double units[] = {1e-60, 1e-6, -3, 1e60};
    for (size_t i = 0; i < data.frames * data.channels; i++) {
        data.samples[i] = (data.samples[i] + 4000) * units[i % data.channels];
    }
    events = scan_of(&data, NULL);
    assert_as_clean(1e-3);
}
END_TEST

START_TEST(the_order_of_channels_does_not_matter) {
    for (double *frame = data.samples; frame < data.samples + 4 * data.frames; frame += 4) {
        const double first = frame[0];
        frame[0] = frame[3];
        frame[3] = first;
    }
    events = scan_of(&data, NULL);
    assert_as_clean(1e-3);
    ck_assert_uint_eq(channels_of(fcovcp_events_at(events, 0)), 8 + 2);
}
END_TEST

START_TEST(threads_do_not_matter) {
    ASSERT_OK(fcovcp_options_set_threads(options, 3));
    events = scan_of(&data, options);
    assert_as_clean(0);
}
END_TEST

/* Short epochs are so many that the threads take each panel of features in parts. */
START_TEST(threads_do_not_matter_for_many_epochs) {
    ASSERT_OK(fcovcp_options_set_epoch_length(options, 0.125));
    ASSERT_OK(fcovcp_options_add_band(options, "low", 8, 40));
    ASSERT_OK(fcovcp_options_add_band(options, "high", 16, 40));
    ASSERT_OK(fcovcp_options_set_min_duration(options, 2));
    amplify(&data, 0, 150, 300, 5);
    fcovcp_events_destroy(clean);
    clean = scan_of(&data, options);
    ASSERT_OK(fcovcp_options_set_threads(options, 64));
    events = scan_of(&data, options);
    assert_as_clean(0);
}
END_TEST

START_TEST(a_scanner_gives_the_same_in_any_blocks) {
    fcovcp_scanner *scanner = NULL;
    ASSERT_OK(fcovcp_scanner_create(NULL, &scanner));
    fcovcp_dataset *dataset = fcovcp_scanner_dataset(scanner);
    add_channels(dataset);
    const size_t block = _i ? 100 : 4800;
    for (size_t first = 0; first < data.frames; first += block) {
        append(dataset, first, block);
        ASSERT_OK(fcovcp_scanner_compact(scanner));
    }
    ASSERT_OK(fcovcp_scanner_run(scanner, &events));
    fcovcp_scanner_destroy(scanner);
    assert_as_clean(0);
}
END_TEST

START_TEST(hum_that_comes_is_no_event) {
    for (size_t frame = (size_t)220 * RATE; frame < data.frames; frame++) {
        data.samples[frame * 4 + 3] += 200 * sin(2 * M_PI * (_i ? 60 : 50) * (double)frame / RATE);
    }
    events = scan_of(&data, NULL);
    assert_as_clean(0.05);
}
END_TEST

START_TEST(dead_channels_are_left_out) {
    amplify(&data, 2, 0, 300, 0);
    amplify(&data, 3, 40, 100, _i ? NAN : 0);
    events = scan_of(&data, NULL);
    ck_assert_uint_eq(channels_of(only_step(events, 150)), 3);
    ck_assert(!fcovcp_events_channel_used(events, 2) && fcovcp_events_channel_used(events, 3));
    assert_warns(FCOVCP_SCAN_WARNING_LEFT_OUT, "it is flat");
    assert_warns(_i ? FCOVCP_SCAN_WARNING_MISSING : FCOVCP_SCAN_WARNING_FLAT, "from 40 to 100 s");
}
END_TEST

START_TEST(a_gap_moves_the_clock) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(NULL, &dataset));
    add_channels(dataset);
    const size_t before = (size_t)(_i ? 150 : 70) * RATE;
    append(dataset, 0, before);
    ASSERT_OK(fcovcp_dataset_mark_gap(dataset, 1000));
    append(dataset, before, data.frames - before);
    ASSERT_OK(fcovcp_scan_dataset(NULL, dataset, &events));
    fcovcp_dataset_destroy(dataset);
    only_step(events, _i ? 1000 : 1080);
    ck_assert_uint_eq(fcovcp_events_warning_count(events), (size_t)_i);
    assert_warns(FCOVCP_SCAN_WARNING_AT_GAP, _i ? "1000 s" : "");
}
END_TEST

START_TEST(channels_may_have_different_rates) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_options_add_named_band(options, "theta"));
    ASSERT_OK(fcovcp_options_add_named_band(options, "gamma"));
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    add_channels(dataset);
    append(dataset, 0, data.frames);
    double *slow = new_normals((size_t)2 * 300 * 32, 12);
    for (size_t i = 0; i < (size_t)80 * 32; i++) {
        slow[2 * i] *= 3;
    }
    for (size_t c = 0; c < 2; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, c ? "EMG" : "EOG", 32));
        ASSERT_OK(fcovcp_dataset_append(dataset, 4 + c, slow + c, FCOVCP_SAMPLE_DOUBLE,
                                        (size_t)300 * 32, 2));
    }
    ASSERT_OK(fcovcp_scan_dataset(NULL, dataset, &events));
    ck_assert_uint_eq(fcovcp_events_count(events), 2);
    ASSERT_CLOSE(fcovcp_event_time(fcovcp_events_at(events, 0)), 80, 2);
    ck_assert_uint_eq(channels_of(fcovcp_events_at(events, 0)), 16);
    ASSERT_CLOSE(fcovcp_event_time(fcovcp_events_at(events, 1)), 150, 5);
    assert_warns(FCOVCP_SCAN_WARNING_LEFT_OUT, "EOG and the next 1 in gamma");
    free(slow);
    fcovcp_dataset_destroy(dataset);
}
END_TEST

START_TEST(one_channel_or_many_work) {
    free(data.samples);
    data = record_step(_i ? 70 : 1, 13);
    events = scan_of(&data, NULL);
    ck_assert(bands_of(only_step(events, 150)) & 1U << THETA);
}
END_TEST

static fcovcp_status scan_seconds(size_t seconds) {
    return fcovcp_scan(options, data.samples, FCOVCP_SAMPLE_DOUBLE, seconds * RATE, 4, 4, 1, RATE,
                       &events);
}

START_TEST(what_cannot_be_judged_gets_a_message) {
    ASSERT_FAILS(scan_seconds(69), FCOVCP_ERROR_TOO_FEW_EPOCHS, "has 69 s and needs 70 s");
    for (size_t c = 0; c < 4; c++) {
        amplify(&data, c, 0, 300, 0);
    }
    ASSERT_FAILS(scan_seconds(300), FCOVCP_ERROR_FLAT, "no channel can be scanned");
    ck_assert_ptr_null(events);
}
END_TEST

static int stop_halfway(void *context, double done) {
    double *last = context;
    ck_assert_double_ge(done, *last);
    *last = done;
    return done > 0.5;
}

START_TEST(progress_rises_and_can_cancel) {
    double last = 0;
    ASSERT_OK(fcovcp_options_set_progress(options, stop_halfway, &last));
    ASSERT_FAILS(scan_seconds(300), FCOVCP_ERROR_CANCELLED, "");
    ck_assert_double_lt(last, 1);
}
END_TEST

TEST_SUITE(scan_inputs) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, units_and_offsets_do_not_matter);
    tcase_add_test(tests, the_order_of_channels_does_not_matter);
    tcase_add_test(tests, threads_do_not_matter);
    tcase_add_test(tests, threads_do_not_matter_for_many_epochs);
    tcase_add_loop_test(tests, a_scanner_gives_the_same_in_any_blocks, 0, 2);
    tcase_add_loop_test(tests, hum_that_comes_is_no_event, 0, 2);
    tcase_add_loop_test(tests, dead_channels_are_left_out, 0, 2);
    tcase_add_loop_test(tests, a_gap_moves_the_clock, 0, 2);
    tcase_add_test(tests, channels_may_have_different_rates);
    tcase_add_loop_test(tests, one_channel_or_many_work, 0, 2);
    tcase_add_test(tests, what_cannot_be_judged_gets_a_message);
    tcase_add_test(tests, progress_rises_and_can_cancel);
}
