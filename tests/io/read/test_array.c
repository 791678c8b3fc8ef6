#include "io/read/fixture.h"

#include <stdio.h>

/* Two elements of each type, with the most significant byte first. */
static const struct {
    const char *code;
    const char *bytes;
    double values[2];
} TYPES[] = {
    {"b1", "\1\0", {1, 0}},
    {"i1", "\x80\x7F", {-128, 127}},
    {"u1", "\x80\xFF", {128, 255}},
    {"i2", "\xFF\xFE\1\2", {-2, 258}},
    {"u2", "\xFF\xFE\1\2", {65534, 258}},
    {"i4", "\xFF\xFF\xFF\xFE\1\0\0\2", {-2, 16777218}},
    {"u4", "\xFF\xFF\xFF\xFE\1\0\0\2", {4294967294, 16777218}},
    {"i8", "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFE\0\0\0\1\0\0\0\0", {-2, 0x1p32}},
    {"u8", "\x80\0\0\0\0\0\0\0\0\0\0\0\0\0\0\3", {0x1p63, 3}},
    {"f2", "\xC1\0\0\1", {-2.5, 0x1p-24}},
    {"f2", "\x7C\0\x7B\xFF", {INFINITY, 65504}},
    {"f4", "\xC0\x20\0\0\x3F\x80\0\1", {-2.5, 1 + 0x1p-23}},
    {"f8", "\xC0\4\0\0\0\0\0\0\x3F\xF0\0\0\0\0\0\1", {-2.5, 1 + 0x1p-52}},
};

START_TEST(each_dtype_is_read_in_both_byte_orders) {
    int little = _i % 2;
    size_t type = (size_t)_i / 2;
    size_t size = (size_t)(TYPES[type].code[1] - '0');
    char dtype[8];
    (void)snprintf(dtype, sizeof dtype, "'%c%s'", little ? '<' : '>', TYPES[type].code);
    content file = {0};
    put_npy_header(&file, 1 + _i % 3, dtype, 0, "2,");
    for (size_t i = 0; i < 2 * size; i++) {
        put_bytes(&file, TYPES[type].bytes + (little ? i ^ (size - 1) : i), 1);
    }
    recording got = load(save(&file), (reading){0});
    ck_assert_uint_eq(got.counts[0], 2);
    ck_assert(got.samples[0][0] == TYPES[type].values[0]);
    ck_assert(got.samples[0][1] == TYPES[type].values[1]);
    unload(&got);
}
END_TEST

/* Each element of rows x channels x points holds its own index in C order. */
static content numbered_array(int fortran, const char *shape, int rows, int channels, int points) {
    content file = {0};
    put_npy_header(&file, 1, "'=i4'", fortran, shape);
    for (int32_t i = 0; i < rows * channels * points; i++) {
        int32_t in_c = (i % rows * channels + i / rows % channels) * points + i / rows / channels;
        put_bytes(&file, fortran ? &in_c : &i, sizeof i);
    }
    return file;
}

static void check_numbered(const recording *got, size_t index, size_t channel, size_t channels,
                           size_t points) {
    for (size_t i = 0; i < got->counts[index]; i++) {
        size_t expected = (i / points * channels + channel) * points + i % points;
        ASSERT_CLOSE(got->samples[index][i], (double)expected, 0);
    }
}

START_TEST(a_recording_is_read_across_blocks_in_either_order) {
    content file = numbered_array(_i, "22000, 50", 22000, 50, 1);
    recording got = load(save(&file), (reading){.rate = 250, .channels = {"49", "3"}});
    ck_assert_uint_eq(got.counts[1], 22000);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 0), "49");
    check_numbered(&got, 0, 49, 50, 1);
    check_numbered(&got, 1, 3, 50, 1);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 1), 250, 0);
    ASSERT_CLOSE(fcovcp_reader_fraction(got.reader), 1, 0);
    unload(&got);
}
END_TEST

START_TEST(three_axes_are_epochs_with_a_rate_and_curves_without) {
    double rate = _i / 2 ? 49 : 0;
    content file = numbered_array(_i % 2, "5L, 3L, 4L", 5, 3, 4);
    recording got = load(save(&file), (reading){.rate = rate});
    ck_assert_uint_eq(got.channels, 3);
    ck_assert_uint_eq(got.counts[2], 20);
    check_numbered(&got, 2, 2, 3, 4);
    ck_assert_uint_eq(fcovcp_reader_curve_points(got.reader), rate > 0 ? 0 : 4);
    double length = fcovcp_reader_epoch_length(got.reader);
    ASSERT_CLOSE(length, rate > 0 ? 4 / rate : 1, 1e-16);
    ASSERT_CLOSE(floor(length * fcovcp_reader_rate(got.reader, 0)), 4, 0);
    unload(&got);
}
END_TEST

START_TEST(a_few_long_rows_are_channels) {
    content file = numbered_array(_i, "3, 40000", 3, 40000, 1);
    recording got = load(save(&file), (reading){.rate = 250});
    ck_assert(got.channels == 3 && has_note(got.reader, "each row is taken as a channel"));
    for (size_t channel = 0; channel < 3; channel++) {
        ck_assert_uint_eq(got.counts[channel], 40000);
        check_numbered(&got, channel, channel, 3, 40000);
    }
    unload(&got);
}
END_TEST

