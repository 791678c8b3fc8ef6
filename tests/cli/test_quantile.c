#include "cli/command.h"

/* With one weight the maximum is Kolmogorov's statistic squared, and the integral is that of
 * Cramer and von Mises or, weighted, of Anderson and Darling. */
START_TEST(quantiles_are_those_of_the_classical_tables) {
    const json_t *answer = RUN_JSON("quantile --rho 1 --at 2.6492 --replicates 50000 --json");
    ASSERT_CLOSE(number_at(answer, "quantile"), 1.3581 * 1.3581, 0.04);
    ASSERT_CLOSE(number_at(answer, "p_value"), 0.01, 0.002);
    answer =
        RUN_JSON("quantile --rho=2,0 --statistic=integral --level=0.9 --replicates=50000 --json");
    ASSERT_CLOSE(number_at(answer, "quantile"), 2 * 0.3473, 0.02);
    ck_assert(json_is_null(json_object_get(answer, "p_value")));
    answer = RUN_JSON("quantile --rho 1 --statistic integral --weight 1 --trim 0 --json");
    ASSERT_CLOSE(number_at(answer, "quantile"), 2.492, 0.12);
}
END_TEST

/* On two points the law is that of B(1/2)^2: a quarter of a chi-square. */
START_TEST(the_law_and_the_seed_are_taken) {
    double first = number_at(RUN_JSON("quantile --rho 1 --law grid:2 --seed 1 --json"), "quantile");
    double second =
        number_at(RUN_JSON("quantile --rho 1 --law grid:2 --seed 2 --json"), "quantile");
    ASSERT_CLOSE(first, 3.8415 / 4, 0.07);
    ck_assert_double_ne(first, second);
    ASSERT_HOLDS(RUN("quantile --rho 1 --at 0")->out, "\np-value at 0: 1 ");
}
END_TEST

/* The help, the manual and the man page all give the default from this one text. */
START_TEST(the_help_names_the_law_that_is_used) {
    ASSERT_HOLDS(RUN("quantile --help")->out, "with N points (continuous)");
    char *usual = strdup(RUN("quantile --rho 1 --replicates 200")->out);
    const outcome *named = RUN("quantile --rho 1 --replicates 200 --law continuous");
    ck_assert_str_eq(named->out, usual);
    free(usual);
}
END_TEST

TEST_SUITE(cli_quantile) {
    run_commands_in(tests);
    tcase_add_test(tests, the_help_names_the_law_that_is_used);
    tcase_add_test(tests, quantiles_are_those_of_the_classical_tables);
    tcase_add_test(tests, the_law_and_the_seed_are_taken);
}
