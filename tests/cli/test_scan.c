#include "cli/command.h"

#define DATA "\"$FCOVCP_DATA\"/recordings/"
#define SMALL "simulate --eeg --channels 4 --rate 64 --duration 300 --events 1 -o "

static size_t length_of(const json_t *object, const char *key) {
    ck_assert_msg(json_is_array(json_object_get(object, key)), "%s is not a list", key);
    return json_array_size(json_object_get(object, key));
}

static const json_t *item_of(const json_t *object, const char *key, size_t index) {
    ck_assert_uint_lt(index, length_of(object, key));
    return json_array_get(json_object_get(object, key), index);
}

/* The demo's recording, at a lower rate. */
START_TEST(each_kind_of_simulated_change_is_found) {
    static const char *const whats[] = {"power", "coupling", "shape", "power"};
    RUN("simulate --eeg --rate 64 -o eeg.npy");
    const json_t *document = RUN_JSON("scan eeg.npy --rate 64 --json");
    ck_assert_uint_eq(length_of(document, "events"), COUNT_OF(whats));
    for (size_t i = 0; i < COUNT_OF(whats); i++) {
        const json_t *event = item_of(document, "events", i);
        ASSERT_CLOSE(number_at(event, "time"), 300 * (double)(i + 1), i < 3 ? 5 : 40);
        ck_assert_str_eq(text_at(event, "kind"), i < 3 ? "step" : "gradual");
        ck_assert_str_eq(json_string_value(item_of(event, "what", 0)), whats[i]);
    }
    ck_assert_uint_gt(length_of(document, "bursts"), 5);
    ck_assert_uint_eq(length_of(document, "warnings"), 0);
}
END_TEST

START_TEST(every_output_tells_the_same_event) {
    RUN(SMALL "eeg.csv");
    const outcome *run = RUN("scan eeg.csv --report page.html");
    ASSERT_HOLDS(run->out, "1 event in 5 min of 4 channels:\n");
    ASSERT_HOLDS(run->out, "on channels ch0 and ch1");
    char *sentence = strdup(strstr(run->out, "power"));
    *strchr(sentence, '\n') = '\0';
    char *page = get_file("page.html", NULL);
    ASSERT_HOLDS(page, sentence);
    ASSERT_HOLDS(RUN("scan eeg.csv --csv")->out, sentence);
    ASSERT_HOLDS(RUN("scan - --json <eeg.csv")->out, sentence);
    ASSERT_HOLDS(RUN("scan eeg.csv --all --threads 1")->out, sentence);
    free(page);
    free(sentence);
}
END_TEST

START_TEST(the_flags_reach_the_scan_and_its_command) {
    RUN(SMALL "eeg.npy");
    const json_t *document = RUN_JSON("scan eeg.npy --rate 64 --json --min-change 30 --band theta");
    ck_assert_uint_eq(length_of(document, "events"), 0);
    ASSERT_CLOSE(number_at(json_object_get(document, "settings"), "min_change"), 30, 0);
    ck_assert_str_eq(text_at(document, "command"),
                     "fcovcp scan eeg.npy --band theta --rate 64 --min-change 30");
    ASSERT_HOLDS(RUN("scan eeg.npy --rate 64 --band 4:8 --channels 1")->out, " in 4:8 Hz\n");
    const char *halves = RUN("scan eeg.npy --rate 64 --epoch 0.5")->out;
    ck_assert(strstr(halves, ".0  power") || strstr(halves, ".5  power"));
    ASSERT_HOLDS(RUN("scan eeg.npy eeg.npy --rate 64")->err, "warning: ");
}
END_TEST

START_TEST(bad_usage_and_bad_input_are_named) {
    RUN(SMALL "eeg.npy");
    expect_failure("scan", 2, "name a file");
    expect_failure("scan eeg.npy", 2, "--rate");
    expect_failure("scan eeg.npy --rate 64 --json --csv", 2, "--csv");
    expect_failure("scan eeg.npy --rate 64 --min-change 0.5", 2, "--min-change");
    expect_failure("scan eeg.npy --rate 64 --report eeg.npy", 2, "--report");
    expect_failure("scan eeg.npy --rate 64 --span 0:20", 1, "--min-duration");
}
END_TEST

START_TEST(the_seizure_has_its_onset_and_few_events) {
    const json_t *document = RUN_JSON("scan " DATA "seizure_21ch_100Hz.npy --rate 100 --json");
    ck_assert_uint_le(length_of(document, "events"), 4);
    size_t onsets = 0;
    for (size_t i = 0; i < length_of(document, "events"); i++) {
        const json_t *event = item_of(document, "events", i);
        onsets += fabs(number_at(event, "time") - 357.5) <= 7.5 && number_at(event, "ratio") > 2;
    }
    ck_assert_uint_eq(onsets, 1);
}
END_TEST

START_TEST(two_files_give_the_closing_of_the_eyes) {
    const json_t *document = RUN_JSON("scan " DATA "S004R01.edf " DATA "S004R02.edf --json");
    ASSERT_CLOSE(number_at(item_of(document, "events", 0), "time"), 61, 2);
    ASSERT_HOLDS(text_at(item_of(document, "events", 0), "text"), "alpha");
}
END_TEST

START_TEST(spikes_are_bursts) {
    static const double rows[] = {898, 10386, 11509, 13179};
    const json_t *document = RUN_JSON("scan " DATA "eye_state.csv --rate 128 --json");
    for (size_t spike = 0; spike < COUNT_OF(rows); spike++) {
        size_t holders = 0;
        for (size_t i = 0; i < length_of(document, "bursts"); i++) {
            const json_t *burst = item_of(document, "bursts", i);
            holders += number_at(burst, "from") <= rows[spike] / 128 &&
                       number_at(burst, "to") > rows[spike] / 128;
        }
        ck_assert_uint_eq(holders, 1);
    }
}
END_TEST

TEST_SUITE(cli_scan) {
    run_commands_in(tests);
    tcase_add_test(tests, each_kind_of_simulated_change_is_found);
    tcase_add_test(tests, every_output_tells_the_same_event);
    tcase_add_test(tests, the_flags_reach_the_scan_and_its_command);
    tcase_add_test(tests, bad_usage_and_bad_input_are_named);
    if (have_data("cli_scan")) {
        tcase_add_test(tests, the_seizure_has_its_onset_and_few_events);
        tcase_add_test(tests, two_files_give_the_closing_of_the_eyes);
        tcase_add_test(tests, spikes_are_bursts);
    }
}
