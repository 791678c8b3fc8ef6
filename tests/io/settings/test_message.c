#include "support/support.h"

#include <fcovcp/io/settings.h>

START_TEST(options_become_flags_and_other_text_stays) {
    const char *const cases[][2] = {
        {"lower `min_segment`", "lower --min-segment"},
        {"`method = permutation`, or `epoch_length`.", "--null permutation, or --epoch."},
        {"`correction = off` or `whiten = on`", "--no-correction or --whiten"},
        {"give `rate` or `ignore_times`", "give --rate or --ignore-times"},
        {"`keep_path` has no flag, nor has `EEG 1`", "`keep_path` has no flag, nor has `EEG 1`"},
        {"`alpha waves` and a lone ` stay, 100%s", "`alpha waves` and a lone ` stay, 100%s"},
        {NULL, ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[128];
        ASSERT_OK(fcovcp_message_with_flags(cases[i][0], sizeof text, text));
        ck_assert_str_eq(text, cases[i][1]);
    }
}
END_TEST

START_TEST(a_small_buffer_gets_the_start_of_the_message) {
    const char whole[] = "try --null permutation now";
    for (size_t capacity = 1; capacity <= sizeof whole; capacity++) {
        char *text = malloc(capacity);
        ASSERT_OK(fcovcp_message_with_flags("try `method = permutation` now", capacity, text));
        ck_assert_uint_eq(strlen(text), capacity - 1);
        ck_assert_int_eq(strncmp(text, whole, capacity - 1), 0);
        free(text);
    }
}
END_TEST

TEST_SUITE(message_flags) {
    tcase_add_test(tests, options_become_flags_and_other_text_stays);
    tcase_add_test(tests, a_small_buffer_gets_the_start_of_the_message);
}
