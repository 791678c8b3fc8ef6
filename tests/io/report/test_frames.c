#include "io/report/folder.h"

#include <fcovcp/io.h>

enum {
    FRAMES = 30000,
    CHANNELS = 3
};

static fcovcp_status hand_out(void *context, size_t count, double *frames) {
    const double **next = context;
    memcpy(frames, *next, count * CHANNELS * sizeof *frames);
    *next += count * CHANNELS;
    return FCOVCP_OK;
}

static fcovcp_status save(const double *samples, size_t count, fcovcp_sample_type type, double rate,
                          const char *path) {
    return fcovcp_frames_save(hand_out, (void *)&samples, type, count, CHANNELS, rate, path);
}

static size_t count_equal(fcovcp_reader *reader, const double *samples, int is_float) {
    size_t equal = 0;
    while (fcovcp_reader_next(reader) == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
        size_t count = 0;
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            const double *block = fcovcp_reader_samples(reader, channel, &count);
            for (size_t i = 0; i < count; i++) {
                double sample = samples[i * CHANNELS + channel];
                equal += is_float ? (float)block[i] == (float)sample : block[i] == sample;
            }
        }
        samples += count * CHANNELS;
    }
    return equal;
}

START_TEST(frames_read_back_exactly) {
    const char *path = _i % 2 ? "frames.csv" : "frames.npy";
    int is_float = _i / 2;
    double *samples = new_normals((size_t)FRAMES * CHANNELS, 1);
    fcovcp_reader *reader = NULL;
    ASSERT_OK(
        save(samples, FRAMES, is_float ? FCOVCP_SAMPLE_FLOAT : FCOVCP_SAMPLE_DOUBLE, 256, path));
    ASSERT_OK(fcovcp_reader_create(NULL, &path, 1, &reader));
    ck_assert_uint_eq(fcovcp_reader_channel_count(reader), CHANNELS);
    ASSERT_CLOSE(fcovcp_reader_rate(reader, 0), _i % 2 ? 256 : 0, 1e-9);
    ck_assert_uint_eq(count_equal(reader, samples, is_float), (size_t)FRAMES * CHANNELS);
    fcovcp_reader_destroy(reader);
    free(samples);
}
END_TEST

START_TEST(the_bytes_are_those_of_the_formats) {
    const double samples[] = {1, 0.5, -2, 3, 4, 1e300};
    size_t size = 0;
    ASSERT_OK(save(samples, 2, FCOVCP_SAMPLE_DOUBLE, 0, "a.NPY"));
    char *bytes = get_file("a.NPY", &size);
    ck_assert_uint_eq(size, 128 + sizeof samples);
    ck_assert_mem_eq(bytes, "\x93NUMPY\x01\x00\x76\x00{", 11);
    ASSERT_HOLDS(bytes + 10, "f8', 'fortran_order': False, 'shape': (2, 3), }   ");
    ck_assert(bytes[127] == '\n');
    free(bytes);
    ASSERT_OK(save(samples, 1, FCOVCP_SAMPLE_FLOAT, 0, "a.csv"));
    check_file("a.csv", "1,0.5,-2\n");
    ASSERT_FAILS(save(samples, 2, FCOVCP_SAMPLE_FLOAT, 0, "b"), FCOVCP_ERROR_TOO_LARGE, "1e300");
    ASSERT_FAILS(save(samples, 2, FCOVCP_SAMPLE_INT16, 0, "b"), FCOVCP_ERROR_ARGUMENT, "float");
    ASSERT_FAILS(save(samples, 2, FCOVCP_SAMPLE_FLOAT, NAN, "b"), FCOVCP_ERROR_ARGUMENT, "rate");
    ASSERT_FAILS(save(samples, SIZE_MAX, FCOVCP_SAMPLE_FLOAT, 0, "b"), FCOVCP_ERROR_TOO_LARGE,
                 "too many");
    ck_assert_uint_eq(count_files(), 2);
}
END_TEST

TEST_SUITE(frames) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, frames_read_back_exactly, 0, 4);
    tcase_add_test(tests, the_bytes_are_those_of_the_formats);
}
