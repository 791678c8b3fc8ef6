/* A slice of tests/study/monitor.c, and the critical value against an exact law. */
#include "monitor/detector.h"
#include "stream/vigil.h"
#include "support/support.h"

enum {
    RUNS = 500
};

START_TEST(false_alarms_are_near_alpha) {
    const vigil cells[] = {
        {.truth = {.epochs = 400, .size = 4, .decay = 2}, .training = 100},
        {.truth = {.epochs = 400, .size = 2, .phi = 0.5}, .training = 100},
        {.truth = {.epochs = 200, .size = 4, .decay = 2}, .training = 100, .whiten = 1},
        {.truth = {.epochs = 200, .size = 2}, .training = 100, .channels = 4},
    };
    vigil_outcome outcomes[RUNS];
    ASSERT_OK(vigil_run(&cells[_i], RUNS, 1, outcomes));
    /* The study finds 0.02 to 0.07, and this adds two standard errors at each end. */
    ASSERT_CLOSE(vigil_alarm_rate(outcomes, RUNS), 0.05, 0.043);
}
END_TEST

/* The chance that |W| reaches x by time 1, by reflection. */
static double crossing_chance(double x) {
    double chance = 0;
    for (int k = 0; k < 10; k++) {
        chance += (k % 2 ? -2 : 2) * erfc((2 * k + 1) * x / M_SQRT2);
    }
    return chance;
}

START_TEST(one_coefficient_has_the_law_of_a_brownian_motion) {
    const double alpha = (const double[]){0.3, 0.05, 1e-5}[_i];
    const size_t m = 5000;
    double *rows = new_normals(m, 2);
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_set_correction(options, 0));
    FCP_SCRATCH(arena);
    fcp_detector detector;
    ASSERT_OK(fcp_detector_fit(&(fcp_detector_options){&options->test, &options->null},
                               &(fcp_features){rows, m, 1, 1}, 3 * m, alpha, &arena, &detector));
    const double x = sqrt(detector.critical_value / (0.75 * detector.trace));
    ASSERT_CLOSE(crossing_chance(x) / alpha, 1, 0.1);
    fcovcp_options_destroy(options);
    free(rows);
}
END_TEST

TEST_SUITE(false_alarms) {
    tcase_set_tags(tests, "monte-carlo");
    tcase_add_loop_test(tests, false_alarms_are_near_alpha, 0, 4);
    tcase_add_loop_test(tests, one_coefficient_has_the_law_of_a_brownian_motion, 0, 3);
}
