#include "io/report/analysis.h"

#define ASSERT_SAME(value, expected) ASSERT_CLOSE(value, expected, 1e-14 * fabs(expected))

static void check_reals(const json_t *list, const double *values, size_t count) {
    ck_assert(count > 0 && json_array_size(list) == count);
    for (size_t i = 0; i < count; i++) {
        ASSERT_SAME(json_number_value(json_array_get(list, i)), values[i]);
    }
}

static void check_change(const json_t *object, const fcovcp_change *change) {
    size_t first = 0;
    size_t last = 0;
    ASSERT_OK(fcovcp_change_interval(change, &first, &last));
    ASSERT_CLOSE(number_at(object, "change"), (double)fcovcp_change_epoch(change), 0);
    ASSERT_CLOSE(number_at(object, "time"), number_at(object, "change") / 2, 0);
    check_reals(json_object_get(object, "interval"), (double[]){(double)first, (double)last}, 2);
    check_reals(json_object_get(object, "frequencies"), (double[]){2, 4}, 2);
    check_reals(json_object_get(object, "power_before"), fcovcp_change_power_before(change, NULL),
                2);
    check_reals(json_object_get(object, "power_after"), fcovcp_change_power_after(change, NULL), 2);
    ASSERT_SAME(number_at(object, "power_share"), fcovcp_change_power_share(change));
}

START_TEST(json_holds_what_the_getters_give) {
    analysis run = start_analysis((const char *const[]){NULL});
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    ck_assert_str_eq(text_at(document, "version"), fcovcp_version());
    for (size_t i = 0; i < ANALYSED_CHANNELS; i++) {
        const json_t *object = result_at(document, i);
        const fcovcp_result *result = fcovcp_results_at(run.results, i);
        ck_assert_str_eq(text_at(object, "channel"), analysed_labels[i]);
        ck_assert_str_eq(text_at(object, "band"), "2:4");
        if (i == FLAT_CHANNEL) {
            ck_assert(json_object_size(object) == 3 && *text_at(object, "error"));
            continue;
        }
        ck_assert(number_at(object, "rate") == 32 &&
                  number_at(object, "epochs") == ANALYSED_EPOCHS);
        ASSERT_SAME(number_at(object, "statistic"), fcovcp_result_statistic(result));
        ASSERT_SAME(number_at(object, "p_value"), fcovcp_result_p_value(result));
        ASSERT_SAME(number_at(object, "p_error"), fcovcp_result_p_error(result));
        ASSERT_SAME(number_at(object, "p_adjusted"), fcovcp_result_p_adjusted(result));
        ASSERT_SAME(number_at(object, "critical_value"), fcovcp_result_critical_value(result));
        ASSERT_SAME(number_at(object, "bandwidth"), fcovcp_result_bandwidth(result));
        ck_assert(json_object_get(object, "significant") == json_boolean(i == LOUDER_CHANNEL));
        ck_assert(!json_object_get(object, "changes") && !json_object_get(object, "exponent"));
        check_reals(json_object_get(object, "eigenvalues"), fcovcp_result_eigenvalues(result, NULL),
                    10);
        check_change(object, fcovcp_result_change(result));
    }
    const json_t *warnings = json_object_get(result_at(document, SPIKY_CHANNEL), "warnings");
    const fcovcp_result *spiky = fcovcp_results_at(run.results, SPIKY_CHANNEL);
    char warning[512];
    ASSERT_OK(
        fcovcp_message_with_flags(fcovcp_result_warning_text(spiky, 0), sizeof warning, warning));
    ck_assert_str_eq(json_string_value(json_array_get(warnings, 0)), warning);
    json_decref(document);
    end_analysis(&run);
}
END_TEST

START_TEST(several_changes_are_listed) {
    analysis run = ANALYSIS("multiple", "on");
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    const json_t *changes = json_object_get(result_at(document, LOUDER_CHANNEL), "changes");
    const fcovcp_change *change = fcovcp_result_change_at(fcovcp_results_at(run.results, 0), 0);
    ck_assert_uint_eq(json_array_size(changes), 1);
    check_change(json_array_get(changes, 0), change);
    ASSERT_SAME(number_at(json_array_get(changes, 0), "p_value"), fcovcp_change_p_value(change));
    changes = json_object_get(result_at(document, STEADY_CHANNEL), "changes");
    ck_assert(json_is_array(changes) && json_array_size(changes) == 0);
    json_decref(document);
    end_analysis(&run);
}
END_TEST

