/* What a scan says of recordings whose changes are known. */
#include "scan/recording.h"

static void finish(recording data, fcovcp_events *events) {
    free(data.samples);
    fcovcp_events_destroy(events);
}

START_TEST(a_step_has_its_time_place_and_size) {
    const recording data = record_step(5, 1);
    fcovcp_events *events = scan_of(&data, NULL);
    const fcovcp_event *event = only_step(events, 150);
    ck_assert_uint_eq(fcovcp_event_what(event), FCOVCP_WHAT_POWER);
    ck_assert_uint_eq(channels_of(event), 3);
    ck_assert_uint_eq(fcovcp_event_what_at(event, 0, THETA), FCOVCP_WHAT_POWER);
    ASSERT_CLOSE(log(fcovcp_event_ratio(event)), log(4), 0.4);
    ck_assert_double_lt(fcovcp_event_p_value(event), 1e-3);
    size_t count = 0;
    const double *hertz = fcovcp_events_frequencies(events, &count);
    const double *spectra = fcovcp_event_spectra(event, &count);
    ck_assert_double_eq(hertz[5], 6);
    ASSERT_CLOSE(log(spectra[count + 5] / spectra[5]), log(4), 0.6);
    ASSERT_CLOSE(log(spectra[count + 24] / spectra[24]), 0, 0.6);
    finish(data, events);
}
END_TEST

/* At a true coverage of 0.95, five misses in 16 have a chance below 0.001. */
START_TEST(intervals_hold_the_truth) {
    size_t times = 0;
    size_t ratios = 0;
    for (uint64_t seed = 100; seed < 116; seed++) {
        const recording data = record_step(2, seed);
        fcovcp_events *events = scan_of(&data, NULL);
        double low = 0;
        double high = 0;
        fcovcp_event_time_interval(fcovcp_events_at(events, 0), &low, &high);
        times += low <= 150 && 150 <= high && high - low < 20;
        fcovcp_event_ratio_interval(fcovcp_events_at(events, 0), &low, &high);
        ratios += low <= 4 && 4 <= high && high / low < 4;
        finish(data, events);
    }
    ck_assert_uint_ge(times, 12);
    ck_assert_uint_ge(ratios, 12);
}
END_TEST

/* At a level of 0.05, seven in 30 have a chance below 0.001. */
START_TEST(wander_and_artefacts_are_not_events) {
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_min_change(options, 1));
    size_t flagged = 0;
    for (uint64_t seed = 200; seed < 230; seed++) {
        const recording data = record(new_brain(2, seed), 2, 200);
        fcovcp_events *events = scan_of(&data, options);
        flagged += fcovcp_events_count(events) > 0;
        finish(data, events);
    }
    ck_assert_uint_le(flagged, 6);
    fcovcp_options_destroy(options);
}
END_TEST

START_TEST(coupling_is_named) {
    fcovcp_eegsim *brain = new_brain(4, 2);
    ASSERT_OK(fcovcp_eegsim_add_coupling(brain, 150, 0, 13, 30, 1, 2, 0.9));
    const recording data = record(brain, 4, 300);
    fcovcp_events *events = scan_of(&data, NULL);
    const fcovcp_event *event = only_step(events, 150);
    ck_assert_uint_eq(fcovcp_event_what(event), FCOVCP_WHAT_COUPLING);
    size_t pair[2];
    double coherence[2];
    ck_assert(fcovcp_event_coupling(event, pair, pair + 1, NULL, coherence, coherence + 1));
    ck_assert_uint_eq(pair[0], 1);
    ck_assert_uint_eq(pair[1], 2);
    ASSERT_CLOSE(coherence[0], 0.5, 0.1);
    ASSERT_CLOSE(coherence[1], 0.95, 0.1);
    finish(data, events);
}
END_TEST

START_TEST(shape_is_named) {
    fcovcp_eegsim *brain = new_brain(4, 3);
    ASSERT_OK(fcovcp_eegsim_add_locking(brain, 150, 0, 4, 8, 0, 2, 0.9));
    const recording data = record(brain, 4, 300);
    fcovcp_events *events = scan_of(&data, NULL);
    const fcovcp_event *event = only_step(events, 150);
    ck_assert_uint_eq(fcovcp_event_what_at(event, 0, THETA) & 3, FCOVCP_WHAT_SHAPE);
    ck_assert_uint_eq(fcovcp_event_what(event) & FCOVCP_WHAT_POWER, 0);
    finish(data, events);
}
END_TEST

