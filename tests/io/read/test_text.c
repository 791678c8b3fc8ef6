#include "io/read/fixture.h"

/* Each of these holds the same two channels. */
static const double VALUES[2][3] = {{1.5, -2.25, 1234.5}, {7, -3, 10}};

static const struct {
    const char *text;
    /* Of the second channel. */
    const char *label;
    const char *note;
} FORMS[] = {
    {"Cz,Pz\n1.5,7\n-2.25,-3\n1234.5,10\n", "Pz", NULL},
    {"1.5,7\n-2.25,-3\n1234.5,10", "1", NULL},
    {"\xEF\xBB\xBF"
     "1.5,7\r\n-2.25,-3\r1234.5,10\r\n\x1A",
     "1", NULL},
    {"Cz;P\xB5\r1,5;7\r-2,25;-3\r1.234,5;10\r", "P\u00B5", "Windows-1252"},
    {"Cz\tP z\n1,5\t7\n-2,25\t-3\n1 234,5\t10\n", "P z", NULL},
    {"Cz|Pz\n1.5|7\n-2.25|-3\n1234.5|10\n", "Pz", NULL},
    {"# Cz Pz\n  1.5e+00   7\n -2.25\t-3\n1234.5 1e1 \n", "Pz", NULL},
    {"\"C,z\",\"P\r\n\"\"z\"\"\"\n\"1,5\", \"7\"\n\"-2,25\",-3\n\"1234,5\",10\n", "P  \"z\"", NULL},
    {"Cz,Pz\n1.5,7\n(2.25),3-\n\"1,234.5\",10\n", "Pz", NULL},
    {"sep=;\nA 5\" title;\n;\nCz;Pz\n1.5;7\n-2.25;-3\n1234.5;10\n;\n", "Pz", "as far as line 2"},
    {"% \"a, b\nCz , Pz,\n\n1.5, 7,\n \n-2.25, -3,\n# end\n1234.5, 10,\n", "Pz", "first on line 5"},
    {"Cz,Pz\nuV,(mV)\n1.5,7\n-2.25,-3\n1234.5,10\n", "Pz", NULL},
    {"Cz,who,Pz,Remarks\n1.5,a,7\n-2.25,b,-3\n1234.5,c,10,ok\n", "Pz", "\"who\") holds text"},
    {"0,1\n1.5,7\n-2.25,-3\n1234.5,10\n", "1", "line 1 are taken as the header"},
    {"index,1,2\n0,1.5,7\n1,-2.25,-3\n2,1234.5,10\n", "2", "\"index\""},
    {"\"Cz\" \"P z\"\n1.5 7\n-2.25 -3\n1234.5 10\n", "P z", NULL},
    {"\"Cz\",\"Pz\"\n\"a\",1.5,7\n\"b\",-2.25,-3\n\"c\",1234.5,10\n", "Pz", "holds text"},
    {"Cz,Pz\n1.5,7\n-2.25,-3\n1234.5,10\n12", "Pz", "number 5, is cut"},
    {"Cz,Pz,day\n1.5,7,a\n-2.25,-3,b\n1234.5,10,c\n1233.75,14,Total\n", "Pz",
     "line 5 is taken as a summary"},
};

static void check_values(const recording *got) {
    ck_assert_uint_eq(got->channels, 2);
    for (size_t channel = 0; channel < 2; channel++) {
        ck_assert_uint_eq(got->counts[channel], 3);
        ck_assert_mem_eq(got->samples[channel], VALUES[channel], sizeof *VALUES);
    }
}

START_TEST(each_way_of_saving_gives_the_same_samples) {
    recording got = load(save_text(FORMS[_i].text), (reading){0});
    check_values(&got);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 1), FORMS[_i].label);
    ck_assert(FORMS[_i].note ? has_note(got.reader, FORMS[_i].note)
                             : fcovcp_reader_note_count(got.reader) == 0);
    unload(&got);
}
END_TEST

