#include "io/read/fixture.h"

#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

static const char TABLE[] = "Fc5.,EEG Cz,0\nuV,uV,uV\n1.5,9,4\n2.5,3,8\n";

START_TEST(channels_are_selected_by_label_then_by_number) {
    const char *path = save_text(TABLE);
    recording got = load(path, (reading){.channels = {"0", "1", "FC5"}});
    ck_assert(got.samples[0][0] == 4 && got.samples[1][0] == 9 && got.samples[2][0] == 1.5);
    unload(&got);
    ASSERT_FAILS(try_to_load(path, (reading){.channels = {"3"}}), FCOVCP_ERROR_ARGUMENT,
                 "no channel \"3\"; channels 0 to 2 are \"Fc5.\", \"EEG Cz\", \"0\"");
    ASSERT_FAILS(try_to_load(path, (reading){.channels = {"cz", "1"}}), FCOVCP_ERROR_ARGUMENT,
                 "\"EEG Cz\" is selected twice");
}
END_TEST

START_TEST(joined_files_share_their_selected_channels) {
    reading how = {.rate = 4, .channels = {"EEG Cz"}, .then = save_text("EEG Cz\n6.5\n")};
    recording got = load(save_text(TABLE), how);
    ck_assert(got.counts[0] == 3 && got.samples[0][2] == 6.5);
    ck_assert(got.gaps == 1 && got.gap_times[0] == 0.5);
    unload(&got);
}
END_TEST

static const char *const MISFITS[][2] = {
    {"Fc5.,EEG Cz\n1.5,2\n", "it has 2 channels, but "},
    {"Fc5.,Pz,0\n1.5,2,1\n", "channel 1 is \"Pz\""},
    {"Fc5.,EEG Cz,0\nuV,mV,uV\n1.5,2,1\n", "channel \"EEG Cz\" is in mV"},
    {"# rate=5\nFc5.,EEG Cz,0\n1.5,2,1\n", "channel \"Fc5.\" has 5 Hz"},
};

START_TEST(a_file_that_does_not_fit_says_how) {
    ASSERT_FAILS(try_to_load(save_text(TABLE), (reading){.then = save_text(MISFITS[_i][0])}),
                 FCOVCP_ERROR_FORMAT, MISFITS[_i][1]);
}
END_TEST

static void send_text(int writer, const char *text) {
    ck_assert_int_eq(write(writer, text, strlen(text)), (ssize_t)strlen(text));
}

static void check_next_block(fcovcp_reader *reader, size_t frames, double last) {
    size_t count = 0;
    ASSERT_OK(fcovcp_reader_next(reader));
    const double *block = fcovcp_reader_samples(reader, 0, &count);
    ck_assert_uint_eq(count, frames);
    ASSERT_CLOSE(block[2 * frames - 1], last, 0);
}

/* The writer stays open, so waiting for more than has been sent would hang. */
START_TEST(lines_of_a_pipe_come_as_they_arrive) {
    int writer = 0;
    const char *path = open_pipe(&writer);
    for (int i = 0; i < 8; i++) {
        send_text(writer, "5.5,1\r\n2.5,30\r\n");
    }
    fcovcp_reader *reader = NULL;
    ASSERT_OK(open_reader(path, (reading){.rate = 8}, &reader));
    check_next_block(reader, 16, 30);
    send_text(writer, "1,4\r");
    check_next_block(reader, 1, 4);
    send_text(writer, "\n1,5\n1,");
    check_next_block(reader, 1, 5);
    send_text(writer, "6\n");
    check_next_block(reader, 1, 6);
    ASSERT_CLOSE(fcovcp_reader_time(reader), 18.0 / 8, 0);
    ASSERT_FAILS(fcovcp_reader_rewind(reader), FCOVCP_ERROR_STATE, "standard input: a pipe");
    fcovcp_reader_destroy(reader);
}
END_TEST

#ifndef _WIN32
static void ignore_signal(int number) {
    (void)number;
}

START_TEST(a_signal_ends_the_wait_and_loses_nothing) {
    int writer = 0;
    fcovcp_reader *reader = NULL;
    ASSERT_OK(open_reader(open_pipe(&writer),
                          (reading){.raw_type = FCOVCP_SAMPLE_INT16, .raw_channels = 2}, &reader));
    send_text(writer, "\1\1\2");
    struct sigaction action = {.sa_handler = ignore_signal};
    struct itimerval ticks = {{0, 10000}, {0, 10000}};
    ck_assert(sigaction(SIGALRM, &action, NULL) == 0 && setitimer(ITIMER_REAL, &ticks, NULL) == 0);
    fcovcp_status status = fcovcp_reader_next(reader);
    ck_assert_int_eq(setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL), 0);
    ASSERT_FAILS(status, FCOVCP_ERROR_CANCELLED, "signal");
    send_text(writer, "\2");
    check_next_block(reader, 1, 0x202);
    fcovcp_reader_destroy(reader);
}
END_TEST
#endif

START_TEST(a_failure_stands_until_a_rewind) {
    fcovcp_reader *reader = NULL;
    ASSERT_OK(open_reader(save_text("1.5,2\n3,4\n5\n7,8\n9,1\n"), (reading){0}, &reader));
    for (int i = 0; i < 3; i++) {
        ASSERT_FAILS(fcovcp_reader_next(reader), FCOVCP_ERROR_FORMAT, "line 3");
        ck_assert_ptr_null(fcovcp_reader_samples(reader, 0, NULL));
        ASSERT_OK(i == 1 ? fcovcp_reader_rewind(reader) : FCOVCP_OK);
    }
    fcovcp_reader_destroy(reader);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    ASSERT_FAILS(try_to_load("/no/such\xE9", (reading){0}), FCOVCP_ERROR_FILE,
                 "/no/such\u00E9: cannot be read");
    ASSERT_FAILS(try_to_load(NULL, (reading){0}), FCOVCP_ERROR_ARGUMENT, "path 0 is NULL");
    fcovcp_reader_options *options = NULL;
    ASSERT_OK(fcovcp_reader_options_create(&options));
    ASSERT_FAILS(fcovcp_reader_options_set_rate(options, NAN), FCOVCP_ERROR_ARGUMENT, "NaN");
    ASSERT_FAILS(fcovcp_reader_options_set_raw(options, (fcovcp_sample_type)4, 1),
                 FCOVCP_ERROR_ARGUMENT, "sample type");
    ASSERT_FAILS(fcovcp_reader_options_set_raw(options, FCOVCP_SAMPLE_FLOAT, SIZE_MAX),
                 FCOVCP_ERROR_TOO_LARGE, "limit");
    fcovcp_reader_options_destroy(options);
    ck_assert(!fcovcp_reader_label(NULL, 0) && !fcovcp_reader_note(NULL, 0));
    ck_assert(!fcovcp_reader_annotation_text(NULL, 0) && fcovcp_reader_fraction(NULL) == 0);
}
END_TEST

TEST_SUITE(reader) {
    tcase_add_test(tests, channels_are_selected_by_label_then_by_number);
    tcase_add_test(tests, joined_files_share_their_selected_channels);
    tcase_add_loop_test(tests, a_file_that_does_not_fit_says_how, 0, COUNT_OF(MISFITS));
    tcase_add_test(tests, lines_of_a_pipe_come_as_they_arrive);
#ifndef _WIN32
    tcase_add_test(tests, a_signal_ends_the_wait_and_loses_nothing);
#endif
    tcase_add_test(tests, a_failure_stands_until_a_rewind);
    tcase_add_test(tests, bad_arguments_are_refused);
}
