#include "io/report/analysis.h"
#include "io/report/parsed.h"
#include "io/report/plots.h"
#include "io/report/summary.h"

START_TEST(the_page_stands_alone_and_holds_text_as_data) {
    const char *annotation = "</script><img src=x>";
    analysis run = ANALYSIS("eigenfunctions", "1");
    ASSERT_OK(fcovcp_report_add_annotation(run.report, 3, 1.5, annotation));
    char *page = written(&run, FCOVCP_FORMAT_HTML);
    json_t *data = page_data(page);
    ck_assert_uint_eq(count_words(page, "</script>"), 2);
    ck_assert(!strstr(page, "<img") && !strstr(page, "<!--") && !strstr(page, "innerHTML"));
    ASSERT_HOLDS(page, "default-src 'none'");
    ck_assert_str_eq(text_at(json_array_get(json_object_get(data, "annotations"), 0), "text"),
                     annotation);
    const json_t *result = result_at(data, LOUDER_CHANNEL);
    ck_assert_str_eq(text_at(result, "channel"), analysed_labels[LOUDER_CHANNEL]);
    ck_assert_uint_eq(json_array_size(json_object_get(json_object_get(result, "surfaces"), "maps")),
                      4);
    ASSERT_CLOSE(999 * number_at(json_object_get(result, "path"), "scale"),
                 number_at(result, "statistic"), 1e-9);
    json_decref(data);
    free(page);
    end_analysis(&run);
}
END_TEST

START_TEST(a_map_decodes_to_its_surface) {
    enum {
        POINTS = 32
    };
    double times[POINTS];
    double values[POINTS * POINTS];
    analysis run = ANALYSIS("alpha", "0.05");
    const fcovcp_result *result = fcovcp_results_at(run.results, 0);
    json_t *plot = NULL;
    ASSERT_OK(fcp_plot_surfaces(run.report, result, &plot));
    ck_assert(number_at(plot, "points") == POINTS && number_at(plot, "span") == 1);
    for (size_t j = 0; j < POINTS; j++) {
        times[j] = (double)j / POINTS;
    }
    ASSERT_OK(fcovcp_result_surface(result, FCOVCP_SURFACE_DIFFERENCE, 0, times, POINTS, values));
    const json_t *map = json_array_get(json_object_get(plot, "maps"), 2);
    const char *cells = text_at(map, "cells");
    double peak = number_at(map, "peak");
    for (size_t row = 0; row < POINTS; row++) {
        for (size_t column = row; column < POINTS; column++, cells += 2) {
            double level = (double)strtol((char[]){cells[0], cells[1], 0}, NULL, 16);
            ASSERT_CLOSE(peak * (level / 127 - 1), values[row * POINTS + column], peak / 253);
        }
    }
    json_decref(plot);
    end_analysis(&run);
}
END_TEST

/* Channel c is c + 1 times channel 0, so their covariances are in known ratios. */
START_TEST(many_joint_channels_get_a_cell_for_each_pair) {
    enum {
        CHANNELS = 7,
        FRAMES = 320
    };
    double samples[CHANNELS * FRAMES];
    double *noise = new_normals(FRAMES, 2);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        samples[i] = (double)(i % CHANNELS + 1) * noise[i / CHANNELS];
    }
    analysis run = {0};
    json_t *plot = NULL;
    ASSERT_OK(fcovcp_options_create(&run.options));
    ASSERT_OK(fcovcp_options_set_joint(run.options, 1));
    ASSERT_OK(fcovcp_options_set_keep_surfaces(run.options, 1));
    ASSERT_OK(fcovcp_detect(run.options, samples, FCOVCP_SAMPLE_DOUBLE, FRAMES, CHANNELS, CHANNELS,
                            1, 10, &run.results));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    const fcovcp_result *result = fcovcp_results_at(run.results, 0);
    ASSERT_OK(fcp_plot_surfaces(run.report, result, &plot));
    const json_t *before = json_array_get(json_object_get(plot, "maps"), 0);
    ck_assert_uint_eq(strlen(text_at(before, "cells")), CHANNELS * (CHANNELS + 1));
    ASSERT_CLOSE(number_at(before, "peak"),
                 49.0 / 140 * fcp_total_power_before(fcovcp_result_change(result)), 1e-9);
    json_decref(plot);
    free(noise);
    end_analysis(&run);
}
END_TEST

START_TEST(thinning_a_day_keeps_each_peak_and_trough) {
    const size_t count = 86400;
    double *values = new_zeros(count);
    for (size_t i = 0; i < count; i++) {
        values[i] = 333;
    }
    values[50001] = 999;
    values[count - 1] = 7;
    json_t *series = fcp_plot_series(values, count);
    size_t step = (size_t)number_at(series, "step");
    const json_t *high = json_object_get(series, "high");
    const json_t *low = json_object_get(series, "low");
    ck_assert_uint_le(json_array_size(high), 700);
    for (size_t i = 0; i * step < count; i++) {
        ck_assert_int_eq(json_integer_value(json_array_get(high, i)),
                         i == 50001 / step ? 999 : 333);
        ck_assert_int_eq(json_integer_value(json_array_get(low, i)),
                         i == (count - 1) / step ? 7 : 333);
    }
    json_decref(series);
    free(values);
}
END_TEST

TEST_SUITE(html) {
    tcase_add_test(tests, the_page_stands_alone_and_holds_text_as_data);
    tcase_add_test(tests, a_map_decodes_to_its_surface);
    tcase_add_test(tests, many_joint_channels_get_a_cell_for_each_pair);
    tcase_add_test(tests, thinning_a_day_keeps_each_peak_and_trough);
}
