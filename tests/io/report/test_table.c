#include "io/report/analysis.h"
#include "io/settings/number.h"

START_TEST(the_table_lines_up_and_ends_in_a_sentence) {
    analysis run = ANALYSIS("refine", "on");
    char *text = written(&run, FCOVCP_FORMAT_TABLE);
    const char *first_row = strchr(text, '\n') + 1;
    ASSERT_HOLDS(text, "Channel        Band  Change (s)  95% interval (s)  Adjusted p    What");
    double time = fcovcp_change_time(fcovcp_result_change(fcovcp_results_at(run.results, 0)));
    fcp_phrase start = fcp_phrase_of("</script><!--  2:4   %10g  ", time);
    fcp_phrase end =
        fcp_phrase_of("\n\nThe covariance changed on 1 of 3 channels, at %g s (", time);
    ASSERT_HOLDS(first_row, start.text);
    ck_assert_int_eq(strstr(first_row, " *") - first_row, strstr(text, "    What") - text);
    ck_assert_int_eq(strstr(first_row, "power x") - first_row, strstr(text, "What") - text);
    ASSERT_HOLDS(text, "\n\xC2\xB5 [2J          2:4   not tested: ");
    ASSERT_HOLDS(text, "dominant-epochs");
    ASSERT_HOLDS(text, end.text);
    ASSERT_HOLDS(text, " s (Holm-adjusted p <= 0.05); 1 test could not be run.\n");
    ck_assert(!strstr(text, " \n") && !strchr(text, '\x1B'));
    free(text);
    end_analysis(&run);
}
END_TEST

START_TEST(the_table_follows_the_options) {
    const struct {
        const char *settings[7];
        const char *present;
        const char *absent;
    } cases[] = {
        {{"span", ":30", "adjust", "bh"},
         "No change in the covariance was found in 3 tests (BH-adjusted p > 0.05)",
         "What changed"},
        {{"interval", "off", "target", "trace"}, "The total power changed", "interval"},
        {{"multiple", "on", "confidence", "0.9"}, "90% interval (s)  Change's p", "times"},
        {{"band", "6:8", "adjust", "none"}, "in 2 of 6 tests, at a median of ", "Change's"},
    };
    analysis run = start_analysis(cases[_i].settings);
    char *text = written(&run, FCOVCP_FORMAT_TABLE);
    ASSERT_HOLDS(text, cases[_i].present);
    ck_assert_ptr_null(strstr(text, cases[_i].absent));
    free(text);
    end_analysis(&run);
}
END_TEST

/* The first `sharing` channels have a spike in one epoch, and the others each in their own. */
static analysis spiky_analysis(size_t channels, size_t sharing) {
    const size_t frames = 800;
    double *samples = new_zeros(frames * channels);
    double *noise = new_normals(frames, 3);
    for (size_t i = 0; i < frames * channels; i++) {
        size_t spike = i % channels < sharing ? 100 : 100 + 8 * (i % channels);
        samples[i] = noise[i / channels] + (i / channels == spike ? 500 : 0);
    }
    analysis run = {0};
    ASSERT_OK(fcovcp_options_create(&run.options));
    ASSERT_OK(fcovcp_options_add_band(run.options, NULL, 1, 2));
    ASSERT_OK(fcovcp_options_set_replicates(run.options, 200));
    ASSERT_OK(fcovcp_detect(run.options, samples, FCOVCP_SAMPLE_DOUBLE, frames, channels, channels,
                            1, 8, &run.results));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    free(samples);
    free(noise);
    return run;
}

START_TEST(each_warning_is_said_once) {
    analysis run = spiky_analysis(11, 5);
    char *text = written(&run, FCOVCP_FORMAT_WARNINGS);
    ASSERT_HOLDS(text, "warning (dominant-epochs) for 0 [1:2], 1 [1:2], 2 [1:2] and 2 more: ");
    ASSERT_HOLDS(text, "warning (dominant-epochs) for 6 [1:2]: ");
    ASSERT_HOLDS(text, "warning (dominant-epochs) for 4 more;");
    ck_assert_uint_eq(count_words(text, "(dominant-epochs)"), 4);
    free(text);
    end_analysis(&run);
}
END_TEST

TEST_SUITE(table) {
    tcase_add_test(tests, the_table_lines_up_and_ends_in_a_sentence);
    tcase_add_loop_test(tests, the_table_follows_the_options, 0, 4);
    tcase_add_test(tests, each_warning_is_said_once);
}
