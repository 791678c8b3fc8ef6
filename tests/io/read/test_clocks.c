#include "io/read/fixture.h"

enum {
    ROWS = 1000,
    GAP_ROW = 600
};

/* Writes the columns that come before the signal in the row of `sample`. */
typedef void (*clock_writer)(content *file, int sample);

static void put_seconds(content *file, int sample) {
    put_text(file, "%.3f,", 5 + sample / 256.0);
}

static void put_bonn_seconds(content *file, int sample) {
    put_text(file, "%.6f,", sample / 173.61);
}

static void put_beating_seconds(content *file, int sample) {
    put_text(file, "%.3f,", sample / 980.0);
}

static void put_milliseconds(content *file, int sample) {
    put_text(file, "%d,", 4 * sample);
}

static void put_unix_microseconds(content *file, int sample) {
    put_text(file, "%.0f,", 1.7e15 + 4000.0 * sample);
}

static void put_time_of_day(content *file, int sample) {
    int ms = (86399000 + 4 * sample) % 86400000;
    put_text(file, "%02d:%02d:%06.3f,", ms / 3600000, ms / 60000 % 60, ms % 60000 / 1000.0);
}

static void put_counter(content *file, int sample) {
    put_text(file, "%d,", sample % 256);
}

static void put_row_and_seconds(content *file, int sample) {
    put_text(file, "%d,", sample < GAP_ROW ? sample : sample % 7 + 5000);
    put_seconds(file, sample);
}

/* Three samples arrive together, and once the computer is 40 ms late. */
static void put_arrival(content *file, int sample) {
    int burst = sample > 300 && sample < 312 ? 104 : sample / 3;
    put_text(file, "%.0f,", 1.6e12 + 12.0 * burst);
}

/* Packets of 20 rows are stamped up to 30 ms late, and the one after the gap is on time. */
static void put_late_packets(content *file, int sample) {
    int packet = sample / 20;
    put_text(file, "%.3f,", 1.7e9 + sample / 250.0 + packet * packet % 45 % 31 / 1000.0);
}

/* A quarter of a second comes at once, and is stamped as it is written. */
static void put_bursts(content *file, int sample) {
    put_text(file, "%.6f,", 1.7e9 + floor(sample / 60.0) * 0.24 + sample % 60 * 1e-5);
}

static const struct {
    const char *header;
    clock_writer put_clock;
    double given_rate;
    double rate;
    int lost;
} CLOCKS[] = {
    {"time,T3\n", put_seconds, 0, 256, 1},
    {"", put_seconds, 0, 256, 300},
    {"time,T3\n", put_beating_seconds, 980, 980, 380},
    {"Interval=,0.004 s\nChannelTitle=,T3\nRange=,2 V\n", put_seconds, 0, 256, 50},
    {"\u6642\u9593,T3\n", put_bonn_seconds, 0, 173.61, 50},
    {"Time (ms),T3\n", put_milliseconds, 0, 250, 50},
    {"t,T3\nms,uV\n", put_milliseconds, 0, 250, 50},
    {"time,T3\n", put_milliseconds, 250, 250, 50},
    {"time,T3\n", put_milliseconds, 0, 0, 50},
    {"time,T3\n", put_seconds, 512, 512, 256},
    {"", put_unix_microseconds, 0, 250, 50},
    {"clock,T3\n", put_time_of_day, 0, 250, 50},
    {"# Sampling rate: 0.25 kHz\n,T3\n", put_counter, 0, 250, 2},
    {"fs,100\nSample,T3\n", put_counter, 0, 100, 2},
    {"row,time,T3\n", put_row_and_seconds, 0, 256, 50},
    {"Timestamp,T3\n", put_arrival, 250, 250, 300},
    {"Timestamp,T3\n", put_late_packets, 0, 250, 300},
    {"", put_bursts, 250, 250, 300},
};

