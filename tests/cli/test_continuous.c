#include "cli/command.h"

#include <fcovcp/eegsim.h>

#define RAW "monitor --continuous --raw float64:4 --rate 64 --false-alarms 0.1 "

enum {
    CHANNELS = 4,
    RATE = 64,
    SECONDS = 400,
    BURST = 100,
    CHANGE = 200,
    LEAD_OFF = 300,
    LEAD_ON = 340
};

/* A burst, a rise on two channels, and then a lead that is off for a while. */
static void write_recording(void) {
    static double frames[SECONDS * RATE][CHANNELS];
    fcovcp_eegsim *sim = NULL;
    ASSERT_OK(fcovcp_eegsim_create(CHANNELS, RATE, 1, &sim));
    ASSERT_OK(fcovcp_eegsim_set_artefacts(sim, 0));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, BURST, 0, 0, RATE, 0, CHANNELS, 400));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, BURST + 1, 0, 0, RATE, 0, CHANNELS, 1.0 / 400));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, CHANGE, 0, 15, 29, 0, 2, 8));
    ASSERT_OK(fcovcp_eegsim_read(sim, COUNT_OF(frames), *frames));
    fcovcp_eegsim_destroy(sim);
    for (size_t i = (size_t)LEAD_OFF * RATE; i < (size_t)LEAD_ON * RATE; i++) {
        frames[i][3] = 0;
    }
    FILE *file = fopen("eeg.raw", "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(frames, sizeof frames, 1, file), 1);
    ck_assert_int_eq(fclose(file), 0);
}

static const char *first_of(const json_t *object, const char *key) {
    return json_string_value(json_array_get(json_object_get(object, key), 0));
}

START_TEST(only_the_alarm_is_on_standard_output) {
    write_recording();
    const outcome *run = RUN(RAW "--json - <eeg.raw");
    ck_assert_uint_eq(count_words(run->out, "\n"), 1);
    const json_t *alarm = json_of(run);
    ASSERT_CLOSE(number_at(alarm, "alarm"), CHANGE + 8, 7);
    ASSERT_CLOSE(number_at(alarm, "change"), CHANGE, 2);
    ASSERT_CLOSE(log(number_at(alarm, "ratio")), log(8), 0.6);
    ck_assert_str_eq(first_of(alarm, "what"), "power");
    ck_assert_str_eq(first_of(alarm, "bands"), "beta");
    ck_assert_str_eq(first_of(alarm, "channels"), "0");
    ASSERT_HOLDS(run->err, "  burst of ");
    ASSERT_HOLDS(run->err, "5:00  channel 3 went flat or missing\n");
    ASSERT_HOLDS(run->err, "5:40  channel 3 came back\n");
    ASSERT_HOLDS(run->err, "alarms: 1\n");

    run = RUN(RAW "eeg.raw");
    ASSERT_HOLDS(run->out, "  alarm: since 3:");
    ASSERT_HOLDS(run->out, " in beta, on channels 0 and 1");
    ck_assert_str_eq(RUN(RAW "eeg.raw --min-change 50")->out, "");
}
END_TEST

START_TEST(all_gives_each_kind_its_line) {
    write_recording();
    const outcome *run = RUN(RAW "eeg.raw --json --all");
    ck_assert_uint_eq(count_words(run->out, "\"alarm\""), 1);
    ck_assert_uint_eq(count_words(run->out, "\"kind\""), count_words(run->out, "\n"));
    ASSERT_HOLDS(run->out, "\"kind\": \"burst\"");
    ASSERT_HOLDS(run->out, "{\"time\": 300.0, \"kind\": \"lead_off\", \"channels\": [\"3\"]");
    ASSERT_HOLDS(run->out, "{\"time\": 340.0, \"kind\": \"lead_on\", \"channels\": [\"3\"]");
    ck_assert_ptr_null(strstr(run->err, "burst"));
}
END_TEST

START_TEST(flags_of_the_other_mode_and_short_input_are_refused) {
    write_recording();
    expect_failure(RAW "eeg.raw --horizon 50", 2, "--horizon");
    expect_failure(RAW "eeg.raw --alpha 0.1", 2, "--alpha has no effect");
    expect_failure(RAW "eeg.raw --false-alarms 0", 2, "--false-alarms");
    expect_failure("monitor eeg.raw --all", 2, "--all needs --continuous");
    expect_failure(RAW "eeg.raw --span 10:30", 1, "after 20 epochs, while the monitor was still");
    expect_failure("monitor --raw float64:4 --rate 64 eeg.raw --span :20", 1, "after 20 epochs");
}
END_TEST

START_TEST(the_seizure_raises_an_alarm_in_time) {
    const outcome *run = RUN("monitor --continuous --json --rate 100 "
                             "\"$FCOVCP_DATA\"/recordings/seizure_21ch_100Hz.npy");
    size_t early = 0;
    size_t timely = 0;
    for (const char *line = run->out; *line; line = strchr(line, '\n') + 1) {
        const double time = strtod(line + strlen("{\"alarm\":"), NULL);
        early += time < 350;
        timely += time >= 350 && time <= 365;
    }
    ck_assert_uint_le(early, 1);
    ck_assert_uint_eq(timely, 1);
}
END_TEST

TEST_SUITE(cli_continuous) {
    run_commands_in(tests);
    tcase_add_test(tests, only_the_alarm_is_on_standard_output);
    tcase_add_test(tests, all_gives_each_kind_its_line);
    tcase_add_test(tests, flags_of_the_other_mode_and_short_input_are_refused);
    if (have_data("cli_continuous")) {
        tcase_add_test(tests, the_seizure_raises_an_alarm_in_time);
    }
}
