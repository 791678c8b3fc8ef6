/* The reader and the command against the real liblsl, with sender.c at the other end. */
#include "cli/command.h"
#include "lsl/confined.h"

#include <fcovcp/io.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

enum {
    RATE = 50,
    SECONDS = 200,
    CHANGE = 150
};

/* The first two columns are signals, of which the second gets louder. */
static double *new_recording(void) {
    double *samples = new_normals((size_t)2 * RATE * SECONDS, 1);
    FILE *file = fopen("a.csv", "w");
    ck_assert_ptr_nonnull(file);
    (void)fprintf(file, "Fz,C<3\n");
    for (size_t i = 0; i < (size_t)RATE * SECONDS; i++) {
        samples[2 * i + 1] *= i < (size_t)CHANGE * RATE ? 1 : 4;
        (void)fprintf(file, "%.17g,%.17g\n", samples[2 * i], samples[2 * i + 1]);
    }
    ck_assert_int_eq(fclose(file), 0);
    return samples;
}

/* Check ends it with the test. */
static pid_t start_sender(const char *arguments) {
    const pid_t process = fork();
    if (process == 0) {
        execl("/bin/sh", "sh", "-c", "exec \"$0\" $1", getenv("FCOVCP_LSL_SENDER"), arguments,
              (char *)NULL);
        _exit(127);
    }
    ck_assert_int_gt(process, 0);
    return process;
}

/* Until the command says that its sender has stopped, which is after it has read all. */
static void await_silence(void) {
    int is_told = 0;
    for (int tries = 0; !is_told; tries++) {
        ck_assert_int_lt(tries, 600);
        nanosleep(&(struct timespec){0, 100000000}, NULL);
        char *text = get_file(".err", NULL);
        is_told = strstr(text, "has stopped at") != NULL;
        free(text);
    }
}

static size_t count_notes(const fcovcp_reader *reader, const char *words) {
    size_t count = 0;
    for (size_t i = 0; i < fcovcp_reader_note_count(reader); i++) {
        count += strstr(fcovcp_reader_note(reader, i), words) != NULL;
    }
    return count;
}

