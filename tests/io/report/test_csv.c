#include "io/report/analysis.h"
#include "io/report/parsed.h"

static void read_sheet(const analysis *run, fcovcp_format format) {
    char *text = written(run, format);
    parse_sheet(text);
    free(text);
}

START_TEST(csv_agrees_with_json_and_keeps_labels_as_text) {
    const char *const keys[] = {"rate",      "epochs",     "statistic",  "change",
                                "time",      "p_value",    "p_adjusted", "critical_value",
                                "bandwidth", "power_share"};
    analysis run = ANALYSIS("alpha", "0.05");
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    read_sheet(&run, FCOVCP_FORMAT_CSV);
    ck_assert_uint_eq(sheet_rows(), 1 + ANALYSED_CHANNELS);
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
    ck_assert_uint_eq(sheet_rows(), 1 + (ANALYSED_CHANNELS - 1) * COUNT_OF(law));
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
