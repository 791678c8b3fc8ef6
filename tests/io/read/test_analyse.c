#include "io/read/fixture.h"
#include "io/run/analyse.h"

#include <fcovcp/detect.h>

enum {
    RATE = 20,
    EPOCHS = 40,
    FRAMES = RATE * EPOCHS,
    CHANNELS = 3,
    /* The band below has 2 to 4 Hz: three sines and three cosines. One epoch of samples is held
     * too. */
    CHANNEL_BYTES = (EPOCHS * 6 + RATE) * sizeof(double)
};

static double *samples;
static fcovcp_options *options;
static fcovcp_reader *reader;
static fcovcp_results *results;

static void set_up(void) {
    samples = new_normals(FRAMES * CHANNELS, 11);
    for (size_t i = 25 * RATE * CHANNELS; i < FRAMES * CHANNELS; i++) {
        samples[i] *= 6;
    }
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 2, 4));
    ASSERT_OK(fcovcp_options_set_replicates(options, 200));
    ASSERT_OK(fcovcp_options_set_confidence(options, 0));
    reader = NULL;
    results = NULL;
}

static void tear_down(void) {
    fcovcp_results_destroy(results);
    fcovcp_reader_destroy(reader);
    fcovcp_options_destroy(options);
    free(samples);
}

static content new_npy(const char *shape, size_t frames) {
    content file = {0};
    put_npy_header(&file, 1, "'=f8'", 0, shape);
    put_bytes(&file, samples, frames * CHANNELS * sizeof *samples);
    return file;
}

static void open_recording(void) {
    content file = new_npy("800, 3", FRAMES);
    ASSERT_OK(open_reader(save(&file), (reading){.rate = RATE}, &reader));
}

static void check_same(fcovcp_results *expected) {
    ck_assert_uint_eq(fcovcp_results_count(results), fcovcp_results_count(expected));
    for (size_t i = 0; i < fcovcp_results_count(expected); i++) {
        const fcovcp_result *ours = fcovcp_results_at(results, i);
        const fcovcp_result *theirs = fcovcp_results_at(expected, i);
        ASSERT_OK(fcovcp_result_status(ours));
        ck_assert_str_eq(fcovcp_result_channel(ours), fcovcp_result_channel(theirs));
        ck_assert_uint_eq(fcovcp_result_epoch_count(ours), fcovcp_result_epoch_count(theirs));
        ASSERT_CLOSE(fcovcp_result_statistic(ours) / fcovcp_result_statistic(theirs), 1, 1e-12);
        ASSERT_CLOSE(fcovcp_result_p_adjusted(ours), fcovcp_result_p_adjusted(theirs), 1e-9);
    }
    fcovcp_results_destroy(expected);
}

START_TEST(groups_give_what_the_detector_gives_in_memory) {
    ASSERT_OK(fcovcp_options_set_cube_root(options, _i == 1 || _i == 4));
    ASSERT_OK(fcovcp_options_set_joint(options, _i == 2));
    if (_i >= 3) {
        ASSERT_OK(fcovcp_options_set_start(options, 5));
        ASSERT_OK(fcovcp_options_set_end(options, 33));
    }
    fcovcp_results *expected = NULL;
    ASSERT_OK(fcovcp_detect(options, samples, FCOVCP_SAMPLE_DOUBLE, FRAMES, CHANNELS, CHANNELS, 1,
                            RATE, &expected));
    open_recording();
    ASSERT_OK(fcp_analyse_within(reader, options, 2 * CHANNEL_BYTES, &results));
    check_same(expected);
}
END_TEST

