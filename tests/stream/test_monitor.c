#include "monitor/monitor.h"
#include "stream/fixture.h"

enum {
    RATE = 16,
    CHANNELS = 3,
    TRAINING = 60,
    HORIZON = 90,
    EPOCHS = 2 * (TRAINING + HORIZON),
    CHANGE = 100,
    EPOCH_SAMPLES = RATE * CHANNELS
};

static fcovcp_options *options;
static fcovcp_stream *stream;
static fcovcp_monitor *monitor;
static double *samples;

static void set_up(void) {
    options = new_band_options(1, 2);
    ASSERT_OK(fcovcp_options_set_alpha(options, 0.01));
    samples = new_normals((size_t)EPOCHS * EPOCH_SAMPLES, 1);
}

static void stop(void) {
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    monitor = NULL;
    stream = NULL;
}

static void tear_down(void) {
    stop();
    fcovcp_options_destroy(options);
    free(samples);
}

static void start(size_t capacity) {
    stop();
    stream = new_window(options, RATE, CHANNELS, capacity);
    ASSERT_OK(fcovcp_monitor_create(options, stream, TRAINING, HORIZON, &monitor));
}

static void amplify(size_t channel, size_t first, size_t end, double gain) {
    for (size_t frame = first * RATE; frame < end * RATE; frame++) {
        samples[frame * CHANNELS + channel] *= gain;
    }
}

static void push(size_t first, size_t end) {
    push_blocks(stream, samples + first * EPOCH_SAMPLES, (end - first) * RATE, CHANNELS, 100);
}

static void feed(size_t first, size_t end) {
    push(first, end);
    ASSERT_OK(fcovcp_monitor_update(monitor));
}

static const fcovcp_watch *watch_at(size_t index) {
    return fcovcp_monitor_watch_at(monitor, index);
}

/* The one alarm, which must be of `channel`, soon after `change`. */
static const fcovcp_watch *only_alarm(size_t channel, size_t change) {
    const fcovcp_watch *watch = fcovcp_monitor_take_alarm(monitor);
    ck_assert_ptr_eq(watch, watch_at(channel));
    ck_assert_ptr_null(fcovcp_monitor_take_alarm(monitor));
    ck_assert_uint_ge(fcovcp_watch_alarm_epoch(watch), change);
    ck_assert_uint_lt(fcovcp_watch_alarm_epoch(watch), change + 20);
    ck_assert(fcovcp_watch_level(watch) > 1 && isfinite(fcovcp_watch_level(watch)));
    ASSERT_CLOSE((double)fcovcp_watch_change_epoch(watch), (double)change, 3);
    return watch;
}

START_TEST(the_plain_detector_follows_its_formula) {
    ASSERT_OK(fcovcp_options_set_correction(options, 0));
    start(EPOCHS);
    const size_t k = 25;
    feed(0, TRAINING + k);
    fcovcp_dataset *snapshot = new_snapshot(stream);
    double xi[TRAINING + HORIZON][4];
    memcpy(xi, fcovcp_dataset_coefficients(snapshot, 0, NULL, NULL), (TRAINING + k) * sizeof *xi);
    double mean[4] = {0};
    for (size_t i = 0; i < (size_t)TRAINING * 4; i++) {
        mean[i % 4] += xi[i / 4][i % 4] / TRAINING;
    }
    double square = 0;
    for (size_t entry = 0; entry < 16; entry++) {
        double sum = 0;
        for (size_t i = 0; i < TRAINING + k; i++) {
            sum += (xi[i][entry / 4] - mean[entry / 4]) * (xi[i][entry % 4] - mean[entry % 4]) *
                   (i < TRAINING ? -(double)k / TRAINING : 1);
        }
        square += sum * sum;
    }
    const fcovcp_watch *watch = watch_at(0);
    const double unit = ldexp(1, 4 * watch->sentry->preparation.exponent);
    ASSERT_CLOSE(watch->sentry->detector_level * watch->sentry->detector.critical_value * unit,
                 square / (TRAINING * pow(1 + (double)k / TRAINING, 2)), 1e-14);
    fcovcp_dataset_destroy(snapshot);
}
END_TEST

