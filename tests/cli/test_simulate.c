#include "cli/command.h"

#include <fcovcp/eegsim.h>
#include <fcovcp/sim.h>

START_TEST(curves_are_the_generators) {
    double expected[7 * 12];
    fcovcp_sim *sim = NULL;
    ASSERT_OK(fcovcp_sim_create(&sim));
    ASSERT_OK(fcovcp_sim_set_setting(sim, 3));
    ASSERT_OK(fcovcp_sim_set_sigma(sim, 5));
    ASSERT_OK(fcovcp_sim_set_phi(sim, 0.5));
    ASSERT_OK(fcovcp_sim_set_seed(sim, 9));
    ASSERT_OK(fcovcp_sim_curves(sim, 0, 4, 3, 12, expected));
    fcovcp_sim_destroy(sim);
    char *next =
        RUN("simulate -o - --curves --before 4 --after 3 --points 12 --setting 3 --sigma 5 "
            "--phi 0.5 --seed 9")
            ->out;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        ASSERT_CLOSE(strtod(next, &next), expected[i], 1e-12);
        ck_assert_int_eq(*next++, i % 12 == 11 ? '\n' : ',');
    }
    ck_assert_str_eq(next, "");
}
END_TEST

START_TEST(the_papers_curves_are_found_by_the_papers_test) {
    ASSERT_HOLDS(RUN("simulate --curves -o curves.npy")->out,
                 "300 curves of 100 points, with a change at curve 150.");
    const char *table = RUN("detect curves.npy --curves --band 1:4 --preset paper")->out;
    ASSERT_HOLDS(table, "Change (curve)");
    const char *place = strstr(table, "The covariance changed at curve ");
    ck_assert_ptr_nonnull(place);
    ASSERT_CLOSE(strtod(place + strlen("The covariance changed at curve "), NULL), 150, 25);
}
END_TEST

START_TEST(the_default_recording_changes_at_300_s_in_most_channels) {
    ASSERT_HOLDS(RUN("simulate -o demo.npy --rate 16")->out,
                 "600 s of 32 channels at 16 Hz, with a change at 300 s in the first 24.");
    const json_t *document =
        RUN_JSON("detect demo.npy --rate 16 --band delta --no-interval --json");
    for (size_t i = 0; i < 32; i++) {
        const json_t *result = result_at(document, i);
        ck_assert(json_object_get(result, "significant") == json_boolean(i < 24));
        ck_assert(i >= 24 || fabs(number_at(result, "time") - 300) <= 60);
    }
    ASSERT_HOLDS(RUN("simulate -o none.npy --before 1 --after 0")->out, "1000 Hz, with no change.");
}
END_TEST

START_TEST(the_realistic_recording_is_the_generators) {
    double expected[4 * 64][2];
    fcovcp_eegsim *sim = NULL;
    ASSERT_OK(fcovcp_eegsim_create(2, 64, 9, &sim));
    ASSERT_OK(fcovcp_eegsim_set_wander(sim, 0.5));
    ASSERT_OK(fcovcp_eegsim_set_artefacts(sim, 60));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, 2, 0, 4, 8, 0, 2, 4));
    ASSERT_OK(fcovcp_eegsim_read(sim, COUNT_OF(expected), *expected));
    fcovcp_eegsim_destroy(sim);
    char *next = RUN("simulate --eeg -o - --channels 2 --rate 64 --duration 4 --events 1 "
                     "--wander 0.5 --artefacts 60 --seed 9")
                     ->out;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        next = strchr(next, '\n');
        ASSERT_CLOSE(strtod(next + 1, &next), (double)i / 64, 1e-12);
        ASSERT_CLOSE(strtod(next + 1, &next), expected[i][0], 1e-3);
        ASSERT_CLOSE(strtod(next + 1, &next), expected[i][1], 1e-3);
    }
    ck_assert_str_eq(next, "\n");
    const char *truth = RUN("simulate --eeg -o eeg.npy --rate 64 --duration 100 --events 9")->out;
    ASSERT_HOLDS(truth, "at 10 s: power times 4 at 4 to 8 Hz, on channels 0 to 3\n");
    ASSERT_HOLDS(truth, "at 60 s: coupling ends at 13 to 29 Hz, on channels 4 to 7\n");
    ASSERT_HOLDS(truth, "on channels 8 to 11, gradually until 44 s\n");
}
END_TEST

START_TEST(a_flag_of_the_other_model_is_refused) {
    expect_failure("simulate -o x.npy --events 2", 2, "--events needs --eeg");
    expect_failure("simulate -o x.npy --eeg --phi 0.5", 2, "not for --eeg");
    expect_failure("simulate -o x.npy --eeg --wander 3", 2, "--wander");
}
END_TEST

TEST_SUITE(cli_simulate) {
    run_commands_in(tests);
    tcase_add_test(tests, the_realistic_recording_is_the_generators);
    tcase_add_test(tests, a_flag_of_the_other_model_is_refused);
    tcase_add_test(tests, curves_are_the_generators);
    tcase_add_test(tests, the_papers_curves_are_found_by_the_papers_test);
    tcase_add_test(tests, the_default_recording_changes_at_300_s_in_most_channels);
}
