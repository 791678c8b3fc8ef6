#include "io/report/folder.h"
#include "io/settings/settings.h"

static fcovcp_options *options;

static void make_options(void) {
    ASSERT_OK(fcovcp_options_create(&options));
}

static void end_options(void) {
    fcovcp_options_destroy(options);
}

static fcovcp_status set(const char *name, const char *text) {
    return fcovcp_options_set_from_text(options, name, text);
}

static fcp_phrase shown(const char *name) {
    fcp_phrase value;
    ASSERT_OK(fcovcp_options_to_text(options, name, sizeof value.text, value.text));
    return value;
}

/* Something other than the default, for each listed setting. */
static const char *const values[][2] = {
    {"epoch", "0.3333333333333333"},
    {"span", "1.5:300"},
    {"missing", "fit"},
    {"detrend", "linear"},
    {"cube-root", "on"},
    {"outliers", "cap"},
    {"remove-mean-change", "on"},
    {"components", "4"},
    {"tolerance", "1e-12"},
    {"whiten", "on"},
    {"joint", "on"},
    {"target", "trace"},
    {"leading", "2"},
    {"statistic", "integral"},
    {"weight", "0.30000000000000004"},
    {"trim", "0.1"},
    {"kernel", "flat-top"},
    {"bandwidth", "N^(1/3)"},
    {"route", "gram"},
    {"eigenvalues", "90%"},
    {"correction", "off"},
    {"null", "permutation"},
    {"law", "grid:100"},
    {"block", "7"},
    {"replicates", "999"},
    {"seed", "18446744073709551615"},
    {"alpha", "0.01"},
    {"adjust", "bh"},
    {"multiple", "on"},
    {"min-segment", "30"},
    {"refine", "off"},
    {"confidence", "0.9"},
    {"eigenfunctions", "2"},
};

START_TEST(each_setting_reads_back_as_it_was_written) {
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        fcp_phrase before = shown(values[i][0]);
        ASSERT_OK(set(values[i][0], values[i][1]));
        fcp_phrase after = shown(values[i][0]);
        ck_assert_str_ne(before.text, values[i][1]);
        ck_assert_str_eq(after.text, values[i][1]);
    }
}
END_TEST

START_TEST(words_reach_the_values_that_they_name) {
    const char *const kernels[] = {[FCOVCP_KERNEL_AUTO] = "auto",
                                   [FCOVCP_KERNEL_TRUNCATED] = "truncated",
                                   [FCOVCP_KERNEL_BARTLETT] = "bartlett",
                                   [FCOVCP_KERNEL_PARZEN] = "parzen",
                                   [FCOVCP_KERNEL_TUKEY_HANNING] = "tukey-hanning",
                                   [FCOVCP_KERNEL_FLAT_TOP] = "flat-top",
                                   [FCOVCP_KERNEL_QUADRATIC_SPECTRAL] = "quadratic-spectral"};
    for (size_t i = 0; i < COUNT_OF(kernels); i++) {
        ASSERT_OK(set("kernel", kernels[i]));
        ck_assert_uint_eq(fcovcp_options_kernel(options), i);
    }
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        ASSERT_OK(set(values[i][0], values[i][1]));
    }
    ck_assert(fcovcp_options_missing(options) == FCOVCP_MISSING_FIT);
    ck_assert(fcovcp_options_detrend(options) == FCOVCP_DETREND_LINEAR);
    ck_assert(fcovcp_options_outliers(options) == FCOVCP_OUTLIERS_CAP);
    ck_assert(fcovcp_options_target(options) == FCOVCP_TARGET_TRACE);
    ck_assert(fcovcp_options_statistic(options) == FCOVCP_STATISTIC_INTEGRAL);
    ck_assert(fcovcp_options_route(options) == FCOVCP_ROUTE_GRAM);
    ck_assert(fcovcp_options_method(options) == FCOVCP_METHOD_PERMUTATION);
    ck_assert(fcovcp_options_adjust(options) == FCOVCP_ADJUST_BH);
    ck_assert(fcovcp_options_law(options, NULL) == FCOVCP_LAW_GRID);
}
END_TEST

START_TEST(each_form_gives_its_rule) {
    const struct {
        const char *text;
        fcovcp_truncation rule;
        double value;
    } forms[] = {{"12", FCOVCP_TRUNCATION_COUNT, 12},
                 {"N^0.5", FCOVCP_TRUNCATION_POWER, 0.5},
                 {"N^(1/4)", FCOVCP_TRUNCATION_POWER, 0.25},
                 {"90%", FCOVCP_TRUNCATION_SHARE, 0.9}};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        ASSERT_OK(set("eigenvalues", forms[i].text));
        ASSERT_OK(set("eigenvalues", shown("eigenvalues").text));
        ck_assert(fcovcp_options_truncation(options, &value) == forms[i].rule);
        ck_assert_double_eq(value, forms[i].value);
    }
    ASSERT_OK(set("eigenvalues", "all"));
    ck_assert(fcovcp_options_truncation(options, NULL) == FCOVCP_TRUNCATION_NONE);
    ASSERT_OK(set("bandwidth", "2.5"));
    ASSERT_OK(set("bandwidth", shown("bandwidth").text));
    ck_assert(fcovcp_options_bandwidth(options, &value) == FCOVCP_BANDWIDTH_FIXED && value == 2.5);
    ASSERT_OK(set("bandwidth", "auto"));
    ck_assert(fcovcp_options_bandwidth(options, NULL) == FCOVCP_BANDWIDTH_AUTO);
    ASSERT_OK(set("span", ":20"));
    ck_assert(fcovcp_options_start(options) == 0 && fcovcp_options_end(options) == 20);
    ASSERT_OK(set("span", "30:"));
    ck_assert(fcovcp_options_start(options) == 30 && isinf(fcovcp_options_end(options)));
    ASSERT_OK(set("interval", "off"));
    ck_assert_double_eq(fcovcp_options_confidence(options), 0);
    ASSERT_OK(set("interval", "on"));
    ck_assert_double_eq(fcovcp_options_confidence(options), 0.95);
}
END_TEST

