#include "cli/command.h"

#include <fcovcp/fcovcp.h>

#define QUICK "--replicates 300 --json"

START_TEST(raw_frames_give_the_librarys_result) {
    enum {
        FRAMES = 1600
    };
    double *samples = new_normals((size_t)2 * FRAMES, 4);
    FILE *file = fopen("frames.bin", "wb");
    ck_assert(file && fwrite(samples, 2 * sizeof *samples, FRAMES, file) == FRAMES &&
              !fclose(file));
    fcovcp_results *results = NULL;
    ASSERT_OK(fcovcp_detect(NULL, samples, FCOVCP_SAMPLE_DOUBLE, FRAMES, 2, 2, 1, 16, &results));
    const json_t *document = RUN_JSON("detect - --raw float64:2 --rate 16 --json <frames.bin");
    ck_assert_uint_eq(json_array_size(json_object_get(document, "results")),
                      fcovcp_results_count(results));
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        const json_t *printed = result_at(document, i);
        ck_assert_str_eq(text_at(printed, "band"), fcovcp_result_band(result));
        ASSERT_CLOSE(number_at(printed, "statistic"), fcovcp_result_statistic(result), 1e-12);
        ASSERT_CLOSE(number_at(printed, "p_adjusted"), fcovcp_result_p_adjusted(result), 1e-9);
        ASSERT_CLOSE(number_at(printed, "time"), fcovcp_change_time(fcovcp_result_change(result)),
                     0);
    }
    fcovcp_results_destroy(results);
    free(samples);
}
END_TEST

START_TEST(channels_and_span_keep_their_names_and_numbers) {
    make_recording("./-a.csv");
    const json_t *document =
        RUN_JSON("detect --channels 'ch2, 0' --span=40: --band=delta --refine " QUICK " -- -a.csv");
    ck_assert_str_eq(text_at(result_at(document, 0), "channel"), "ch2");
    ck_assert(json_is_false(json_object_get(result_at(document, 0), "significant")));
    ck_assert_str_eq(text_at(result_at(document, 1), "channel"), "ch0");
    ASSERT_CLOSE(number_at(result_at(document, 1), "change"), 120, 5);
    ASSERT_CLOSE(number_at(result_at(document, 1), "epochs"), 160, 0);
}
END_TEST

START_TEST(a_flag_overrides_the_preset_wherever_it_stands) {
    make_recording("a.csv");
    const json_t *settings = json_object_get(
        RUN_JSON("detect a.csv --kernel parzen --no-cube-root --preset paper-application "
                 "--correction --band 1:2 " QUICK),
        "settings");
    ck_assert_str_eq(text_at(settings, "kernel"), "parzen");
    ck_assert_str_eq(text_at(settings, "outliers"), "drop");
    ck_assert_str_eq(text_at(settings, "law"), "grid:100");
    ck_assert(json_is_false(json_object_get(settings, "cube_root")));
    ck_assert(json_is_true(json_object_get(settings, "correction")));
}
END_TEST

static const char *const variations[] = {
    "--preset paper-application --band theta --channels 1,2 --rate 64",
    "--epoch 2 --span 10:190 --detrend linear --outliers cap --missing drop --band 1:2 --whiten",
    "--joint --band 1:4 --components 3 --weight 0.5 --trim 0 --statistic integral --seed 7",
    "--multiple --min-segment 30 --confidence 0.8 --remove-mean-change --bspline 5 --adjust bh",
    "--target eigenvalues --leading 2 --band delta --alpha 0.1 --no-interval --law continuous",
    "--null bootstrap --block 4 --band alpha=1:2 --refine",
    "--band full --tolerance 1 --route gram --bandwidth 'N^(1/3)'",
    "--band theta --eigenvalues 90% --no-correction",
};

START_TEST(the_printed_command_repeats_the_run_on_any_number_of_threads) {
    make_recording("a.csv");
    const outcome *run = RUN("detect a.csv %s --threads 1 " QUICK, variations[_i]);
    char *first = strdup(run->out);
    run = RUN("%s --json --threads 3", text_at(json_of(run), "command") + strlen("fcovcp "));
    ck_assert_msg(strcmp(first, run->out) == 0, "the output differs for %s", variations[_i]);
    free(first);
}
END_TEST

START_TEST(a_grid_and_a_basis_come_from_files) {
    RUN("simulate --curves --points 9 -o curves.csv");
    put_file("grid.csv", "0,1,2,3,4,5,6,7,20\n");
    put_file("basis.csv", "1,1,1,1,0,0,0,0,0\n0,0,0,0,1,1,1,1,1\n");
    const char *start = "detect curves.csv --curves --basis basis.csv " QUICK;
    const json_t *even = result_at(RUN_JSON("%s", start), 0);
    double statistic = number_at(even, "statistic");
    ASSERT_CLOSE(number_at(even, "basis_size"), 2, 0);
    const json_t *document = RUN_JSON("%s --grid grid.csv", start);
    ck_assert_double_ne(number_at(result_at(document, 0), "statistic"), statistic);
    ASSERT_HOLDS(text_at(document, "command"), "--basis basis.csv --grid grid.csv --curves");
}
END_TEST

START_TEST(each_output_is_written) {
    make_recording("a.npy");
    const outcome *run = RUN("detect a.npy --rate 32 --band delta --replicates 300 --csv --report "
                             "page.html --error-law law.csv --reach 3 --surfaces surfaces.json "
                             "--surface-points 4 --eigenfunctions 2");
    ck_assert_uint_eq(count_words(run->out, "\n"), 4);
    char *page = get_file("page.html", NULL);
    char *law = get_file("law.csv", NULL);
    ck_assert_uint_eq(count_words(page, "\"path\": {"), 3);
    ck_assert_uint_eq(count_words(law, "\n"), 1 + 3 * 7);
    free(page);
    free(law);
    json_t *surfaces = json_load_file("surfaces.json", 0, NULL);
    ASSERT_CLOSE(json_number_value(json_array_get(json_object_get(surfaces, "times"), 3)), 0.75, 0);
    ck_assert_uint_eq(json_array_size(json_object_get(result_at(surfaces, 2), "after")), 4);
    ck_assert_uint_eq(json_array_size(json_object_get(result_at(surfaces, 2), "eigenfunctions")),
                      2);
    json_decref(surfaces);
}
END_TEST

START_TEST(each_of_several_changes_has_a_row) {
    make_recording("a.csv");
    const char *start = "detect a.csv a.csv --channels 0 --band delta --multiple --whiten";
    const char *table = RUN("%s --all", start)->out;
    ck_assert_uint_eq(count_words(table, "\nch0 "), 3);
    ASSERT_HOLDS(table, "\nThe covariance changed 3 times (p <= 0.05)");
    ck_assert_uint_eq(count_words(RUN("%s --csv", start)->out, "\n\"ch0\""), 3);
}
END_TEST

TEST_SUITE(cli_detect) {
    run_commands_in(tests);
    tcase_add_test(tests, raw_frames_give_the_librarys_result);
    tcase_add_test(tests, channels_and_span_keep_their_names_and_numbers);
    tcase_add_test(tests, a_flag_overrides_the_preset_wherever_it_stands);
    tcase_add_loop_test(tests, the_printed_command_repeats_the_run_on_any_number_of_threads, 0,
                        (int)COUNT_OF(variations));
    tcase_add_test(tests, a_grid_and_a_basis_come_from_files);
    tcase_add_test(tests, each_output_is_written);
    tcase_add_test(tests, each_of_several_changes_has_a_row);
}