START_TEST(a_long_joint_test_takes_its_bands_one_at_a_time) {
    fcovcp_options *joint = NULL;
    fcovcp_results *expected = NULL;
    ASSERT_OK(fcovcp_options_create(&joint));
    ASSERT_OK(fcovcp_options_set_joint(joint, 1));
    ASSERT_OK(fcovcp_detect(joint, samples, FCOVCP_SAMPLE_DOUBLE, FRAMES, CHANNELS, CHANNELS, 1,
                            RATE, &expected));
    open_recording();
    const char *bands[FCP_DEFAULT_BANDS];
    size_t count = 0;
    ASSERT_OK(fcp_group_bands(reader, joint, 1, bands, &count));
    ck_assert(count > 1 && count == fcovcp_results_count(expected));
    ASSERT_OK(fcp_analyse_within(reader, joint, 1, &results));
    check_same(expected);
    fcovcp_options_destroy(joint);
}
END_TEST

/* Two files of several blocks each, in C order and in Fortran order. */
START_TEST(threads_that_read_ahead_change_nothing) {
    enum {
        LONG_RATE = 4000,
        LONG_FRAMES = 70 * LONG_RATE + 123
    };
    double *values = new_normals(LONG_FRAMES * CHANNELS, 12);
    const char *paths[2];
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    for (size_t i = 0; i < CHANNELS; i++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, LONG_RATE));
    }
    for (int fortran = 0; fortran < 2; fortran++) {
        content file = {0};
        put_npy_header(&file, 1, "'=f8'", fortran, "280123, 3");
        put_bytes(&file, values, LONG_FRAMES * CHANNELS * sizeof *values);
        paths[fortran] = save(&file);
        ASSERT_OK(fcovcp_dataset_mark_gap(dataset, fortran * (double)LONG_FRAMES / LONG_RATE));
        for (size_t i = 0; i < CHANNELS; i++) {
            ASSERT_OK(fcovcp_dataset_append(dataset, i, values + i * (fortran ? LONG_FRAMES : 1),
                                            FCOVCP_SAMPLE_DOUBLE, LONG_FRAMES,
                                            fortran ? 1 : CHANNELS));
        }
    }
    fcovcp_results *expected = NULL;
    ASSERT_OK(fcovcp_detect_dataset(options, dataset, &expected));
    ASSERT_OK(fcovcp_options_set_threads(options, 1 + 2 * (size_t)_i));
    ASSERT_OK(open_reader(paths[0], (reading){.rate = LONG_RATE, .then = paths[1]}, &reader));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
    check_same(expected);
    fcovcp_dataset_destroy(dataset);
    free(values);
}
END_TEST

START_TEST(a_group_fills_its_budget) {
    open_recording();
    for (size_t room = 0; room <= CHANNELS; room++) {
        size_t count = 0;
        ASSERT_OK(fcp_group_size(reader, options, 0, (double)room * CHANNEL_BYTES + 1, &count));
        ck_assert_uint_eq(count, room > 0 ? room : 1);
    }
}
END_TEST

START_TEST(long_series_get_fewer_threads) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, samples, 25, 5));
    ck_assert_uint_eq(fcp_group_threads(dataset, 8, 1), 1);
    ck_assert_uint_eq(fcp_group_threads(dataset, 8, 2000), 3);
    ck_assert_uint_eq(fcp_group_threads(dataset, 8, 1e9), 8);
    ck_assert_uint_eq(fcp_group_threads(dataset, 0, 1e9), 0);
    fcovcp_dataset_destroy(dataset);
}
END_TEST

START_TEST(curves_and_epochs_keep_their_length) {
    fcovcp_results *expected = NULL;
    ASSERT_OK(fcovcp_detect_curves(options, samples, EPOCHS, 60, &expected));
    ASSERT_OK(fcovcp_options_set_epoch_length(options, 7));
    content file = new_npy("40, 1, 60", FRAMES);
    ASSERT_OK(open_reader(pipe_of(&file), (reading){.rate = _i ? 60 : 0}, &reader));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
    check_same(expected);
}
END_TEST

START_TEST(no_epoch_spans_a_join) {
    content first = new_npy("210, 3", 210);
    content second = new_npy("210, 3", 210);
    ASSERT_OK(open_reader(save(&first), (reading){.rate = RATE, .then = save(&second)}, &reader));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
    ck_assert_uint_eq(fcovcp_result_epoch_count(fcovcp_results_at(results, 2)), 20);
    ASSERT_CLOSE(fcovcp_result_epoch_time(fcovcp_results_at(results, 2), 10), 10.5, 1e-12);
}
END_TEST