START_TEST(a_clock_gives_the_rate_and_the_gaps_and_is_no_signal) {
    content file = {0};
    put_text(&file, "%s", CLOCKS[_i].header);
    for (int row = 0; row < ROWS; row++) {
        CLOCKS[_i].put_clock(&file, row < GAP_ROW ? row : row + CLOCKS[_i].lost);
        put_text(&file, "%d.5\n", row * 37 % 101);
    }
    recording got = load(save(&file), (reading){.rate = CLOCKS[_i].given_rate});
    ck_assert_uint_eq(got.channels, 1);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 0), *CLOCKS[_i].header ? "T3" : "0");
    ck_assert_uint_eq(got.counts[0], ROWS);
    ASSERT_CLOSE(got.samples[0][GAP_ROW], GAP_ROW * 37 % 101 + 0.5, 0);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), CLOCKS[_i].rate, 0);
    ck_assert_uint_eq(got.gaps, 1);
    ck_assert_uint_eq(got.gap_samples[0], GAP_ROW);
    ASSERT_CLOSE(got.gap_times[0] * fmax(CLOCKS[_i].rate, 1), GAP_ROW + CLOCKS[_i].lost, 0.25);
    unload(&got);
}
END_TEST

START_TEST(openbci_keeps_its_eeg_and_labels_stay_aside) {
    static const char *const HEADERS[] = {
        "%OpenBCI Raw EEG Data\n%Number of channels = 1\n%Sample Rate = 250.0 Hz\n",
        "%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\n"
        "Sample Index, EXG Channel 0, Accel Channel 0, Other, Timestamp\n"};
    content file = {0};
    put_text(&file, "%s", HEADERS[_i]);
    for (int row = 0; row < ROWS; row++) {
        put_text(&file, "%d, %d.25, 0.0%d, %d, ", row % 256, row * 37 % 101, row % 7, row > 400);
        put_arrival(&file, row);
        put_text(&file, "\n");
    }
    recording got = load(save(&file), (reading){0});
    ck_assert(got.channels == 1 && got.gaps == 0 && got.samples[0][1] == 37.25);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), 250, 0);
    unload(&got);
}
END_TEST

START_TEST(only_a_column_of_classes_is_set_aside) {
    content file = {0};
    put_text(&file, "wave,T3,flat,eyes\n");
    for (int row = 0; row < 100; row++) {
        put_text(&file, "%.4f,%g,0,%d\n", sin(row / 200.0), row * row / 8.0, row > 60);
    }
    const char *path = save(&file);
    recording got = load(path, (reading){0});
    ck_assert(got.channels == 3 && has_note(got.reader, "unless selected: \"eyes\""));
    unload(&got);
    got = load(path, (reading){.channels = {"eyes"}});
    ck_assert(got.samples[0][60] == 0 && got.samples[0][61] == 1);
    unload(&got);
}
END_TEST

START_TEST(a_missing_time_is_no_gap) {
    recording got =
        load(save_text("t,a\n,5\n0.1,1\n0.2,7\nNA,2\n0.4,6\n0.5,3\n0.9,4\n"), (reading){0});
    ck_assert(got.counts[0] == 7 && got.gaps == 1);
    ASSERT_CLOSE(got.gap_times[0], 0.9, 1e-12);
    unload(&got);
}
END_TEST

START_TEST(a_clock_that_is_set_back_can_be_ignored) {
    content file = {0};
    for (int row = 0; row < ROWS; row++) {
        put_text(&file, "%.4f,%d.5\n", 1.7e9 + row / 200.0 - (row > 300) * (_i ? 3600 : 0.5),
                 row * 37 % 101);
    }
    const char *path = save(&file);
    ASSERT_FAILS(try_to_load(path, (reading){0}), FCOVCP_ERROR_FORMAT, "`ignore_times`");
    recording got = load(path, (reading){.ignore_times = 1});
    ck_assert(got.channels == 1 && got.counts[0] == ROWS && got.gaps == 0);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), 200, 0);
    unload(&got);
}
END_TEST