START_TEST(an_alarm_names_its_place_and_true_times) {
    ASSERT_OK(fcovcp_options_set_whiten(options, _i & 1));
    ASSERT_OK(fcovcp_options_set_components(options, _i & 2 ? 3 : 0));
    amplify(1, CHANGE, EPOCHS, 4);
    start(EPOCHS);
    feed(0, TRAINING - 1);
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_TRAINING);
    feed(TRAINING - 1, TRAINING);
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_WATCHING);
    ASSERT_OK(fcovcp_stream_mark_gap(stream, 1000.5 + TRAINING));
    feed(TRAINING, EPOCHS);
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_FINISHED);
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), TRAINING + HORIZON);
    const fcovcp_watch *watch = only_alarm(1, CHANGE);
    ck_assert_str_eq(fcovcp_watch_channel(watch), "1");
    ck_assert_str_eq(fcovcp_watch_band(watch), "1:2");
    ck_assert(fcovcp_watch_alarm_time(watch) == 1001.5 + (double)fcovcp_watch_alarm_epoch(watch));
    ck_assert(fcovcp_watch_change_time(watch) == 1000.5 + (double)fcovcp_watch_change_epoch(watch));
}
END_TEST

START_TEST(neither_the_pace_nor_the_threads_nor_the_unit_matter) {
    amplify(2, CHANGE, EPOCHS, 4);
    start(EPOCHS);
    feed(0, EPOCHS);
    const fcovcp_watch expected = *only_alarm(2, CHANGE);
    for (size_t c = 0; c < CHANNELS; c++) {
        amplify(c, 0, EPOCHS, (const double[]){1, 1e150, 1e-150}[_i]);
    }
    ASSERT_OK(fcovcp_options_set_threads(options, 2));
    start(1);
    for (size_t epoch = 0; epoch < EPOCHS; epoch++) {
        feed(epoch, epoch + 1);
    }
    const fcovcp_watch *watch = only_alarm(2, CHANGE);
    ck_assert_uint_eq(fcovcp_watch_alarm_epoch(watch), expected.alarm_epoch);
    ck_assert_uint_eq(fcovcp_watch_change_epoch(watch), expected.change_epoch);
    ASSERT_CLOSE(fcovcp_watch_level(watch), expected.level, 1e-8);
}
END_TEST

START_TEST(capping_keeps_a_spike_from_raising_an_alarm) {
    ASSERT_OK(fcovcp_options_set_alpha(options, 0.05));
    ASSERT_OK(fcovcp_options_set_correction(options, 0));
    amplify(0, CHANGE, CHANGE + 1, 1e200);
    start(EPOCHS);
    feed(0, CHANGE + 5);
    ck_assert_uint_eq(fcovcp_watch_alarm_epoch(watch_at(0)), CHANGE);
    ck_assert(isfinite(fcovcp_watch_level(watch_at(0))));
    ASSERT_OK(fcovcp_options_set_outliers(options, FCOVCP_OUTLIERS_CAP));
    start(EPOCHS);
    feed(0, CHANGE + 5);
    ck_assert_ptr_null(fcovcp_monitor_take_alarm(monitor));
}
END_TEST

START_TEST(capping_does_not_flatten_a_lasting_rise) {
    ASSERT_OK(fcovcp_options_set_outliers(options, FCOVCP_OUTLIERS_CAP));
    amplify(1, CHANGE, EPOCHS, 10);
    start(EPOCHS);
    feed(0, CHANGE + 4);
    ck_assert_ptr_null(fcovcp_monitor_take_alarm(monitor));
    /* The fifth loud epoch makes a majority of the last nine. */
    feed(CHANGE + 4, CHANGE + 6);
    only_alarm(1, CHANGE);
}
END_TEST

START_TEST(the_level_goes_on_after_an_alarm) {
    amplify(1, TRAINING + 5, TRAINING + 15, 4);
    start(EPOCHS);
    size_t epoch = 0;
    for (; fcovcp_watch_alarm_epoch(watch_at(1)) == 0; epoch++) {
        ck_assert_uint_lt(epoch, TRAINING + 14);
        feed(epoch, epoch + 1);
    }
    const double at_alarm = fcovcp_watch_level(only_alarm(1, TRAINING + 5));
    feed(epoch, TRAINING + 15);
    const double peak = fcovcp_watch_level(watch_at(1));
    feed(TRAINING + 15, EPOCHS);
    ck_assert(peak > 2 * at_alarm && fcovcp_watch_level(watch_at(1)) < peak / 2);
    ck_assert_uint_eq(fcovcp_watch_alarm_epoch(watch_at(1)), epoch - 1);
    ck_assert_ptr_null(fcovcp_monitor_take_alarm(monitor));
}
END_TEST

