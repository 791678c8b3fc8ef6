/* The test of the latest epochs: its own false alarms, and a delay that does not grow. */
#include "monitor/streak.h"
#include "stream/fixture.h"

START_TEST(a_score_is_the_normal_quantile_of_the_rank) {
    static fcp_streak streak;
    fcp_streak_init(&streak, 1, 100, 0.05);
    for (size_t i = 0; i < 999; i++) {
        fcp_streak_step(&streak, (double)(i * 7 % 999));
    }
    for (size_t below = 1; below < 999; below += 7) {
        const double score = fcp_streak_score(&streak, (double)below - 0.5);
        const double chance = ((double)below + 0.5) / 1000;
        ck_assert(erfc(-(score - 0.05) / M_SQRT2) / 2 < chance);
        ck_assert(erfc(-(score + 0.05) / M_SQRT2) / 2 > chance);
    }
}
END_TEST

/* Of values with very heavy tails, which are independent or follow each other closely. */
START_TEST(a_streak_keeps_its_promise) {
    enum {
        RUNS = 100,
        TRAINING = 100,
        STEPS = 1100
    };
    const double phi = (const double[]){0, 0.8}[_i];
    const double alpha = 0.1;
    double *normals = new_normals((size_t)RUNS * STEPS, 1);
    static fcp_streak streak;
    size_t alarms = 0;
    for (size_t run = 0; run < RUNS; run++) {
        fcp_streak_init(&streak, 1, STEPS - TRAINING, alpha);
        double state = 0;
        double highest = 0;
        for (size_t i = 0; i < STEPS; i++) {
            state = phi * state + normals[run * STEPS + i];
            fcp_streak_step(&streak, exp(3 * state));
            highest = i < TRAINING ? 0 : fmax(highest, streak.level);
        }
        ck_assert(highest > 0.1);
        alarms += highest > 1;
    }
    ck_assert_double_le((double)alarms / RUNS, alpha);
    free(normals);
}
END_TEST

/* The power grows ninefold, or falls to a ninth, or moves from one coefficient to another. */
START_TEST(a_change_after_an_hour_is_found_within_seconds) {
    enum {
        SIZE = 6,
        CHANGE = 3700,
        EPOCHS = CHANGE + 60
    };
    const double gains[][SIZE] = {
        {3, 3, 3, 3, 3, 3}, {0.33, 0.33, 0.33, 0.33, 0.33, 0.33}, {0.33, 3, 1, 1, 1, 1}};
    double *samples = new_normals((size_t)EPOCHS * SIZE, 2);
    for (size_t i = 0; i < (size_t)EPOCHS * SIZE; i++) {
        samples[i] *= (i % SIZE == 0 ? 3 : 1) * (i / SIZE >= CHANGE ? gains[_i][i % SIZE] : 1);
    }
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_named_band(options, "full"));
    fcovcp_stream *stream = new_window(options, SIZE, 1, EPOCHS);
    fcovcp_monitor *monitor = NULL;
    ASSERT_OK(fcovcp_monitor_create(options, stream, 100, (size_t)8 * 3600, &monitor));
    push_blocks(stream, samples, (size_t)EPOCHS * SIZE, 1, 1000);
    ASSERT_OK(fcovcp_monitor_update(monitor));
    const fcovcp_watch *watch = fcovcp_monitor_take_alarm(monitor);
    ck_assert_uint_ge(fcovcp_watch_alarm_epoch(watch), CHANGE);
    ck_assert_uint_lt(fcovcp_watch_alarm_epoch(watch), CHANGE + (_i < 2 ? 20 : 50));
    ASSERT_CLOSE((double)fcovcp_watch_change_epoch(watch), CHANGE, 5);
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    free(samples);
}
END_TEST

TEST_SUITE(monitor_recent) {
    tcase_add_test(tests, a_score_is_the_normal_quantile_of_the_rank);
    tcase_add_loop_test(tests, a_streak_keeps_its_promise, 0, 2);
    tcase_add_loop_test(tests, a_change_after_an_hour_is_found_within_seconds, 0, 3);
}