START_TEST(other_options_bring_their_keys) {
    analysis run = ANALYSIS("interval", "off", "target", "eigenvalues", "outliers", "drop");
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    const json_t *object = result_at(document, SPIKY_CHANNEL);
    const fcovcp_result *result = fcovcp_results_at(run.results, SPIKY_CHANNEL);
    size_t count = 0;
    const size_t *dropped = fcovcp_result_dropped(result, &count);
    ck_assert(count > 0 && json_array_size(json_object_get(object, "dropped")) == count);
    ASSERT_CLOSE(json_number_value(json_array_get(json_object_get(object, "dropped"), 0)),
                 (double)dropped[0], 0);
    ck_assert(json_is_null(json_object_get(object, "interval")));
    check_reals(json_object_get(object, "leading_p_values"),
                fcovcp_result_leading_p_values(result, NULL), 3);
    ck_assert_uint_eq(json_array_size(json_object_get(object, "leading_changes")), 3);
    json_decref(document);
    end_analysis(&run);
}
END_TEST

START_TEST(the_settings_are_typed_and_give_a_command) {
    analysis run = ANALYSIS("weight", "0.5", "trim", "0", "correction", "off", "bandwidth",
                            "N^(1/3)", "seed", "18446744073709551615");
    ASSERT_OK(fcovcp_report_add_input(run.report, "it's \xFF.edf"));
    ASSERT_OK(fcovcp_report_add_input(run.report, "-b.edf"));
    ASSERT_OK(fcovcp_report_add_setting(run.report, "channels", "-A"));
    ASSERT_OK(fcovcp_report_add_setting(run.report, "channels", "B"));
    ASSERT_OK(fcovcp_report_add_setting(run.report, "curves", NULL));
    json_t *document = written_json(&run, FCOVCP_FORMAT_JSON);
    const json_t *settings = json_object_get(document, "settings");
    ck_assert_str_eq(
        text_at(document, "command"),
        "fcovcp detect 'it'\\''s \xEF\xBF\xBD.edf' ./-b.edf --band 2:4 --channels=-A "
        "--channels B --curves --epoch 0.5 --weight 0.5 --trim 0 --bandwidth 'N^(1/3)' "
        "--no-correction --replicates 500 --seed 18446744073709551615");
    ck_assert(number_at(settings, "weight") == 0.5 && number_at(settings, "min_segment") == 20);
    ck_assert(json_is_false(json_object_get(settings, "correction")));
    ck_assert(json_is_true(json_object_get(settings, "curves")));
    ck_assert_uint_eq(json_array_size(json_object_get(settings, "channels")), 2);
    ck_assert_str_eq(text_at(settings, "seed"), "18446744073709551615");
    json_decref(document);
    end_analysis(&run);
}
END_TEST

START_TEST(surfaces_are_given_at_the_times_asked_for) {
    const double times[] = {0, 0.37, 1};
    const char *const keys[] = {"before", "after", "difference", "eigenfunctions"};
    analysis run = ANALYSIS("eigenfunctions", "2");
    ASSERT_OK(fcovcp_report_set_surface_times(run.report, times, 3));
    json_t *document = written_json(&run, FCOVCP_FORMAT_SURFACES);
    check_reals(json_object_get(document, "times"), times, 3);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        double values[9];
        size_t index = i == FCOVCP_SURFACE_EIGENFUNCTION;
        const json_t *rows = json_object_get(result_at(document, 0), keys[i]);
        ASSERT_OK(fcovcp_result_surface(fcovcp_results_at(run.results, 0), (fcovcp_surface)i, index,
                                        times, 3, values));
        for (size_t row = 0; row < 3; row++) {
            check_reals(json_array_get(index ? json_array_get(rows, 1) : rows, row),
                        values + 3 * row, 3);
        }
    }
    ck_assert(*text_at(result_at(document, FLAT_CHANNEL), "error"));
    json_decref(document);
    end_analysis(&run);
}
END_TEST

TEST_SUITE(json) {
    tcase_add_test(tests, json_holds_what_the_getters_give);
    tcase_add_test(tests, several_changes_are_listed);
    tcase_add_test(tests, other_options_bring_their_keys);
    tcase_add_test(tests, the_settings_are_typed_and_give_a_command);
    tcase_add_test(tests, surfaces_are_given_at_the_times_asked_for);
}