typedef struct {
    size_t count;
    fcovcp_watch seen[4];
} alarm_log;

static void log_alarm(void *context, const fcovcp_watch *watch) {
    alarm_log *log = context;
    ck_assert_uint_lt(log->count, COUNT_OF(log->seen));
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), fcovcp_watch_alarm_epoch(watch) + 1);
    ASSERT_FAILS(fcovcp_monitor_update(monitor), FCOVCP_ERROR_STATE, "callback");
    ASSERT_FAILS(fcovcp_monitor_retrain(monitor, 0), FCOVCP_ERROR_STATE, "callback");
    log->seen[log->count++] = *watch;
}

static void assert_logged(const alarm_log *log, size_t index, size_t channel, size_t change) {
    const fcovcp_watch *watch = &log->seen[index];
    ck_assert_uint_gt(log->count, index);
    ck_assert_uint_eq(watch->channel, channel);
    ck_assert(watch->alarm_epoch >= change && watch->alarm_epoch < change + 20);
    ASSERT_CLOSE((double)watch->change_epoch, (double)change, 3);
}

static void renew(alarm_log *log, size_t pace) {
    start(EPOCHS);
    ASSERT_OK(fcovcp_monitor_set_renewal(monitor, 1));
    ASSERT_OK(fcovcp_monitor_set_alarm_callback(monitor, log_alarm, log));
    for (size_t epoch = 0; epoch < EPOCHS; epoch += pace) {
        feed(epoch, epoch + pace);
    }
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_WATCHING);
    ck_assert_uint_eq(fcovcp_monitor_horizon_count(monitor), (EPOCHS - TRAINING) / HORIZON);
}

/* Channel 0 has had an alarm, and channel 1 changes just before, at or after a horizon's end. */
START_TEST(renewal_leaves_no_epoch_unwatched) {
    const size_t change = TRAINING + HORIZON + (const size_t[]){0, 19, 20, 30}[_i] - 20;
    amplify(0, CHANGE, EPOCHS, 4);
    amplify(1, change, EPOCHS, 4);
    alarm_log log = {0};
    renew(&log, _i % 2 ? 1 : EPOCHS);
    ck_assert_uint_eq(log.count, 2);
    assert_logged(&log, 0, 0, CHANGE);
    assert_logged(&log, 1, 1, change);
    ck_assert_ptr_eq(fcovcp_monitor_take_alarm(monitor), watch_at(0));
    ck_assert_ptr_eq(fcovcp_monitor_take_alarm(monitor), watch_at(1));
    /* The successors have settled into the new state. */
    ck_assert(fcovcp_watch_level(watch_at(0)) < 1 && fcovcp_watch_level(watch_at(1)) < 1);
}
END_TEST

START_TEST(a_watch_keeps_watching_while_its_successor_trains) {
    const size_t spike = TRAINING + HORIZON + 40;
    amplify(0, spike, spike + 1, 30);
    amplify(0, spike + 35, EPOCHS, 6);
    alarm_log log = {0};
    renew(&log, EPOCHS);
    ck_assert_uint_eq(log.count, 2);
    assert_logged(&log, 0, 0, spike);
    assert_logged(&log, 1, 0, spike + 35);
    ck_assert_uint_eq(fcovcp_watch_alarm_epoch(fcovcp_monitor_take_alarm(monitor)),
                      log.seen[1].alarm_epoch);
    ck_assert_ptr_null(fcovcp_monitor_take_alarm(monitor));
}
END_TEST

START_TEST(with_renewal_a_channel_that_comes_back_is_watched) {
    amplify(2, 0, TRAINING, 0);
    amplify(2, 2 * TRAINING + 10, EPOCHS, 4);
    alarm_log log = {0};
    renew(&log, 1);
    ck_assert_uint_eq(log.count, 1);
    assert_logged(&log, 0, 2, 2 * TRAINING + 10);
}
END_TEST

