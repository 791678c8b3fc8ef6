#include "cli/command.h"

#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    RATE = 16,
    CHANGE = 80,
    EPOCHS = 120,
    FRAMES = EPOCHS * RATE
};

#define FLAGS "--rate 16 --band 1:2 --train 60 --alpha 0.01"

/* Three channels: one that stays as it is, one that gets louder, and a dead one. */
static double *new_frames(void) {
    double *frames = new_normals((size_t)3 * FRAMES, 1);
    for (size_t i = 0; i < FRAMES; i++) {
        frames[3 * i + 1] *= i < (size_t)CHANGE * RATE ? 1 : 5;
        frames[3 * i + 2] = 0;
    }
    return frames;
}

static void write_lines(FILE *stream) {
    double *frames = new_frames();
    (void)fprintf(stream, "Fz,C\\z,Pz\n");
    for (size_t i = 0; i < FRAMES; i++) {
        (void)fprintf(stream, "%.17g,%.17g,%g\n", frames[3 * i], frames[3 * i + 1],
                      frames[3 * i + 2]);
    }
    free(frames);
}

static void write_frames(FILE *stream) {
    double *frames = new_frames();
    ck_assert_uint_eq(fwrite(frames, 3 * sizeof *frames, FRAMES, stream), FRAMES);
    free(frames);
}

