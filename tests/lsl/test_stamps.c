/* What is tested of live streams without liblsl and without the network. */
#include "io/lsl/lsl.h"
#include "io/lsl/stamps.h"
#include "support/support.h"

#include <fcovcp/io.h>

enum {
    RATE = 250,
    SAMPLES = 600 * RATE
};

/* When sample `i` is stamped by a sender with one of several habits. */
static double stamp_of(int habit, size_t i, const double *normals) {
    const double time = (double)i / RATE;
    const size_t chunk_end = i / 25 * 25 + 24;
    switch (habit) {
    case 0:
        return time;
    case 1:
        return time + 0.01 * normals[i];
    case 2:
        /* Each chunk gets the time of its arrival. */
        return (double)chunk_end / RATE + 0.005 * fabs(normals[chunk_end]);
    case 3:
        return time * 1.01;
    default:
        return time * 0.99;
    }
}

START_TEST(a_dropout_is_the_only_gap) {
    double *normals = new_normals(SAMPLES, 1);
    fcp_stamps stamps = fcp_stamps_begin(RATE);
    size_t gaps = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t lost =
            i % ((size_t)100 * RATE) == (size_t)50 * RATE ? 5 * RATE / (1 + gaps) / 25 * 25 : 0;
        i += lost;
        const double gap = fcp_stamps_step(&stamps, 1e6 + stamp_of(_i, i, normals));
        if (gap != 0 || lost > 0) {
            ASSERT_CLOSE(gap, (double)lost / RATE, lost > 0 ? 0.1 : 0);
            gaps++;
        }
    }
    ck_assert_uint_eq(gaps, 6);
    free(normals);
}
END_TEST

START_TEST(even_stamps_show_a_short_gap_and_a_clock_set_back) {
    fcp_stamps stamps = fcp_stamps_begin(RATE);
    double largest = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const double stamp = i % 1000 == 0 ? NAN : (double)i / RATE;
        largest = fmax(largest, fabs(fcp_stamps_step(&stamps, stamp)));
    }
    ck_assert(largest == 0);
    ASSERT_CLOSE(fcp_stamps_step(&stamps, 600.04), 0.04, 1e-6);
    ck_assert(fcp_stamps_step(&stamps, 3) < 0);
    ck_assert(fcp_stamps_step(&stamps, 3.004) == 0);
    ck_assert(fcp_stamps_step(&stamps, 1e300) < 0);
}
END_TEST

START_TEST(bad_arguments_are_refused_before_any_search) {
    fcovcp_reader *reader = NULL;
    ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, NULL, 1, 1, &reader), FCOVCP_ERROR_ARGUMENT,
                 "name");
    ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, "", 1, 1, &reader), FCOVCP_ERROR_ARGUMENT, "empty");
    ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, "a", NAN, 1, &reader), FCOVCP_ERROR_ARGUMENT,
                 "wait");
    ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, "a", 1, -1, &reader), FCOVCP_ERROR_ARGUMENT,
                 "wait");
    ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, "a", 1, 1, NULL), FCOVCP_ERROR_ARGUMENT, "reader");
    if (!fcp_lsl_format()) {
        ASSERT_FAILS(fcovcp_reader_create_lsl(NULL, "a", 1, 1, &reader), FCOVCP_ERROR_FORMAT,
                     "liblsl");
    }
    ck_assert_ptr_null(reader);
}
END_TEST

TEST_SUITE(lsl_stamps) {
    tcase_add_loop_test(tests, a_dropout_is_the_only_gap, 0, 5);
    tcase_add_test(tests, even_stamps_show_a_short_gap_and_a_clock_set_back);
    tcase_add_test(tests, bad_arguments_are_refused_before_any_search);
}
