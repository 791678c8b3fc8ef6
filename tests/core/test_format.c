#include "core/error.h"
#include "support/support.h"

#include <stdio.h>

START_TEST(reals_read_back_to_six_digits) {
    double *values = new_normals(2000, 1);
    for (size_t i = 0; i < 2000; i++) {
        double value = values[i] * pow(10, (double)(i % 600) - 300);
        char text[32] = "";
        fcp_append(text, sizeof text, "%g", value);
        ASSERT_CLOSE(strtod(text, NULL), value, 5.1e-6 * fabs(value));
    }
    free(values);
}
END_TEST

START_TEST(each_conversion_is_written) {
    char text[128] = "at ";
    fcp_append(text, sizeof text, "%s %d %zu %g %g %g %g %g %g%%", "Cz", -7, (size_t)12, 0.5,
               173.61, 999999.9, 0.0, (double)NAN, -(double)INFINITY);
    ck_assert_str_eq(text, "at Cz -7 12 0.5 173.61 1e6 0 NaN -infinity%");
}
END_TEST

START_TEST(a_cut_never_splits_a_character) {
    char text[5] = "";
    fcp_append(text, sizeof text, "abc%s", "\xC2\xB5V");
    ck_assert_str_eq(text, "abc");
}
END_TEST

START_TEST(a_message_can_quote_the_last_one) {
    fcovcp_set_error(FCOVCP_ERROR_FLAT, NULL);
    ASSERT_FAILS(FCP_FAIL(FCOVCP_ERROR_FLAT, "channel %d: %s", 3, fcovcp_last_error()),
                 FCOVCP_ERROR_FLAT, "channel 3: the curves do not vary");
    ck_assert_str_eq(fcovcp_strerror((fcovcp_status)99), "unknown status");
}
END_TEST

START_TEST(a_long_label_leaves_room_for_the_cause) {
    static const char cause[] = "epoch 7 holds NaN, which `missing = error` does not allow";
    char label[4000] = "first";
    for (size_t i = strlen(label); i + 8 < sizeof label; i += 2) {
        memcpy(label + i, "\xC2\xB5last", sizeof "\xC2\xB5last");
    }
    fcp_set_message("%s", cause);
    fcp_set_message("channel %s, band %s: %s", label, label, fcovcp_last_error());
    fcp_set_message("%s: %s", label, fcovcp_last_error());
    ASSERT_FAILS(FCOVCP_OK, FCOVCP_OK, cause);
    ASSERT_FAILS(FCOVCP_OK, FCOVCP_OK, "\xC2\xB5last: channel first\xC2\xB5");
    ASSERT_FAILS(FCOVCP_OK, FCOVCP_OK, "\xC2\xB5...\xC2\xB5");
    ASSERT_FAILS(FCP_FAIL(FCOVCP_ERROR_FLAT, "channel %s is flat for %d s", label, 9),
                 FCOVCP_ERROR_FLAT, "last is flat for 9 s");
}
END_TEST

TEST_SUITE(format) {
    tcase_add_test(tests, a_long_label_leaves_room_for_the_cause);
    tcase_add_test(tests, reals_read_back_to_six_digits);
    tcase_add_test(tests, each_conversion_is_written);
    tcase_add_test(tests, a_cut_never_splits_a_character);
    tcase_add_test(tests, a_message_can_quote_the_last_one);
}
