/* What the suites share. CK_RUN_SUITE=NAME runs one suite. */
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include "support/windows.h"

#include <check.h>
#include <fcovcp/common.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

void register_suite(const char *name, void (*add_tests)(TCase *tests));

/* Ends a file of tests: TEST_SUITE(name) { tcase_add_test(tests, ...); } */
#define TEST_SUITE(name)                                                                           \
    static void add_##name(TCase *tests);                                                          \
    __attribute__((constructor)) static void register_##name(void) {                               \
        register_suite(#name, add_##name);                                                         \
    }                                                                                              \
    static void add_##name(TCase *tests)

void check_status(fcovcp_status status, fcovcp_status expected, const char *words, const char *file,
                  int line);
void check_close(double value, double expected, double tolerance, const char *text,
                 const char *file, int line);

#define ASSERT_OK(call) check_status(call, FCOVCP_OK, "", __FILE__, __LINE__)
/* The call fails with `status`, and its message holds `words`. */
#define ASSERT_FAILS(call, status, words) check_status(call, status, words, __FILE__, __LINE__)
/* |value - expected| <= tolerance, which NaN never meets. */
#define ASSERT_CLOSE(value, expected, tolerance)                                                   \
    check_close(value, expected, tolerance, #value, __FILE__, __LINE__)

/* Zeros, or independent standard normal numbers; the caller frees them. */
double *new_zeros(size_t count);
double *new_normals(size_t count, uint64_t seed);

/* The path of `name` under FCOVCP_DATA, until the next call. */
const char *data_path(const char *name);

/* Whether FCOVCP_DATA is set. If not, it reports that `suite` skips its tests on real recordings.
 */
int have_data(const char *suite);

#endif
