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
    analysis run = spiky_analysis(11, 7);
    char *text = written(&run, FCOVCP_FORMAT_WARNINGS);
    ASSERT_HOLDS(text, "warning (dominant-epochs) for 0 [1:2] and 10 more: epoch 12 ");
    ck_assert_uint_eq(count_words(text, "(dominant-epochs)"), 1);
    free(text);
    end_analysis(&run);
}
END_TEST

/* Channel c grows five times as loud at epoch changes[c], or never for 0. The first few, which are
 * `falling`, grow as much quieter. */
static analysis stepping_analysis(const size_t *changes, size_t channels, size_t falling) {
    const size_t points = 16;
    const size_t frames = 400 * points;
    double *samples = new_normals(frames * channels, 5);
    for (size_t i = 0; i < frames * channels; i++) {
        const size_t change = changes[i % channels];
        samples[i] *=
            change > 0 && i / channels >= change * points ? (i % channels < falling ? 0.2 : 5) : 1;
    }
    analysis run = {0};
    ASSERT_OK(fcovcp_options_create(&run.options));
    ASSERT_OK(fcovcp_options_add_band(run.options, NULL, 1, 4));
    ASSERT_OK(fcovcp_options_set_replicates(run.options, 200));
    ASSERT_OK(fcovcp_detect(run.options, samples, FCOVCP_SAMPLE_DOUBLE, frames, channels, channels,
                            1, (double)points, &run.results));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    free(samples);
    return run;
}

START_TEST(the_brief_table_has_a_row_for_each_time) {
    static const size_t changes[] = {300, 100, 0, 101, 100, 0};
    analysis run = stepping_analysis(changes, COUNT_OF(changes), 0);
    char *text = written(&run, FCOVCP_FORMAT_BRIEF);
    ck_assert_ptr_eq(strstr(text, "The covariance changed on 4 of 6 channels"), text);
    const char *first = strstr(text, "\n       100  ");
    const char *second = strstr(text, "\n       300  ");
    ck_assert(first && second && strchr(first + 1, '\n') == second);
    ck_assert_uint_eq(count_words(first, ", ") - count_words(second, ", "), 2);
    ASSERT_HOLDS(second, "  1:4    0\n\n");
    free(text);
    end_analysis(&run);
}
END_TEST

START_TEST(a_rise_and_a_fall_at_one_time_have_a_row_each) {
    static const size_t changes[] = {100, 100, 100};
    analysis run = stepping_analysis(changes, COUNT_OF(changes), 1);
    char *text = written(&run, FCOVCP_FORMAT_BRIEF);
    ck_assert_uint_eq(count_words(text, "\n       100  "), 2);
    ASSERT_HOLDS(text, "power x0.0");
    free(text);
    end_analysis(&run);
}
END_TEST

/* The first of eight channels grows much louder at epoch 100, and a little louder at 250. */
static analysis search_two_steps(double alpha) {
    const size_t channels = 8;
    const size_t points = 16;
    const size_t frames = 400 * points;
    double *samples = new_normals(frames * channels, 5);
    for (size_t frame = 100 * points; frame < frames; frame++) {
        samples[frame * channels] *= frame < 250 * points ? 5 : 6.5;
    }
    analysis run = {0};
    ASSERT_OK(fcovcp_options_create(&run.options));
    ASSERT_OK(fcovcp_options_add_band(run.options, NULL, 1, 4));
    ASSERT_OK(fcovcp_options_set_multiple(run.options, 1));
    ASSERT_OK(fcovcp_options_set_alpha(run.options, alpha));
    ASSERT_OK(fcovcp_detect(run.options, samples, FCOVCP_SAMPLE_DOUBLE, frames, channels, channels,
                            1, (double)points, &run.results));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    free(samples);
    return run;
}

START_TEST(a_change_too_weak_for_so_many_tests_has_no_row) {
    double alpha = 0.05;
    for (int is_strict = 0; is_strict < 2; is_strict++) {
        analysis run = search_two_steps(alpha);
        const fcovcp_result *result = fcovcp_results_at(run.results, 0);
        ck_assert_uint_eq(fcovcp_result_change_count(result), 2);
        char *text = written(&run, FCOVCP_FORMAT_BRIEF);
        ck_assert_uint_eq(count_words(text, "  1:4  "), is_strict ? 1 : 2);
        ck_assert_uint_eq(count_words(text, "1 change is too weak"), is_strict ? 1 : 0);
        /* Above the second change's own p-value, and below eight times that. */
        alpha = 4 * fcovcp_change_p_value(fcovcp_result_change_at(result, 1));
        free(text);
        end_analysis(&run);
    }
}
END_TEST

START_TEST(the_brief_table_fits_a_screen) {
    size_t changes[16];
    for (size_t c = 0; c < COUNT_OF(changes); c++) {
        changes[c] = 50 + 20 * c;
    }
    analysis run = stepping_analysis(changes, COUNT_OF(changes), 0);
    char *text = written(&run, FCOVCP_FORMAT_BRIEF);
    ck_assert_uint_eq(count_words(text, "  1:4  "), 12);
    ASSERT_HOLDS(text, "4 more findings lie at other times");
    free(text);
    end_analysis(&run);
}
END_TEST

START_TEST(the_brief_table_gives_no_time_without_a_finding_but_names_failures) {
    analysis run = ANALYSIS("span", ":30");
    char *text = written(&run, FCOVCP_FORMAT_BRIEF);
    ASSERT_HOLDS(
        text, "1 test could not be run.\n\nnot tested: \xC2\xB5 [2J  [2:4]: the channel is flat");
    ck_assert_uint_eq(count_words(text, "\n"), 3);
    free(text);
    end_analysis(&run);
}
END_TEST

TEST_SUITE(table) {
    tcase_add_test(tests, the_table_lines_up_and_ends_in_a_sentence);
    tcase_add_loop_test(tests, the_table_follows_the_options, 0, 4);
    tcase_add_test(tests, each_warning_is_said_once);
    tcase_add_test(tests, the_brief_table_has_a_row_for_each_time);
    tcase_add_test(tests, a_rise_and_a_fall_at_one_time_have_a_row_each);
    tcase_add_test(tests, a_change_too_weak_for_so_many_tests_has_no_row);
    tcase_add_test(tests, the_brief_table_fits_a_screen);
    tcase_add_test(tests, the_brief_table_gives_no_time_without_a_finding_but_names_failures);
}