START_TEST(wide_encodings_are_decoded_with_or_without_a_mark) {
    size_t width = _i & 1 ? 4 : 2;
    int big = _i & 2;
    content file = {0};
    const char *text = "?Cz\t\xB5V\r\n1.5\t7\r\n-2.25\t-3\r\n1234.5\t10\r\n";
    for (size_t i = _i & 4 ? width : 0; i < strlen(text) * width; i++) {
        uint32_t code = i < width ? 0xFEFF : (unsigned char)text[i / width];
        put_text(&file, "%c", (int)(code >> 8 * (big ? width - 1 - i % width : i % width) & 0xFFU));
    }
    recording got = load(save(&file), (reading){0});
    check_values(&got);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 1), "\u00B5V");
    unload(&got);
}
END_TEST

static const struct {
    const char *text;
    size_t channels;
    double last;
} MARKS[] = {
    {"3,14\n2,05\n1,5\n", 1, 1.5},      {"Cz\n3,14\n2,15\n1,5\n", 1, 1.5},
    {"3,14\n2,15\n1,5\n", 2, 1},        {"a,b\n3,14\n2,05\n1,5\n", 2, 1},
    {"1,234;5\n7,125;4\n", 2, 7.125},   {"1.234;5\n7.125;4\n", 2, 7.125},
    {"12,5\n1.234,4\n", 2, 1.234},      {"12;0,5\n1.234;4\n", 2, 1234},
    {"0       5\n2.5     4\n", 2, 2.5},
};

START_TEST(the_decimal_mark_is_told_from_the_whole_table) {
    recording got = load(save_text(MARKS[_i].text), (reading){0});
    ck_assert_uint_eq(got.channels, MARKS[_i].channels);
    ASSERT_CLOSE(got.samples[0][got.counts[0] - 1], MARKS[_i].last, 0);
    unload(&got);
}
END_TEST

START_TEST(missing_cells_are_nan_and_their_line_is_noted) {
    recording got = load(save_text("a,b\nNaN,NaN\n#N/A,2.5\n3,\n4,inf\n"), (reading){0});
    ck_assert_uint_eq(got.counts[0], 4);
    ck_assert(isnan(got.samples[0][1]) && isnan(got.samples[1][2]) && isinf(got.samples[1][3]));
    ck_assert(has_note(got.reader, "line 2, column 2 (\"b\") holds \"NaN\""));
    unload(&got);
    got = load(save_text("a\n1.5\n\"\"\n2\n"), (reading){0});
    ck_assert(isnan(got.samples[0][1]) &&
              has_note(got.reader, "line 3, column 1 (\"a\") is empty"));
    unload(&got);
}
END_TEST

START_TEST(curves_lose_their_names_and_their_grid) {
    content file = {0};
    put_text(&file, "day,0,0.1,0.2,0.3,0.4,0.5,0.6,0.7\n");
    for (int row = 0; row < 10; row++) {
        put_text(&file, _i ? "%d" : "d%d", row);
        for (int point = 0; point < 8; point++) {
            put_text(&file, ",%d", (row * 8 + point) * 37 % 101);
        }
        put_text(&file, "\n");
    }
    recording got = load(save(&file), (reading){.curves = 1});
    ck_assert(fcovcp_reader_curve_points(got.reader) == 8 && got.counts[0] == 80);
    for (int i = 0; i < 80; i++) {
        ASSERT_CLOSE(got.samples[0][i], i * 37 % 101, 0);
    }
    unload(&got);
}
END_TEST

