/* The continuous monitor, on recordings whose changes and mishaps are known. */
#include "scan/recording.h"

enum {
    MOST_HEARD = 64,
    CHANNELS = 4
};

typedef struct {
    fcovcp_event_kind kind;
    double time;
    double alarm;
    double ratio;
    unsigned what;
    unsigned channels;
    unsigned bands;
} report;

/* What the callback was told, and what the levels came to. */
typedef struct {
    fcovcp_watcher *watcher;
    report reports[MOST_HEARD];
    size_t count;
    size_t levels;
    size_t high_levels;
    double first_watched;
} night;

static void hear(void *context, const fcovcp_event *event, const fcovcp_events *events) {
    night *heard = context;
    ck_assert_uint_eq(fcovcp_events_channel_count(events), CHANNELS);
    ASSERT_FAILS(fcovcp_watcher_update(heard->watcher), FCOVCP_ERROR_STATE, "callback");
    ck_assert_uint_lt(heard->count, MOST_HEARD);
    heard->reports[heard->count++] = (report){fcovcp_event_kind_of(event),
                                              fcovcp_event_time(event),
                                              fcovcp_event_alarm_time(event),
                                              fcovcp_event_ratio(event),
                                              fcovcp_event_what(event),
                                              channels_of(event),
                                              bands_of(event)};
}

/* Updates after every `seconds`, with so few false alarms that a test expects none. */
static night watch(const recording *data, size_t seconds) {
    fcovcp_options *options = NULL;
    fcovcp_stream *stream = NULL;
    night heard = {0};
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_false_alarms(options, 0.1));
    ASSERT_OK(fcovcp_stream_create(options, CHANNELS, NULL, RATE, seconds + 1,
                                   FCOVCP_RETENTION_WINDOW, &stream));
    ASSERT_OK(fcovcp_watcher_create(options, stream, &heard.watcher));
    ASSERT_OK(fcovcp_watcher_set_event_callback(heard.watcher, hear, &heard));
    for (size_t frame = 0; frame < data->frames; frame += seconds * RATE) {
        ASSERT_OK(fcovcp_stream_push(stream, data->samples + frame * CHANNELS, FCOVCP_SAMPLE_DOUBLE,
                                     seconds * RATE, CHANNELS, 1));
        ASSERT_OK(fcovcp_watcher_update(heard.watcher));
        size_t count = 0;
        const double *levels = fcovcp_watcher_levels(heard.watcher, &count);
        for (size_t i = 0; i < count; i++) {
            heard.high_levels += levels[2 * i + 1] >= 1;
        }
        heard.levels += count;
        if (heard.first_watched == 0 && fcovcp_watcher_is_watching(heard.watcher)) {
            heard.first_watched = levels[2 * count - 2];
        }
    }
    ck_assert_uint_eq(fcovcp_watcher_missed_count(heard.watcher), 0);
    fcovcp_watcher_destroy(heard.watcher);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    return heard;
}

/* Copies the reports of one `kind`, of which there must be `expected`. */
static void pick(const night *heard, fcovcp_event_kind kind, size_t expected, report *picked) {
    size_t count = 0;
    for (size_t i = 0; i < heard->count; i++) {
        if (heard->reports[i].kind == kind) {
            ck_assert_msg(count < expected, "one more at %g s", heard->reports[i].alarm);
            picked[count++] = heard->reports[i];
        }
    }
    ck_assert_uint_eq(count, expected);
}

START_TEST(each_change_raises_one_prompt_alarm) {
    static const double times[] = {120, 1000};
    fcovcp_eegsim *brain = new_brain(CHANNELS, 41);
    ASSERT_OK(fcovcp_eegsim_add_power(brain, times[0], 0, 3.5, 8.5, 0, 2, 8));
    ASSERT_OK(fcovcp_eegsim_add_power(brain, times[1], 0, 3.5, 8.5, 0, 2, 0.125));
    const recording data = record(brain, CHANNELS, 1100);
    const night heard = watch(&data, 1);
    report alarms[2] = {0};
    pick(&heard, FCOVCP_EVENT_STEP, 2, alarms);
    for (size_t i = 0; i < 2; i++) {
        ASSERT_CLOSE(alarms[i].alarm - times[i], 8, 7);
        ASSERT_CLOSE(alarms[i].time, times[i], 3);
        ASSERT_CLOSE(log(alarms[i].ratio), i ? -log(8) : log(8), 0.8);
        /* Eight epochs cannot clear every channel that did not move. */
        ck_assert(alarms[i].channels == 3 || alarms[i].channels == 7 || alarms[i].channels == 11);
        ck_assert(alarms[i].bands & 1U << THETA);
    }
    ck_assert_uint_eq(heard.levels, 1100);
    ck_assert_uint_eq(heard.high_levels, 2);
    ck_assert_double_eq(heard.first_watched, 58);
    free(data.samples);
}
END_TEST