START_TEST(rows_can_be_curves) {
    content file = numbered_array(_i, "6, 7", 6, 1, 7);
    recording got = load(save(&file), (reading){.curves = 1});
    ck_assert_uint_eq(got.channels, 1);
    ck_assert_uint_eq(got.counts[0], 42);
    ck_assert_uint_eq(fcovcp_reader_curve_points(got.reader), 7);
    check_numbered(&got, 0, 0, 1, 7);
    unload(&got);
}
END_TEST

START_TEST(raw_frames_are_read_and_a_cut_one_is_noted) {
    const int16_t samples[] = {0, 1, 2, 3, 4, 5, 6};
    content file = {0};
    put_bytes(&file, samples, sizeof samples);
    recording got = load(_i ? pipe_of(&file) : save(&file),
                         (reading){.raw_type = FCOVCP_SAMPLE_INT16, .raw_channels = 3});
    ck_assert_uint_eq(got.counts[1], 2);
    check_numbered(&got, 1, 1, 3, 1);
    ck_assert(has_note(got.reader, "last 2 bytes"));
    unload(&got);
}
END_TEST

static const struct {
    int version;
    const char *dtype;
    const char *shape;
    fcovcp_status status;
    const char *words;
} FAULTS[] = {
    {4, "'<f8'", "1,", FCOVCP_ERROR_FORMAT, "version 4"},
    {1, "'<c16'", "1,", FCOVCP_ERROR_FORMAT, "dtype \"<c16\""},
    {1, "'|O'", "1,", FCOVCP_ERROR_FORMAT, "dtype \"|O\""},
    {1, "[('a', '<f8')]", "1,", FCOVCP_ERROR_FORMAT, "named fields"},
    {1, "'<f8'", "", FCOVCP_ERROR_FORMAT, "0 axes"},
    {1, "'<f8'", "1, 1, 1, 1", FCOVCP_ERROR_FORMAT, "4 axes"},
    {1, "'<f8'", "0, 3", FCOVCP_ERROR_FORMAT, "empty"},
    {1, "'<f8'", "-1,", FCOVCP_ERROR_FORMAT, "malformed at \"-1"},
    {1, "'<f8'", "3,", FCOVCP_ERROR_FORMAT, "2 of 3 rows"},
    {1, "'<f8'", "10001, 10001", FCOVCP_ERROR_TOO_LARGE, "10000 channels"},
    {1, "'<f8'", "1, 4294967296, 4294967296", FCOVCP_ERROR_TOO_LARGE, "limit"},
};

START_TEST(a_bad_array_is_refused_with_its_cause) {
    for (int piped = 0; piped < 2; piped++) {
        content file = {0};
        put_npy_header(&file, FAULTS[_i].version, FAULTS[_i].dtype, 0, FAULTS[_i].shape);
        put_text(&file, "%16s", "");
        ASSERT_FAILS(try_to_load(piped ? pipe_of(&file) : save(&file), (reading){0}),
                     FAULTS[_i].status, FAULTS[_i].words);
    }
}
END_TEST

START_TEST(headers_and_pipes_have_limits) {
    ASSERT_FAILS(try_to_load(save_text("\x93NUMPY\2\1\1\1\1\1"), (reading){0}),
                 FCOVCP_ERROR_TOO_LARGE, "header of 16843009 bytes");
    ASSERT_FAILS(try_to_load(save_text("\x93NUMPY\1\1\1\1{'de"), (reading){0}), FCOVCP_ERROR_FORMAT,
                 "header is cut short");
    content file = numbered_array(1, "2, 3", 2, 3, 1);
    ASSERT_FAILS(try_to_load(pipe_of(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "Fortran order");
}
END_TEST

START_TEST(a_wide_array_and_extra_bytes_are_noted) {
    content file = numbered_array(0, "2, 3", 2, 3, 1);
    put_text(&file, "extra");
    recording got = load(save(&file), (reading){0});
    ck_assert(has_note(got.reader, "transpose") && has_note(got.reader, "5 bytes after"));
    unload(&got);
}
END_TEST

TEST_SUITE(read_array) {
    tcase_add_loop_test(tests, each_dtype_is_read_in_both_byte_orders, 0, 2 * COUNT_OF(TYPES));
    tcase_add_loop_test(tests, a_recording_is_read_across_blocks_in_either_order, 0, 2);
    tcase_add_loop_test(tests, three_axes_are_epochs_with_a_rate_and_curves_without, 0, 4);
    tcase_add_loop_test(tests, a_few_long_rows_are_channels, 0, 2);
    tcase_add_loop_test(tests, rows_can_be_curves, 0, 2);
    tcase_add_loop_test(tests, raw_frames_are_read_and_a_cut_one_is_noted, 0, 2);
    tcase_add_loop_test(tests, a_bad_array_is_refused_with_its_cause, 0, COUNT_OF(FAULTS));
    tcase_add_test(tests, headers_and_pipes_have_limits);
    tcase_add_test(tests, a_wide_array_and_extra_bytes_are_noted);
}