START_TEST(a_band_is_named_as_it_was_given) {
    const char *const bands[] = {"0.5:4.1234567", "alpha", "full", "bspline:9"};
    for (size_t i = 0; i < COUNT_OF(bands); i++) {
        ASSERT_OK(set("band", bands[i]));
        ck_assert_str_eq(fcovcp_options_band_name(options, i), bands[i]);
    }
}
END_TEST

START_TEST(bad_text_is_refused_with_the_name_of_its_option) {
    const char *const cases[][3] = {
        {"colour", "red", "colour: there is no such option"},
        {"alpha", "0,05", "alpha: \"0,05\" is not a number"},
        {"alpha", "nan", "is not a number"},
        {"alpha", "", "is not a number"},
        {"alpha", "2", "alpha: "},
        {"replicates", "-1", "is not a whole number"},
        {"seed", "18446744073709551616", "too large"},
        {"kernel", "function", "flat-top, quadratic-spectral"},
        {"whiten", "yes", "not one of off, on"},
        {"band", "4-8", "LOW:HIGH"},
        {"band", "4:8:12", "LOW:HIGH"},
        {"band", "mu", "there is no band \"mu\""},
        {"span", "5", "FROM:TO"},
        {"span", "9:5", "FROM < TO"},
        {"bandwidth", "N^2", "N^(1/K)"},
        {"eigenvalues", "most", "90%"},
        {"law", "grids", "grid[:N]"},
        {"law", "continuous:5", "has no points"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ASSERT_FAILS(set(cases[i][0], cases[i][1]), FCOVCP_ERROR_ARGUMENT, cases[i][2]);
    }
    ASSERT_FAILS(set("alpha", NULL), FCOVCP_ERROR_ARGUMENT, "text is NULL");
    ck_assert_double_eq(fcovcp_options_start(options), 0);
}
END_TEST

START_TEST(a_value_is_not_given_where_there_is_none_or_no_room) {
    char text[4];
    ASSERT_FAILS(fcovcp_options_to_text(options, "band", sizeof text, text), FCOVCP_ERROR_ARGUMENT,
                 "band: it holds no single value");
    ASSERT_FAILS(fcovcp_options_to_text(options, "alpha", sizeof text, text), FCOVCP_ERROR_ARGUMENT,
                 "needs 5 bytes");
}
END_TEST

START_TEST(a_grid_is_read_from_rows_or_columns) {
    const char *const files[] = {"0,1,3,7\n", "0\n1\n3\n7\n", "0,1,3,7\n1,2,2,1\n",
                                 "0,1\n1,2\n3,2\n7,1\n"};
    put_file("grid.csv", files[_i]);
    ASSERT_OK(set("grid", "grid.csv"));
    size_t count = 0;
    const double *times = fcovcp_options_grid(options, &count);
    ck_assert_uint_eq(count, 4);
    ASSERT_CLOSE((times[2] - times[0]) / (times[3] - times[0]), 3.0 / 7, 1e-15);
}
END_TEST

START_TEST(tables_are_checked) {
    put_file("falling.csv", "3,2,1\n");
    put_file("square.csv", "1,0,0,1\n0,1,0,0\n0,0,1,0\n");
    ASSERT_FAILS(set("grid", "falling.csv"), FCOVCP_ERROR_FORMAT, "grid: falling.csv: ");
    ASSERT_FAILS(set("grid", "square.csv"), FCOVCP_ERROR_FORMAT, "times, then weights");
    ASSERT_FAILS(set("basis", "absent.csv"), FCOVCP_ERROR_FILE, "absent.csv");
    ASSERT_OK(set("basis", "square.csv"));
    ck_assert_str_eq(fcovcp_options_band_name(options, 0), "basis:0");
}
END_TEST

TEST_SUITE(settings) {
    run_in_folders(tests);
    tcase_add_checked_fixture(tests, make_options, end_options);
    tcase_add_test(tests, each_setting_reads_back_as_it_was_written);
    tcase_add_test(tests, words_reach_the_values_that_they_name);
    tcase_add_test(tests, each_form_gives_its_rule);
    tcase_add_test(tests, a_band_is_named_as_it_was_given);
    tcase_add_test(tests, bad_text_is_refused_with_the_name_of_its_option);
    tcase_add_test(tests, a_value_is_not_given_where_there_is_none_or_no_room);
    tcase_add_loop_test(tests, a_grid_is_read_from_rows_or_columns, 0, 4);
    tcase_add_test(tests, tables_are_checked);
}