START_TEST(a_change_that_builds_raises_one_alarm) {
    fcovcp_eegsim *brain = new_brain(CHANNELS, 42);
    ASSERT_OK(fcovcp_eegsim_add_power(brain, 200, 70, 1, 60, 0, CHANNELS, 1e4));
    const recording data = record(brain, CHANNELS, 400);
    const night heard = watch(&data, 10);
    report alarm = {0};
    pick(&heard, FCOVCP_EVENT_STEP, 1, &alarm);
    ASSERT_CLOSE(alarm.alarm, 212, 12);
    free(data.samples);
}
END_TEST

START_TEST(phase_and_coupling_raise_alarms) {
    fcovcp_eegsim *brain = new_brain(CHANNELS, 43);
    ASSERT_OK(fcovcp_eegsim_add_coupling(brain, 200, 0, 13, 30, 0, 4, _i ? 0 : 0.95));
    const recording data = record(brain, CHANNELS, 300);
    /* A wave at 6 Hz, of random size in each epoch, turns from a cosine into a sine. */
    double *sizes = new_normals(300, 43);
    for (size_t frame = 0; _i && frame < data.frames; frame++) {
        const double turn = 6.0 * (double)frame / RATE + (frame < (size_t)200 * RATE ? 0 : 0.25);
        data.samples[frame * CHANNELS] += 20 * sizes[frame / RATE] * cos(2 * M_PI * turn);
    }
    free(sizes);
    const night heard = watch(&data, 5);
    report alarm = {0};
    pick(&heard, FCOVCP_EVENT_STEP, 1, &alarm);
    ASSERT_CLOSE(alarm.alarm, 215, 15);
    ck_assert(alarm.what & (_i ? FCOVCP_WHAT_SHAPE : FCOVCP_WHAT_COUPLING));
    ck_assert_uint_eq(alarm.what & FCOVCP_WHAT_POWER, 0);
    free(data.samples);
}
END_TEST

START_TEST(mishaps_are_reported_as_what_they_are) {
    static const double losses[] = {0, NAN, 1e-4};
    fcovcp_eegsim *brain = new_brain(CHANNELS, 44);
    ASSERT_OK(fcovcp_eegsim_set_artefacts(brain, 0));
    const recording data = record(brain, CHANNELS, 300);
    amplify(&data, 1, 100, 104, 30);
    amplify(&data, 2, 150, 220, losses[_i]);
    const night heard = watch(&data, 3);
    report burst = {0};
    report off = {0};
    report on = {0};
    pick(&heard, FCOVCP_EVENT_STEP, 0, &burst);
    pick(&heard, FCOVCP_EVENT_LEAD_OFF, 1, &off);
    pick(&heard, FCOVCP_EVENT_LEAD_ON, 1, &on);
    for (size_t i = 0; i < heard.count; i++) {
        burst = heard.reports[i].ratio > burst.ratio ? heard.reports[i] : burst;
    }
    ck_assert(burst.kind == FCOVCP_EVENT_BURST && burst.time == 100 && burst.channels == 2);
    ck_assert(off.time == 150 && off.alarm == 153 && off.channels == 4);
    ck_assert(on.time == 220 && on.channels == 4);
    free(data.samples);
}
END_TEST

START_TEST(the_pace_of_updates_and_the_units_do_not_matter) {
    const recording data = record_step(CHANNELS, 45);
    const night often = watch(&data, 1);
    for (size_t c = 0; c < CHANNELS; c++) {
        amplify(&data, c, 0, 300, 1e-6);
    }
    const night seldom = watch(&data, 150);
    ck_assert_uint_ge(often.high_levels, 1);
    ck_assert_uint_eq(seldom.count, often.count);
    for (size_t i = 0; i < often.count; i++) {
        ck_assert_double_eq(seldom.reports[i].alarm, often.reports[i].alarm);
        ASSERT_CLOSE(seldom.reports[i].ratio / often.reports[i].ratio, 1, 0.01);
    }
    free(data.samples);
}
END_TEST

TEST_SUITE(watcher) {
    tcase_add_test(tests, each_change_raises_one_prompt_alarm);
    tcase_add_test(tests, a_change_that_builds_raises_one_alarm);
    tcase_add_loop_test(tests, phase_and_coupling_raise_alarms, 0, 2);
    tcase_add_loop_test(tests, mishaps_are_reported_as_what_they_are, 0, 3);
    tcase_add_test(tests, the_pace_of_updates_and_the_units_do_not_matter);
}