START_TEST(a_drift_is_one_event) {
    fcovcp_eegsim *brain = new_brain(4, 4);
    ASSERT_OK(fcovcp_eegsim_add_power(brain, 150, 300, 1, 60, 0, 4, 30));
    const recording data = record(brain, 4, 600);
    fcovcp_events *events = scan_of(&data, NULL);
    ck_assert_uint_eq(fcovcp_events_count(events), 1);
    const fcovcp_event *event = fcovcp_events_at(events, 0);
    ck_assert_int_eq(fcovcp_event_kind_of(event), FCOVCP_EVENT_GRADUAL);
    double span[2];
    fcovcp_event_span(event, span, span + 1);
    ASSERT_CLOSE(span[0], 150, 50);
    ASSERT_CLOSE(span[1], 450, 50);
    ASSERT_CLOSE(log(fcovcp_event_ratio(event)), log(30), 0.6);
    finish(data, events);
}
END_TEST

START_TEST(an_episode_is_a_burst_or_two_events) {
    const recording data = record(new_brain(3, 5), 3, 300);
    for (size_t c = 0; c < 3; c++) {
        amplify(&data, c, 100, 115, sqrt(20));
    }
    fcovcp_events *events = scan_of(&data, NULL);
    ck_assert_uint_eq(fcovcp_events_count(events), 0);
    size_t holders = 0;
    for (size_t i = 0; i < fcovcp_events_burst_count(events); i++) {
        double span[2];
        fcovcp_event_span(fcovcp_events_burst_at(events, i), span, span + 1);
        holders += fabs(span[0] - 100) <= 2 && fabs(span[1] - 115) <= 2;
    }
    ck_assert_uint_eq(holders, 1);
    fcovcp_events_destroy(events);

    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_min_duration(options, 10));
    events = scan_of(&data, options);
    ck_assert_uint_eq(fcovcp_events_count(events), 2);
    for (size_t i = 0; i < 2; i++) {
        const fcovcp_event *event = fcovcp_events_at(events, i);
        ASSERT_CLOSE(fcovcp_event_time(event), i ? 115 : 100, 1);
        ASSERT_CLOSE(log(fcovcp_event_ratio(event)), i ? -log(20) : log(20), 0.6);
    }
    fcovcp_options_destroy(options);
    finish(data, events);
}
END_TEST

START_TEST(a_burst_does_not_hide_a_change) {
    const recording data = record_step(3, 6);
    for (size_t c = 0; c < 3; c++) {
        amplify(&data, c, 60, 63, 1e4);
        amplify(&data, c, 170, 172, 1e4);
    }
    fcovcp_events *events = scan_of(&data, NULL);
    ASSERT_CLOSE(log(fcovcp_event_ratio(only_step(events, 150))), log(4), 0.5);
    finish(data, events);
}
END_TEST

START_TEST(alternating_blocks_are_not_taken_for_wander) {
    const recording data = record(new_brain(3, 7), 3, 450);
    for (size_t from = 45; from < 450; from += 90) {
        amplify(&data, 0, from, from + 45, _i ? 7 : 2.5);
    }
    fcovcp_events *events = scan_of(&data, NULL);
    ck_assert_uint_eq(fcovcp_events_count(events), 9);
    for (size_t i = 0; i < 9; i++) {
        ASSERT_CLOSE(fcovcp_event_time(fcovcp_events_at(events, i)), 45 * (double)(i + 1), 3);
    }
    finish(data, events);
}
END_TEST

START_TEST(one_bad_electrode_does_not_set_the_time) {
    const recording data = record(new_brain(12, 8), 12, 200);
    for (size_t c = 1; c < 12; c++) {
        amplify(&data, c, 100, 200, 2);
    }
    amplify(&data, 0, 0, 106, 30);
    fcovcp_events *events = scan_of(&data, NULL);
    const fcovcp_event *event = only_step(events, 100);
    ASSERT_CLOSE(fcovcp_event_time(event), 100, 1);
    ASSERT_CLOSE(log(fcovcp_event_ratio(event)), log(4), 0.4);
    finish(data, events);
}
END_TEST

START_TEST(a_change_below_the_smallest_is_left_out) {
    const recording data = record_step(3, 9);
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_min_change(options, _i ? 8 : 2));
    fcovcp_events *events = scan_of(&data, options);
    ck_assert_uint_eq(fcovcp_events_count(events), _i ? 0 : 1);
    fcovcp_options_destroy(options);
    finish(data, events);
}
END_TEST

TEST_SUITE(scan_events) {
    tcase_add_test(tests, a_step_has_its_time_place_and_size);
    tcase_add_test(tests, intervals_hold_the_truth);
    tcase_add_test(tests, wander_and_artefacts_are_not_events);
    tcase_add_test(tests, coupling_is_named);
    tcase_add_test(tests, shape_is_named);
    tcase_add_test(tests, a_drift_is_one_event);
    tcase_add_test(tests, an_episode_is_a_burst_or_two_events);
    tcase_add_test(tests, a_burst_does_not_hide_a_change);
    tcase_add_loop_test(tests, alternating_blocks_are_not_taken_for_wander, 0, 2);
    tcase_add_test(tests, one_bad_electrode_does_not_set_the_time);
    tcase_add_loop_test(tests, a_change_below_the_smallest_is_left_out, 0, 2);
}
