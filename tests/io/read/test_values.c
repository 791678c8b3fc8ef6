#include "io/text/number.h"
#include "io/text/utf8.h"
#include "io/text/value.h"
#include "support/support.h"

#include <stdio.h>

static void check_against_strtod(const char *text) {
    double value = 0;
    if (!fcp_number_parse(fcp_span_of(text), '.', &value) || value != strtod(text, NULL)) {
        ck_abort_msg("%s was read as %a", text, value);
    }
}

START_TEST(numbers_round_as_the_c_library_does) {
    enum {
        COUNT = 20000
    };
    double *normals = new_normals(COUNT, 5);
    for (int i = 0; i < COUNT; i++) {
        char text[400];
        double value = normals[i] * pow(10, i % 10 ? i % 31 - 15 : i % 601 - 300);
        (void)snprintf(text, sizeof text, i % 3 ? "%.*e" : "%.*f", i % 23, value);
        check_against_strtod(text);
    }
    free(normals);
}
END_TEST

START_TEST(half_way_cases_round_to_even) {
    static const char *const HARD[] = {"9007199254740993",
                                       "9007199254740995",
                                       "4503599627370496.5",
                                       "4503599627370497.5",
                                       "4503599627370496.501",
                                       "1125899906842624.125",
                                       "9999999999999999999",
                                       "18446744073709551616",
                                       "2.4703282292062327e-324",
                                       "2.4703282292062328e-324",
                                       "1.7976931348623159e308",
                                       "1e99999999999",
                                       "0e99999999999",
                                       "+.5",
                                       "-5."};
    for (size_t i = 0; i < COUNT_OF(HARD); i++) {
        check_against_strtod(HARD[i]);
    }
    char far_digit[1100];
    (void)snprintf(far_digit, sizeof far_digit, "9007199254740993.%01000d", 1);
    check_against_strtod(far_digit);
}
END_TEST

static const struct {
    const char *cell;
    char mark;
    fcp_value_kind kind;
    double value;
} CELLS[] = {
    {"1,234,567.5", '.', FCP_VALUE_NUMBER, 1234567.5},
    {"-1.234,5", ',', FCP_VALUE_NUMBER, -1234.5},
    {"1\u202F234,5", ',', FCP_VALUE_NUMBER, 1234.5},
    {"1'234", '.', FCP_VALUE_NUMBER, 1234},
    {"(2.5)", '.', FCP_VALUE_NUMBER, -2.5},
    {"2.5-", '.', FCP_VALUE_NUMBER, -2.5},
    {"\u22122e\u22121", '.', FCP_VALUE_NUMBER, -0.2},
    {"\uFF11\uFF0E\uFF15", '.', FCP_VALUE_NUMBER, 1.5},
    {"-Inf", '.', FCP_VALUE_NUMBER, -INFINITY},
    {"01:02:03,5", '.', FCP_VALUE_STAMP, 3723.5},
    {"4 Mar 2024 00:01:02", '.', FCP_VALUE_STAMP, 62},
    {"2:03.5", '.', FCP_VALUE_STAMP, 123.5},
    {"1/2/2024 12:00:01 AM", '.', FCP_VALUE_STAMP, 1},
    {"2000-03-02T00:00:01+01:00", '.', FCP_VALUE_STAMP, 86401},
    {"2024-03-01 00:00:00Z", '.', FCP_VALUE_STAMP, 86400.0 * (24 * 365 + 6)},
    {"#N/A", '.', FCP_VALUE_MISSING, NAN},
    {"", '.', FCP_VALUE_MISSING, NAN},
    {"1,23", '.', FCP_VALUE_TEXT, NAN},
    {"0,123", '.', FCP_VALUE_TEXT, NAN},
    {"1234,567", '.', FCP_VALUE_TEXT, NAN},
    {"--1", '.', FCP_VALUE_TEXT, NAN},
    {"1e", '.', FCP_VALUE_TEXT, NAN},
    {"0x10", '.', FCP_VALUE_TEXT, NAN},
    {"5 uV", '.', FCP_VALUE_TEXT, NAN},
    {"12:30 late", '.', FCP_VALUE_TEXT, NAN},
};

START_TEST(cells_are_read_as_spreadsheets_write_them) {
    for (size_t i = 0; i < COUNT_OF(CELLS); i++) {
        double value = 0;
        fcp_value_kind kind = fcp_value_read(fcp_span_of(CELLS[i].cell), CELLS[i].mark, &value);
        ck_assert_msg(kind == CELLS[i].kind &&
                          (isnan(CELLS[i].value) ? isnan(value) : value == CELLS[i].value),
                      "%s is %g, of kind %d", CELLS[i].cell, value, kind);
    }
}
END_TEST

START_TEST(text_comes_out_as_utf8) {
    static const char *const PAIRS[][2] = {
        {" \xB5V ", "\u00B5V"},       {"\u00B5V \U0001F9E0", "\u00B5V \U0001F9E0"},
        {"\x80\x81", "\u20AC?"},      {"a\x1B[0m\xC2\x9Bz", "a [0m z"},
        {"\xC0\xAF", "\u00C0\u00AF"}, {"\xED\xA0\xA0", "\u00ED\u00A0\u00A0"},
    };
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        ck_assert_str_eq(fcp_utf8_excerpt(fcp_span_of(PAIRS[i][0])).text, PAIRS[i][1]);
    }
}
END_TEST

TEST_SUITE(read_values) {
    tcase_add_test(tests, numbers_round_as_the_c_library_does);
    tcase_add_test(tests, half_way_cases_round_to_even);
    tcase_add_test(tests, cells_are_read_as_spreadsheets_write_them);
    tcase_add_test(tests, text_comes_out_as_utf8);
}
