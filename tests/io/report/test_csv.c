#include "io/report/analysis.h"

#include <csv.h>

enum {
    MOST_ROWS = 40,
    MOST_COLUMNS = 26
};

/* What libcsv, in its strict mode, makes of the text. */
static struct {
    char fields[MOST_ROWS][MOST_COLUMNS][400];
    size_t widths[MOST_ROWS];
    size_t rows;
} sheet;

static void take_field(void *text, size_t length, void *context) {
    (void)context;
    ck_assert(sheet.rows < MOST_ROWS && sheet.widths[sheet.rows] < MOST_COLUMNS);
    (void)snprintf(sheet.fields[sheet.rows][sheet.widths[sheet.rows]++], sizeof sheet.fields[0][0],
                   "%.*s", (int)length, length ? (const char *)text : "");
}

static void take_row(int end, void *context) {
    (void)end;
    (void)context;
    ck_assert_uint_eq(sheet.widths[sheet.rows], sheet.widths[0]);
    sheet.rows++;
}

static void read_sheet(const analysis *run, fcovcp_format format) {
    struct csv_parser parser;
    char *text = written(run, format);
    memset(&sheet, 0, sizeof sheet);
    ck_assert_int_eq(csv_init(&parser, CSV_STRICT), 0);
    size_t taken = csv_parse(&parser, text, strlen(text), take_field, take_row, NULL);
    ck_assert_uint_eq(taken, strlen(text));
    csv_free(&parser);
    free(text);
}

static const char *field(size_t row, const char *title) {
    size_t column = 0;
    while (strcmp(sheet.fields[0][column], title) != 0) {
        ck_assert_msg(++column < sheet.widths[0], "there is no column %s", title);
    }
    return sheet.fields[row + 1][column];
}

START_TEST(csv_agrees_with_json_and_keeps_labels_as_text) {
    const char *const keys[] = {"rate",      "epochs",     "statistic",  "change",
                                "time",      "p_value",    "p_adjusted", "critical_value",
                                "bandwidth", "power_share"};
    analysis run = ANALYSIS("alpha", "0.05");
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    read_sheet(&run, FCOVCP_FORMAT_CSV);
    ck_assert_uint_eq(sheet.rows, 1 + ANALYSED_CHANNELS);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        ASSERT_CLOSE(strtod(field(0, keys[i]), NULL), number_at(result_at(document, 0), keys[i]),
                     0);
        ck_assert_str_eq(field(FLAT_CHANNEL, keys[i]), "");
    }
    const json_t *interval = json_object_get(result_at(document, 0), "interval");
    ASSERT_CLOSE(strtod(field(0, "interval_last"), NULL),
                 json_number_value(json_array_get(interval, 1)), 0);
    const json_t *times = json_object_get(result_at(document, 0), "interval_time");
    ASSERT_CLOSE(strtod(field(0, "interval_first_time"), NULL),
                 json_number_value(json_array_get(times, 0)), 0);
    ASSERT_CLOSE(strtod(field(0, "power_after"), NULL) / strtod(field(0, "power_before"), NULL), 9,
                 3);
    ck_assert_str_eq(field(LOUDER_CHANNEL, "significant"), "1");
    ck_assert_str_eq(field(LOUDER_CHANNEL, "channel"), "</script><!--");
    ck_assert_str_eq(field(STEADY_CHANNEL, "channel"), "'=1+\"2\",3");
    ck_assert_str_eq(field(FLAT_CHANNEL, "channel"), "\xC2\xB5 [2J ");
    ck_assert_str_ne(field(FLAT_CHANNEL, "error"), "");
    ASSERT_HOLDS(field(SPIKY_CHANNEL, "warnings"), "--outliers cap");
    json_decref(document);
    end_analysis(&run);
}
END_TEST

START_TEST(the_error_law_has_a_row_for_each_error) {
    double law[11];
    analysis run = ANALYSIS("seed", "5");
    const fcovcp_change *change = fcovcp_result_change(fcovcp_results_at(run.results, 0));
    ASSERT_OK(fcovcp_change_error_law(change, 5, 500, 5, law));
    ASSERT_OK(fcovcp_report_set_reach(run.report, 5));
    read_sheet(&run, FCOVCP_FORMAT_ERROR_LAW);
    ck_assert_uint_eq(sheet.rows, 1 + (ANALYSED_CHANNELS - 1) * COUNT_OF(law));
    for (size_t j = 0; j < COUNT_OF(law); j++) {
        ASSERT_CLOSE(strtod(field(j, "error"), NULL), (double)j - 5, 0);
        ASSERT_CLOSE(strtod(field(j, "probability"), NULL), law[j], 1e-15);
    }
    end_analysis(&run);
}
END_TEST

TEST_SUITE(csv_output) {
    tcase_add_test(tests, csv_agrees_with_json_and_keeps_labels_as_text);
    tcase_add_test(tests, the_error_law_has_a_row_for_each_error);
}