START_TEST(a_pipe_learns_of_bursts_and_slips_as_they_come) {
    content file = {0};
    for (int row = 0; row < ROWS; row++) {
        (_i ? put_bursts : put_late_packets)(&file, row);
        put_text(&file, "%d.5\n", row * 37 % 101);
    }
    recording got = load(pipe_of(&file), (reading){.rate = 250});
    ck_assert_uint_eq(got.counts[0], ROWS);
    ck_assert_uint_eq(got.gaps, 0);
    unload(&got);
}
END_TEST

START_TEST(losses_too_short_to_see_are_noted_once_they_add_up) {
    content file = {0};
    put_text(&file, "Timestamp,T3\n");
    for (int row = 0; row < 3 * ROWS; row++) {
        put_arrival(&file, row + row / 30 * 6);
        put_text(&file, "%d.5\n", row * 37 % 101);
    }
    recording got = load(save(&file), (reading){.rate = 250});
    ck_assert(got.gaps == 0 && has_note(got.reader, "though the times in column 1 give"));
    unload(&got);
    put_text(&file, "Timestamp,T3\n");
    for (int row = 0; row < 12 * ROWS; row++) {
        put_arrival(&file, row + (row > 9000 ? (row - 9000) / 30 * 6 : 0));
        put_text(&file, "%d.5\n", row * 37 % 101);
    }
    got = load(save(&file), (reading){.rate = 250});
    ck_assert(got.gaps == 0 && has_note(got.reader, "ahead of the count of its rows"));
    unload(&got);
}
END_TEST

static const char *const FAULTS[][2] = {
    {"time,a\n0.3,5\n0.2,1\n0.1,7\n", "do not rise from line 2"},
    {"time,a\n0,5\n.1,1\n.2,7\n.3,2\n.4,6\n.5,1\n.6,8\n.7,2\n.8,5\n.9,3\n0,4\n",
     "line 12: the time in column 1 goes back"},
    {"time,a\n0,5\n0.1,1\n0.2,7\nlate,2\n0.4,6\n", "line 5, column 1: \"late\" is not a time"},
    {"time,a\n0,5\n.01,1\n.02,7\n.03,2\n.04,6\n0,1\n.01,8\n.02,2\n.03,5\n.04,3\n0,4\n.01,2\n",
     "line 7: the time in column 1 goes back"},
    {"t,who,a\n0,x,5\n.1,x,1\n.2,x,7\n.3,x,2\n.4,x,6\n0,y,1\n.1,y,8\n.2,y,2\n",
     "if column 2 names"},
    {"time\n0\n0.1\n0.2\n", "no signal, only \"time\""},
};

START_TEST(a_bad_clock_is_refused_with_its_line) {
    ASSERT_FAILS(try_to_load(save_text(FAULTS[_i][0]), (reading){0}), FCOVCP_ERROR_FORMAT,
                 FAULTS[_i][1]);
}
END_TEST

TEST_SUITE(read_clocks) {
    tcase_add_loop_test(tests, a_clock_gives_the_rate_and_the_gaps_and_is_no_signal, 0,
                        COUNT_OF(CLOCKS));
    tcase_add_loop_test(tests, openbci_keeps_its_eeg_and_labels_stay_aside, 0, 2);
    tcase_add_test(tests, only_a_column_of_classes_is_set_aside);
    tcase_add_test(tests, a_missing_time_is_no_gap);
    tcase_add_loop_test(tests, a_clock_that_is_set_back_can_be_ignored, 0, 2);
    tcase_add_loop_test(tests, a_pipe_learns_of_bursts_and_slips_as_they_come, 0, 2);
    tcase_add_test(tests, losses_too_short_to_see_are_noted_once_they_add_up);
    tcase_add_loop_test(tests, a_bad_clock_is_refused_with_its_line, 0, COUNT_OF(FAULTS));
}