START_TEST(retraining_accepts_the_new_state_and_finds_the_next_change) {
    const size_t second = CHANGE + TRAINING + 30;
    amplify(0, CHANGE, EPOCHS, 4);
    amplify(0, second, EPOCHS, 4);
    start(EPOCHS);
    feed(0, CHANGE + 30);
    only_alarm(0, CHANGE);
    ASSERT_OK(fcovcp_monitor_retrain(monitor, CHANGE));
    ck_assert_uint_eq(fcovcp_watch_alarm_epoch(watch_at(0)), 0);
    feed(CHANGE + 30, EPOCHS);
    only_alarm(0, second);
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), CHANGE + TRAINING + HORIZON);
    ASSERT_OK(fcovcp_monitor_retrain(monitor, SIZE_MAX));
    ASSERT_OK(fcovcp_monitor_update(monitor));
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_TRAINING);
}
END_TEST

START_TEST(epochs_that_the_window_let_go_are_counted) {
    ASSERT_OK(fcovcp_options_set_start(options, 5));
    start(40);
    feed(0, 52);
    ck_assert_uint_eq(fcovcp_monitor_missed_count(monitor), 7);
    feed(52, 90);
    feed(90, 140);
    ck_assert_uint_eq(fcovcp_monitor_missed_count(monitor), 17);
    feed(140, 180);
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), 5 + 17 + TRAINING + HORIZON);
    ASSERT_OK(fcovcp_monitor_retrain(monitor, 0));
    ck_assert_uint_eq(fcovcp_monitor_next_epoch(monitor), 140);
}
END_TEST

START_TEST(a_dead_channel_leaves_the_others_their_alpha) {
    start(EPOCHS);
    feed(0, TRAINING);
    const double shared = watch_at(2)->sentry->detector.critical_value;
    ASSERT_OK(fcovcp_options_set_adjust(options, FCOVCP_ADJUST_NONE));
    start(EPOCHS);
    feed(0, TRAINING);
    const double alone = watch_at(2)->sentry->detector.critical_value;
    ck_assert(alone < shared);

    ASSERT_OK(fcovcp_options_set_adjust(options, FCOVCP_ADJUST_HOLM));
    amplify(0, 0, EPOCHS, 0);
    amplify(1, 0, TRAINING / 2 + 1, NAN);
    amplify(2, TRAINING + 5, TRAINING + 15, NAN);
    amplify(2, CHANGE, EPOCHS, 4);
    start(EPOCHS);
    feed(0, EPOCHS);
    ck_assert_int_eq(fcovcp_watch_status(watch_at(0)), FCOVCP_ERROR_TOO_FEW_EPOCHS);
    ck_assert_ptr_nonnull(strstr(fcovcp_watch_error(watch_at(1)), "31 of the 60"));
    ck_assert_ptr_null(fcovcp_watch_error(watch_at(2)));
    ck_assert(only_alarm(2, CHANGE)->sentry->detector.critical_value == alone);
}
END_TEST

START_TEST(with_nothing_to_watch_the_update_fails) {
    for (size_t i = EPOCH_SAMPLES; i < (size_t)TRAINING * EPOCH_SAMPLES; i++) {
        samples[i] = samples[i - EPOCH_SAMPLES];
    }
    start(EPOCHS);
    push(0, EPOCHS);
    ASSERT_FAILS(fcovcp_monitor_update(monitor), FCOVCP_ERROR_FLAT, "channel 0, band 1:2");
    ck_assert_int_eq(fcovcp_monitor_phase(monitor), FCOVCP_PHASE_FINISHED);
    ASSERT_OK(fcovcp_monitor_retrain(monitor, TRAINING));
    ASSERT_OK(fcovcp_monitor_update(monitor));
    ASSERT_OK(fcovcp_watch_status(watch_at(0)));
}
END_TEST

START_TEST(extreme_settings_give_finite_levels) {
    ASSERT_OK(fcovcp_options_set_alpha(options, _i & 1 ? 1 - 1e-9 : 1e-300));
    ASSERT_OK(fcovcp_options_set_adjust(options, FCOVCP_ADJUST_NONE));
    ASSERT_OK(fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_FIXED, _i & 2 ? 1000 : 0));
    ASSERT_OK(fcovcp_options_set_components(options, 1));
    stream = new_window(options, RATE, CHANNELS, EPOCHS);
    ASSERT_OK(fcovcp_monitor_create(options, stream, FCOVCP_MIN_TRAINING, 1, &monitor));
    feed(0, TRAINING);
    for (size_t c = 0; c < CHANNELS; c++) {
        ck_assert(isfinite(fcovcp_watch_level(watch_at(c))));
        ck_assert(_i & 1 || fcovcp_watch_alarm_epoch(watch_at(c)) == 0);
    }
}
END_TEST

