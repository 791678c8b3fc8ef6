#include "io/report/analysis.h"

#include <locale.h>

enum {
    FORMATS = FCOVCP_FORMAT_BRIEF + 1
};

START_TEST(a_saved_file_is_what_is_printed_and_a_lost_byte_is_an_error) {
    analysis run = ANALYSIS("alpha", "0.05");
    for (int format = 0; format < FORMATS; format++) {
        char *printed = written(&run, (fcovcp_format)format);
        ASSERT_OK(fcovcp_report_save(run.report, run.results, (fcovcp_format)format, "saved"));
        char *saved = get_file("saved", NULL);
        ck_assert(*printed && strcmp(printed, saved) == 0);
        FILE *closed_to_writing = fopen("saved", "rb");
        ASSERT_FAILS(
            fcovcp_report_print(run.report, run.results, (fcovcp_format)format, closed_to_writing),
            FCOVCP_ERROR_FILE, "cannot write the output");
        (void)fclose(closed_to_writing);
        free(printed);
        free(saved);
    }
    end_analysis(&run);
}
END_TEST

/* Builds a locale with a decimal comma here, since a machine need not have one. */
static int use_decimal_comma(void) {
#ifdef _WIN32
    return setlocale(LC_NUMERIC, "German") != NULL;
#else
    put_file("source", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\n"
                       "END LC_NUMERIC\n");
    /* It warns of the missing categories, so its status says nothing. */
    /* NOLINTNEXTLINE(cert-env33-c) */
    int status = system("localedef -c -i ./source ./comma >log 2>&1");
    char *here = realpath(".", NULL);
    int found = status != -1 && setenv("LOCPATH", here, 1) == 0 && setlocale(LC_NUMERIC, "comma");
    free(here);
    /* NOLINTNEXTLINE(cert-env33-c) */
    ck_assert(unsetenv("LOCPATH") == 0 && system("rm -rf comma") == 0);
    return found;
#endif
}

START_TEST(the_locale_changes_nothing) {
    analysis plain = ANALYSIS("weight", "0.25");
    char *expected[FORMATS];
    for (int format = 0; format < FORMATS; format++) {
        expected[format] = written(&plain, (fcovcp_format)format);
    }
    if (!use_decimal_comma()) {
        printf("SKIP report: its test of a decimal comma needs localedef\n");
    } else {
        analysis run = ANALYSIS("weight", "0.25");
        for (int format = 0; format < FORMATS; format++) {
            char *text = written(&run, (fcovcp_format)format);
            ck_assert_msg(strcmp(text, expected[format]) == 0, "format %d differs", format);
            free(text);
        }
        ck_assert_str_eq(localeconv()->decimal_point, ",");
        ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "C"));
        end_analysis(&run);
    }
    for (int format = 0; format < FORMATS; format++) {
        free(expected[format]);
    }
    end_analysis(&plain);
}
END_TEST

static int stop_halfway(void *context, double fraction) {
    (void)context;
    return fraction >= 0.5;
}

START_TEST(cancelling_leaves_the_earlier_file) {
    analysis run = ANALYSIS("alpha", "0.05");
    fcovcp_report *report = NULL;
    ASSERT_OK(fcovcp_options_set_progress(run.options, stop_halfway, NULL));
    ASSERT_OK(fcovcp_report_create(run.options, &report));
    put_file("page.html", "old");
    ASSERT_FAILS(fcovcp_report_save(report, run.results, FCOVCP_FORMAT_HTML, "page.html"),
                 FCOVCP_ERROR_CANCELLED, "cancelled");
    check_file("page.html", "old");
    fcovcp_report_destroy(report);
    end_analysis(&run);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    fcovcp_report *report = NULL;
    fcovcp_results *none = NULL;
    ASSERT_OK(fcovcp_report_create(NULL, &report));
    ASSERT_OK(fcovcp_results_create(&none));
    ASSERT_FAILS(fcovcp_report_save(report, NULL, FCOVCP_FORMAT_CSV, "a"), FCOVCP_ERROR_ARGUMENT,
                 "results are NULL");
    ASSERT_FAILS(fcovcp_report_save(report, none, (fcovcp_format)FORMATS, "a"),
                 FCOVCP_ERROR_ARGUMENT, "no format 8");
    ASSERT_FAILS(fcovcp_report_save(report, none, FCOVCP_FORMAT_SURFACES, "a"), FCOVCP_ERROR_STATE,
                 "keep no surfaces");
    ASSERT_FAILS(fcovcp_report_add_annotation(report, NAN, 0, "a"), FCOVCP_ERROR_ARGUMENT, "onset");
    ASSERT_FAILS(fcovcp_report_set_surface_times(report, (double[]){0, 1.5}, 2),
                 FCOVCP_ERROR_ARGUMENT, "time 1 is 1.5");
    ASSERT_FAILS(fcovcp_report_set_reach(report, SIZE_MAX), FCOVCP_ERROR_ARGUMENT, "reach");
    ck_assert_uint_eq(count_files(), 0);
    ASSERT_OK(fcovcp_report_save(report, none, FCOVCP_FORMAT_TABLE, "a"));
    check_file("a",
               "Channel  Band\n\nNo change in the covariance was found in 0 tests (p > 0.05).\n");
    fcovcp_results_destroy(none);
    fcovcp_report_destroy(report);
    fcovcp_report_destroy(NULL);
}
END_TEST

TEST_SUITE(report) {
    run_in_folders(tests);
    tcase_add_test(tests, a_saved_file_is_what_is_printed_and_a_lost_byte_is_an_error);
    tcase_add_test(tests, the_locale_changes_nothing);
    tcase_add_test(tests, cancelling_leaves_the_earlier_file);
    tcase_add_test(tests, bad_arguments_are_refused);
}