/* Five seconds drop out. Then the sender crashes, or hangs, and another takes over. */
START_TEST(samples_labels_and_gaps_arrive_as_sent) {
    double *samples = new_recording();
    const pid_t first = start_sender("amp one a.csv 50 0:40 45:60");
    fcovcp_reader *reader = NULL;
    ASSERT_OK(fcovcp_reader_create_lsl(NULL, "amp", 30, 30, &reader));
    ck_assert_uint_eq(fcovcp_reader_channel_count(reader), 2);
    ck_assert_str_eq(fcovcp_reader_label(reader, 1), "C<3");
    ck_assert_str_eq(fcovcp_reader_unit(reader, 1), "microvolts");
    ck_assert(fcovcp_reader_rate(reader, 1) == RATE);
    size_t gaps = 0;
    size_t wrong = 0;
    for (size_t frame = 0; frame < (size_t)120 * RATE;) {
        if (frame == (size_t)60 * RATE) {
            ck_assert_int_eq(kill(first, _i == 0 ? SIGKILL : SIGSTOP), 0);
            start_sender("amp two a.csv 50 100:120");
        }
        ASSERT_OK(fcovcp_reader_next(reader));
        ck_assert(!fcovcp_reader_at_end(reader));
        if (fcovcp_reader_after_gap(reader)) {
            ck_assert_uint_eq(frame, (size_t)(gaps == 0 ? 40 : 60) * RATE);
            frame = (size_t)(gaps++ == 0 ? 45 : 100) * RATE;
        }
        ASSERT_CLOSE(fcovcp_reader_time(reader), (double)frame / RATE, 0.025);
        size_t count = 0;
        const double *block = fcovcp_reader_samples(reader, 1, &count);
        for (size_t j = 0; j < count; j++) {
            wrong += block[j] != samples[2 * frame++ + 1];
        }
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(gaps, 2);
    ck_assert_uint_eq(count_notes(reader, "before sample 2000"), 1);
    ck_assert_uint_eq(count_notes(reader, "has stopped at"), 1);
    ck_assert_uint_eq(count_notes(reader, "is back at"), 1);
    ck_assert_uint_eq(count_notes(reader, "time stamps show"), 0);
    fcovcp_reader_destroy(reader);
    free(samples);
}
END_TEST

START_TEST(the_command_gives_the_alarm_of_the_file) {
    free(new_recording());
    char *expected = strdup(RUN("monitor a.csv --rate 50 --band theta --json")->out);
    ASSERT_HOLDS(expected, "\"change\": 150");
    start_sender("amp serial7 a.csv -50 0:200");
    const outcome *run = RUN("monitor --lsl serial7 --rate 50 --band theta --json --wait 3");
    ck_assert_str_eq(run->out, expected);
    ASSERT_HOLDS(run->err, "nothing has come for 3 s");
    free(expected);
}
END_TEST

START_TEST(what_cannot_be_read_is_named) {
    free(new_recording());
    start_sender("twin a a.csv 50 0:1");
    start_sender("twin b a.csv -50 0:1");
    start_sender("marks c a.csv 0 0:1");
    expect_failure("monitor --lsl marks", 1, "sends text");
    expect_failure("monitor --lsl nobody --wait 1", 1, "\"marks\"");
    expect_failure("monitor --lsl twin --wait 1", 2, "\"a\"");
    expect_failure("monitor --lsl b", 2, "--rate");
}
END_TEST

/* Runs the command on a sender that is replaced once it has said all. */
static const outcome *run_across_restart(const char *flags, const char *first, const char *second) {
    const pid_t sender = start_sender(first);
    const pid_t process = start_command(flags, -1, -1);
    await_silence();
    ck_assert_int_eq(kill(sender, SIGKILL), 0);
    start_sender(second);
    return finish_command(process);
}

START_TEST(a_sender_must_come_back_with_the_same_channels) {
    free(new_recording());
    const outcome *run =
        run_across_restart("monitor --lsl amp", "amp a a.csv 50 0:5", "amp a a.csv 100 0:5");
    ck_assert_int_eq(run->status, 1);
    ASSERT_HOLDS(run->err, "2 channels at 100 Hz, after 2 at 50 Hz");
}
END_TEST

START_TEST(ctrl_c_ends_the_wait_for_a_sender) {
    free(new_recording());
    start_sender("amp a a.csv 50 0:40");
    const pid_t process = start_command("monitor --lsl amp --rate 53", -1, -1);
    await_silence();
    ck_assert_int_eq(kill(process, SIGINT), 0);
    const outcome *run = finish_command(process);
    ck_assert_int_eq(run->status, 128 + SIGINT);
    ASSERT_HOLDS(run->err, "taken to have 53 Hz, but its time stamps show");
}
END_TEST

START_TEST(the_seizure_is_found_across_a_dropout_and_a_restart) {
    ck_assert_int_eq(symlink(data_path("recordings/seizure_21ch_100Hz.npy"), "s.npy"), 0);
    const outcome *run = expect_success(
        run_across_restart("monitor --lsl eeg --band theta --train 200 --span :410 --json",
                           "eeg a s.npy 100 0:150 155:250", "eeg a s.npy 100 270:420"));
    ASSERT_HOLDS(run->err, "before sample 15000");
    ASSERT_HOLDS(run->err, "is back at");
    size_t timely = 0;
    for (char *line = strtok(run->out, "\n"); line; line = strtok(NULL, "\n")) {
        json_t *alarm = parse_json(line);
        ck_assert_double_gt(number_at(alarm, "alarm"), 350);
        timely += number_at(alarm, "alarm") < 380;
        json_decref(alarm);
    }
    ck_assert_uint_ge(timely, 18);
}
END_TEST

START_TEST(the_continuous_monitor_watches_across_a_restart) {
    free(new_recording());
    const outcome *run = expect_success(
        run_across_restart("monitor --lsl amp --continuous --false-alarms 0.1 --span :190 --json",
                           "amp a a.csv 50 0:80", "amp a a.csv 50 90:200"));
    ck_assert_uint_eq(count_words(run->out, "\n"), 1);
    const json_t *alarm = json_of(run);
    ASSERT_CLOSE(number_at(alarm, "change"), CHANGE, 1.5);
    ASSERT_CLOSE(number_at(alarm, "alarm"), CHANGE + 8, 7);
    const json_t *channels = json_object_get(alarm, "channels");
    ck_assert_uint_eq(json_array_size(channels), 1);
    ck_assert_str_eq(json_string_value(json_array_get(channels, 0)), "C<3");
}
END_TEST

TEST_SUITE(lsl) {
    require_confinement();
    run_commands_in(tests);
    tcase_add_loop_test(tests, samples_labels_and_gaps_arrive_as_sent, 0, 2);
    tcase_add_test(tests, the_command_gives_the_alarm_of_the_file);
    tcase_add_test(tests, what_cannot_be_read_is_named);
    tcase_add_test(tests, a_sender_must_come_back_with_the_same_channels);
    tcase_add_test(tests, ctrl_c_ends_the_wait_for_a_sender);
    tcase_add_test(tests, the_continuous_monitor_watches_across_a_restart);
    if (have_data("lsl")) {
        tcase_add_test(tests, the_seizure_is_found_across_a_dropout_and_a_restart);
    }
}