START_TEST(nothing_is_read_after_the_end_time) {
    content file = new_npy("800, 3", FRAMES);
    reading how = {.rate = RATE, .then = save_text("1.5,2,3\n4,5,6\n7\n1,5,6\n2,8,9\n")};
    ASSERT_OK(open_reader(save(&file), how, &reader));
    ASSERT_FAILS(fcovcp_reader_analyse(reader, options, &results), FCOVCP_ERROR_FORMAT, "line 3");
    ASSERT_OK(fcovcp_options_set_end(options, EPOCHS));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
}
END_TEST

typedef struct {
    double latest;
    int calls;
    int cancel_at;
} watcher;

static int watch(void *context, double fraction) {
    watcher *seen = context;
    ck_assert(fraction >= seen->latest && fraction <= 1);
    ck_assert(seen->calls > 0 || fraction < 0.2);
    seen->latest = fraction;
    return ++seen->calls == seen->cancel_at;
}

START_TEST(progress_is_one_run_that_can_be_cancelled_anywhere) {
    watcher seen = {0};
    open_recording();
    ASSERT_OK(fcovcp_options_set_progress(options, watch, &seen));
    ASSERT_OK(fcp_analyse_within(reader, options, 1, &results));
    ASSERT_CLOSE(seen.latest, 1, 0);
    for (int call = seen.calls; call > 0; call--) {
        fcovcp_results *none = NULL;
        seen = (watcher){.cancel_at = call};
        ASSERT_FAILS(fcp_analyse_within(reader, options, 1, &none), FCOVCP_ERROR_CANCELLED, "");
        ck_assert(!none && seen.calls == call);
    }
}
END_TEST

START_TEST(with_no_answer_the_first_cause_names_the_line) {
    content file = {0};
    for (size_t i = 0; i < FRAMES; i++) {
        put_text(&file, i == 99 ? "NA,%g\n" : "%g,0\n", samples[i]);
    }
    ASSERT_OK(open_reader(save(&file), (reading){.rate = RATE, .channels = {"0"}}, &reader));
    ASSERT_FAILS(fcovcp_reader_analyse(reader, options, &results), FCOVCP_ERROR_NOT_FINITE,
                 "line 100, column 1");
    ASSERT_OK(fcovcp_options_set_missing(options, FCOVCP_MISSING_DROP));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
}
END_TEST

START_TEST(it_needs_a_rate_and_for_the_cube_root_a_file) {
    content file = new_npy("800, 3", FRAMES);
    ASSERT_OK(fcovcp_options_set_cube_root(options, 1));
    ASSERT_OK(open_reader(pipe_of(&file), (reading){.rate = _i ? RATE : 0}, &reader));
    ASSERT_FAILS(fcovcp_reader_analyse(reader, options, &results), FCOVCP_ERROR_ARGUMENT,
                 _i ? "not a pipe" : "sampling rate");
}
END_TEST

TEST_SUITE(read_analyse) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, groups_give_what_the_detector_gives_in_memory, 0, 5);
    tcase_add_test(tests, a_long_joint_test_takes_its_bands_one_at_a_time);
    tcase_add_loop_test(tests, threads_that_read_ahead_change_nothing, 0, 2);
    tcase_add_test(tests, a_group_fills_its_budget);
    tcase_add_test(tests, long_series_get_fewer_threads);
    tcase_add_loop_test(tests, curves_and_epochs_keep_their_length, 0, 2);
    tcase_add_test(tests, no_epoch_spans_a_join);
    tcase_add_test(tests, nothing_is_read_after_the_end_time);
    tcase_add_test(tests, progress_is_one_run_that_can_be_cancelled_anywhere);
    tcase_add_test(tests, with_no_answer_the_first_cause_names_the_line);
    tcase_add_loop_test(tests, it_needs_a_rate_and_for_the_cube_root_a_file, 0, 2);
}