START_TEST(a_long_file_is_read_past_its_head_and_its_blocks) {
    enum {
        ROWS = 40000
    };
    content file = {0};
    for (int row = 0; row < ROWS; row++) {
        put_text(&file, row < ROWS - 1 ? "%d;%d\r\n" : "%d;%d,5\r\n", row * 37 % 101, -row);
    }
    recording got = load(save(&file), (reading){0});
    ck_assert_uint_eq(got.counts[1], ROWS);
    for (int row = 0; row < ROWS; row++) {
        ASSERT_CLOSE(got.samples[0][row], row * 37 % 101, 0);
        ASSERT_CLOSE(got.samples[1][row], -row - (row < ROWS - 1 ? 0 : 0.5), 0);
    }
    unload(&got);
}
END_TEST

static const char *const FAULTS[][2] = {
    {"", "it is empty"},
    {"Cz\nabout 2.5\n1.5\n3\n4\n", "line 2 holds \"about 2.5\""},
    {"a,b\n", "no row of numbers as far as line 1"},
    {"a,b\n1,2\n3,x\n5,6\n7,8\n", "line 3, column 2 (\"b\") holds \"x\", which is not a number"},
    {"a,b\nabout 1,2.5\n3,4\n5,6\n7,8\n", "line 2, column 1"},
    {"\"a\nb\",c\n1,2\n3\n5,6\n7,8\n", "line 4 has 1 cells"},
    {"1.5,2\n3,4,5\n5,6\n7,8\n9,1\n", "line 2 has 3 cells"},
    {"a,b\n1.5,2\n3,4\n5,6\n7,8\na,b\n1,2\n", "line 6, column 1"},
    {"a,b\n1,5,2,5\n3,5,4,5\n", "line 1 has 2 labels, but the rows below it have 4"},
    {"a;b\n1,5;2\n3.5;4\n5,5;6\n", "line 3, column 1 (\"a\") holds \"3.5\", which has another"},
    {"a;b\n12;2\n1,234;4\n", "line 3: \"1,234\" among whole numbers"},
    {"a,b\n1,2\n\"3,4\n5,6\n", "quote on line 3 is never closed"},
    {"\xFF\xFE"
     "1\1\1\xD8"
     "1\1",
     "line 1 is not text"},
    {"PK\3\4 and so on", "zip archive"},
};

START_TEST(a_bad_table_is_refused_with_its_line) {
    ASSERT_FAILS(try_to_load(save_text(FAULTS[_i][0]), (reading){0}), FCOVCP_ERROR_FORMAT,
                 FAULTS[_i][1]);
}
END_TEST

START_TEST(tables_have_limits) {
    static const struct {
        const char *piece;
        size_t count;
        const char *words;
    } EXCESSES[] = {{",,,,,,,,,,,,,,,7", 279621, "4194304 cells"},
                    {"7,", 262145, "262144 cells"},
                    {"77777777777777777777777777777777", 262145, "line 1 is past the limit"}};
    content file = {0};
    for (size_t i = 0; i < EXCESSES[_i].count; i++) {
        put_bytes(&file, EXCESSES[_i].piece, strlen(EXCESSES[_i].piece));
    }
    ASSERT_FAILS(try_to_load(save(&file), (reading){.curves = 1}), FCOVCP_ERROR_TOO_LARGE,
                 EXCESSES[_i].words);
}
END_TEST

TEST_SUITE(read_text) {
    tcase_add_loop_test(tests, each_way_of_saving_gives_the_same_samples, 0, COUNT_OF(FORMS));
    tcase_add_loop_test(tests, wide_encodings_are_decoded_with_or_without_a_mark, 0, 8);
    tcase_add_loop_test(tests, the_decimal_mark_is_told_from_the_whole_table, 0, COUNT_OF(MARKS));
    tcase_add_test(tests, missing_cells_are_nan_and_their_line_is_noted);
    tcase_add_loop_test(tests, curves_lose_their_names_and_their_grid, 0, 2);
    tcase_add_test(tests, a_long_file_is_read_past_its_head_and_its_blocks);
    tcase_add_loop_test(tests, a_bad_table_is_refused_with_its_line, 0, COUNT_OF(FAULTS));
    tcase_add_loop_test(tests, tables_have_limits, 0, 3);
}