static int cancel_if(void *flag, double fraction) {
    (void)fraction;
    return *(int *)flag;
}

START_TEST(a_cancelled_training_is_taken_up_again) {
    int cancel = 1;
    ASSERT_OK(fcovcp_options_set_progress(options, cancel_if, &cancel));
    amplify(1, CHANGE, EPOCHS, 4);
    start(EPOCHS);
    push(0, EPOCHS);
    ASSERT_FAILS(fcovcp_monitor_update(monitor), FCOVCP_ERROR_CANCELLED, "");
    cancel = 0;
    ASSERT_OK(fcovcp_monitor_update(monitor));
    only_alarm(1, CHANGE);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    start(1);
    fcovcp_monitor *made = NULL;
    ASSERT_FAILS(fcovcp_monitor_create(NULL, NULL, 50, 1, &made), FCOVCP_ERROR_ARGUMENT, "stream");
    ASSERT_FAILS(fcovcp_monitor_create(NULL, stream, 19, 1, &made), FCOVCP_ERROR_ARGUMENT, "20");
    ASSERT_FAILS(fcovcp_monitor_create(NULL, stream, 50, 0, &made), FCOVCP_ERROR_ARGUMENT,
                 "horizon");
    ASSERT_FAILS(fcovcp_monitor_create(NULL, stream, SIZE_MAX, 1, &made), FCOVCP_ERROR_TOO_LARGE,
                 "too many");
    ASSERT_OK(fcovcp_options_set_outliers(options, FCOVCP_OUTLIERS_DROP));
    ASSERT_FAILS(fcovcp_monitor_create(options, stream, 50, 1, &made), FCOVCP_ERROR_ARGUMENT,
                 "cannot drop outliers");
    ck_assert_ptr_null(made);
    ASSERT_FAILS(fcovcp_monitor_update(NULL), FCOVCP_ERROR_ARGUMENT, "monitor");
    ASSERT_FAILS(fcovcp_monitor_retrain(NULL, 0), FCOVCP_ERROR_ARGUMENT, "monitor");
    ck_assert_uint_eq(fcovcp_monitor_watch_count(monitor), CHANNELS);
    ck_assert_ptr_null(watch_at(CHANNELS));
    ck_assert(!fcovcp_monitor_take_alarm(NULL) && !fcovcp_watch_channel(NULL) &&
              !fcovcp_watch_error(NULL) && fcovcp_watch_alarm_time(NULL) == 0);
}
END_TEST

TEST_SUITE(monitor) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_plain_detector_follows_its_formula);
    tcase_add_loop_test(tests, an_alarm_names_its_place_and_true_times, 0, 4);
    tcase_add_loop_test(tests, neither_the_pace_nor_the_threads_nor_the_unit_matter, 0, 3);
    tcase_add_test(tests, capping_keeps_a_spike_from_raising_an_alarm);
    tcase_add_test(tests, capping_does_not_flatten_a_lasting_rise);
    tcase_add_test(tests, the_level_goes_on_after_an_alarm);
    tcase_add_loop_test(tests, renewal_leaves_no_epoch_unwatched, 0, 4);
    tcase_add_test(tests, a_watch_keeps_watching_while_its_successor_trains);
    tcase_add_test(tests, with_renewal_a_channel_that_comes_back_is_watched);
    tcase_add_test(tests, retraining_accepts_the_new_state_and_finds_the_next_change);
    tcase_add_test(tests, epochs_that_the_window_let_go_are_counted);
    tcase_add_test(tests, a_dead_channel_leaves_the_others_their_alpha);
    tcase_add_test(tests, with_nothing_to_watch_the_update_fails);
    tcase_add_loop_test(tests, extreme_settings_give_finite_levels, 0, 4);
    tcase_add_test(tests, a_cancelled_training_is_taken_up_again);
    tcase_add_test(tests, bad_arguments_are_refused);
}