static void save(const char *path, void (*write_content)(FILE *stream)) {
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    write_content(file);
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(an_alarm_is_a_line_of_json_or_a_sentence) {
    save("a.csv", write_lines);
    const outcome *run = RUN("monitor a.csv " FLAGS " --span 10: --json");
    ASSERT_HOLDS(run->err, "the input ended within the horizon; alarms: 1");
    ASSERT_HOLDS(run->err, "channel Pz, band 1:2 is not watched");
    ck_assert_uint_eq(count_words(run->err, "such epochs are skipped"), 1);
    const json_t *alarm = json_of(run);
    ck_assert_str_eq(text_at(alarm, "channel"), "C\\z");
    ck_assert_str_eq(text_at(alarm, "band"), "1:2");
    ASSERT_CLOSE(number_at(alarm, "alarm"), CHANGE + 8, 7);
    ASSERT_CLOSE(number_at(alarm, "change"), CHANGE, 2);
    ASSERT_CLOSE(number_at(alarm, "alarm_epoch"), number_at(alarm, "alarm") - 1, 0);
    ASSERT_CLOSE(number_at(alarm, "change_epoch"), number_at(alarm, "change"), 0);
    char sentence[128];
    (void)snprintf(sentence, sizeof sentence,
                   "alarm at %g s: channel C\\z, band 1:2, changed at about %g s\n",
                   number_at(alarm, "alarm"), number_at(alarm, "change"));
    ck_assert_str_eq(RUN("monitor a.csv " FLAGS " --span 10:")->out, sentence);
}
END_TEST

static int alarm_appears(const char *path) {
    int found = 0;
    for (int tries = 0; tries < 6000 && !found; tries++) {
        nanosleep(&(struct timespec){0, 10000000}, NULL);
        char *text = get_file(path, NULL);
        found = strstr(text, "s\n") != NULL;
        free(text);
    }
    return found;
}

START_TEST(an_alarm_comes_while_the_pipe_is_still_open) {
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(fcntl(ends[1], F_SETFD, FD_CLOEXEC), 0);
    put_file("alarms", "");
    const pid_t process = start_command(_i ? "monitor - " FLAGS " --raw float64:3 >alarms"
                                           : "monitor - " FLAGS " >alarms",
                                        ends[0], -1);
    close(ends[0]);
    FILE *input = fdopen(ends[1], "wb");
    (_i ? write_frames : write_lines)(input);
    ck_assert_int_eq(fflush(input), 0);
    ck_assert(alarm_appears("alarms"));
    ck_assert_int_eq(fclose(input), 0);
    expect_success(finish_command(process));
}
END_TEST

START_TEST(the_horizon_ends_the_run_unless_it_retrains) {
    save("a.csv", write_lines);
    const outcome *run = RUN("monitor a.csv " FLAGS " --horizon 15");
    ck_assert_str_eq(run->out, "");
    ASSERT_HOLDS(run->err, "the horizon ended after epoch 74; alarms: 0");
    run = RUN("monitor a.csv " FLAGS " --horizon 15 --retrain");
    ASSERT_HOLDS(run->err, "the horizon ended after epoch 89; alarms: 1");
    ck_assert_uint_eq(count_words(run->out, "alarm at"), 1);
}
END_TEST

START_TEST(joined_files_keep_their_times) {
    save("a.csv", write_lines);
    /* Each file holds 68 epochs of 1.75 s, and a rest of 1 s. */
    const json_t *alarm =
        RUN_JSON("monitor a.csv a.csv " FLAGS " --epoch 1.75 --span 120: --train 30 --json");
    ASSERT_CLOSE(number_at(alarm, "change"), EPOCHS + CHANGE, 4);
    ASSERT_CLOSE(number_at(alarm, "change"),
                 EPOCHS + 1.75 * (number_at(alarm, "change_epoch") - 68), 0);
}
END_TEST

START_TEST(curves_are_watched_whole) {
    save("a.raw", write_frames);
    const json_t *alarm = RUN_JSON("monitor a.raw --raw float64:3 --curves --train 1000 --json");
    ck_assert_str_eq(text_at(alarm, "band"), "full");
    ASSERT_CLOSE(number_at(alarm, "change"), CHANGE * RATE, 5);
}
END_TEST

START_TEST(what_cannot_be_watched_is_named) {
    save("a.csv", write_lines);
    expect_failure("monitor a.csv --rate 16 --train 500", 1, "ended after 120 epochs");
    expect_failure("monitor a.csv --rate 16 --train 5", 2, "at least 20");
    expect_failure("monitor a.csv --rate 16 --channels Pz", 1, "channel Pz");
    expect_failure("monitor a.csv --rate 16 --outliers drop", 2, "cap them");
    expect_failure("monitor a.csv --rate 16 --band gamma", 1, "gamma");
    expect_failure("monitor a.csv", 2, "rate");
    expect_failure("monitor a.csv --lsl amp", 2, "in place of a file");
    expect_failure("monitor a.csv --rate 16 --wait 3", 2, "--lsl");
}
END_TEST

START_TEST(the_seizure_raises_alarms_within_half_a_minute) {
    const outcome *run = RUN("monitor '%s' --rate 100 --band 4:8 --train 200 --horizon 300 "
                             "--adjust none --json",
                             data_path("recordings/seizure_21ch_100Hz.npy"));
    size_t early = 0;
    size_t timely = 0;
    for (char *line = strtok(run->out, "\n"); line; line = strtok(NULL, "\n")) {
        json_t *alarm = parse_json(line);
        const double time = number_at(alarm, "alarm");
        early += time < 350;
        timely += time >= 350 && time <= 380;
        json_decref(alarm);
    }
    ck_assert_uint_le(early, 2);
    ck_assert_uint_ge(timely, 18);
}
END_TEST

START_TEST(neither_retraining_nor_the_cap_hides_the_seizure) {
    const char *const flags[] = {"--horizon 250 --retrain", "--outliers cap",
                                 "--horizon 250 --retrain --outliers cap",
                                 "--train 200 --band theta --outliers cap"};
    const outcome *run = RUN("monitor '%s' --rate 100 --json %s",
                             data_path("recordings/seizure_21ch_100Hz.npy"), flags[_i]);
    char timely[21] = {0};
    size_t channels = 0;
    for (char *line = strtok(run->out, "\n"); line; line = strtok(NULL, "\n")) {
        json_t *alarm = parse_json(line);
        const size_t channel = strtoul(text_at(alarm, "channel"), NULL, 10);
        if (fabs(number_at(alarm, "alarm") - 375) <= 25 && !timely[channel]) {
            timely[channel] = 1;
            channels++;
        }
        json_decref(alarm);
    }
    ck_assert_uint_ge(channels, 15);
}
END_TEST

START_TEST(of_mixed_rates_the_main_one_is_watched) {
    const char *path = data_path("formats/short_psg.edf");
    const outcome *run = run_command("monitor '%s' --channels 0,3", path);
    ck_assert_int_eq(run->status, 2);
    ASSERT_HOLDS(run->err, "channels of one rate");
    run = run_command("monitor '%s' --train 60 --band alpha", path);
    ck_assert_int_eq(run->status, 0);
    ASSERT_HOLDS(run->err, "the 3 of 6 that have 100 Hz");
}
END_TEST

TEST_SUITE(cli_monitor) {
    run_commands_in(tests);
    tcase_add_test(tests, an_alarm_is_a_line_of_json_or_a_sentence);
    tcase_add_loop_test(tests, an_alarm_comes_while_the_pipe_is_still_open, 0, 2);
    tcase_add_test(tests, the_horizon_ends_the_run_unless_it_retrains);
    tcase_add_test(tests, joined_files_keep_their_times);
    tcase_add_test(tests, curves_are_watched_whole);
    tcase_add_test(tests, what_cannot_be_watched_is_named);
    if (have_data("cli_monitor")) {
        tcase_add_test(tests, the_seizure_raises_alarms_within_half_a_minute);
        tcase_add_loop_test(tests, neither_retraining_nor_the_cap_hides_the_seizure, 0, 4);
        tcase_add_test(tests, of_mixed_rates_the_main_one_is_watched);
    }
}
