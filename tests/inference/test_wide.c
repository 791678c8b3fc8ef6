/* Wide tests do without the whole spectrum. A chosen route computes it, and is the reference. */
#include "core/parallel.h"
#include "detect/detector.h"

enum {
    ASKERS = 4
};

static const model WIDE[] = {
    /* Through the inner products. */
    {.epochs = 40, .size = 60},
    {.epochs = 130, .size = 20, .decay = 1, .phi = 0.7},
    {.epochs = 200, .size = 16, .decay = 3},
    {.epochs = 150, .size = 30, .tails = 5, .steps = {{50, 3}}},
    {.epochs = 150, .size = 16, .steps = {{146, 6}}},
    /* Through products with the coefficients. */
    {.epochs = 700, .size = 18},
    {.epochs = 4000, .size = 14, .decay = 1},
    {.epochs = 900, .size = 16, .decay = 1, .volatility = 0.3, .memory = 0.9},
};

static const fcovcp_result *test_on(fcovcp_route route, const double *rows, size_t epochs,
                                    size_t size) {
    ASSERT_OK(fcovcp_options_set_route(detector, route));
    return test_coefficients(rows, epochs, size);
}

static void check_against_full(const double *rows, size_t epochs, size_t size) {
    ASSERT_OK(fcovcp_options_set_replicates(detector, 20000));
    ASSERT_OK(fcovcp_options_set_confidence(detector, 0));
    const fcovcp_route route = epochs < size * size / 2 ? FCOVCP_ROUTE_GRAM : FCOVCP_ROUTE_DIRECT;
    const fcovcp_result *full = test_on(route, rows, epochs, size);
    const fcovcp_result *quick = test_on(FCOVCP_ROUTE_AUTO, rows, epochs, size);
    ASSERT_CLOSE(fcovcp_result_statistic(quick) / fcovcp_result_statistic(full), 1, 1e-10);
    ASSERT_CLOSE(fcovcp_result_critical_value(quick) / fcovcp_result_critical_value(full), 1,
                 0.015);
    ck_assert(fcovcp_result_bandwidth(quick) == fcovcp_result_bandwidth(full));
    size_t counts[2];
    const double *expected = fcovcp_result_eigenvalues(full, &counts[0]);
    const double *found = fcovcp_result_eigenvalues(quick, &counts[1]);
    ck_assert_uint_gt(counts[1], 0);
    for (size_t d = 0; d < counts[0] && d < counts[1] && expected[d] > 1e-9 * expected[0]; d++) {
        ASSERT_CLOSE(found[d], expected[d], 1e-9 * expected[0]);
    }
}

START_TEST(critical_values_are_those_of_the_whole_spectrum) {
    check_against_full(draw(WIDE[_i]), WIDE[_i].epochs, WIDE[_i].size);
}
END_TEST

/* A loud wave whose phase turns evenly gives two equal eigenvalues, as mains hum does. */
START_TEST(equal_eigenvalues_are_both_counted) {
    const size_t epochs = _i % 2 ? 800 : 200;
    const double noise = _i < 2 ? 0.01 : 1e-9;
    const size_t size = 16;
    double *rows = owned(new_normals(epochs * size, 3));
    for (size_t i = 0; i < epochs * size; i++) {
        const size_t epoch = i / size;
        const double phase = 2 * M_PI * (double)epoch / 20;
        rows[i] = noise * rows[i] + (i % size == 0 ? cos(phase) : (i % size == 1 ? sin(phase) : 0));
    }
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 0));
    check_against_full(rows, epochs, size);
}
END_TEST

/* Epochs that are nearly plus or minus one curve have nearly one outer product. */
START_TEST(products_that_hardly_vary_lose_no_digits) {
    const size_t epochs = _i ? 600 : 100;
    const size_t size = 16;
    double *rows = owned(new_normals(epochs * size, 4));
    for (size_t i = 0; i < epochs * size; i++) {
        rows[i] = 1e-2 * rows[i] + (i / size % 2 ? 10 : -10);
    }
    ASSERT_OK(fcovcp_options_set_route(detector, FCOVCP_ROUTE_DIRECT));
    const fcovcp_result *full = test_coefficients(rows, epochs, size);
    const fcovcp_result *quick = test_on(FCOVCP_ROUTE_AUTO, rows, epochs, size);
    ASSERT_CLOSE(fcovcp_result_statistic(quick) / fcovcp_result_statistic(full), 1, 1e-7);
    ASSERT_CLOSE(fcovcp_result_critical_value(quick) / fcovcp_result_critical_value(full), 1, 0.03);
}
END_TEST

/* Twenty coefficients that span three directions have six products that differ. */
START_TEST(the_list_leaves_out_zeros) {
    const size_t epochs = 80;
    const size_t size = 20;
    double *rows = owned(new_normals(epochs * size, 5));
    for (size_t i = 0; i < epochs * size; i++) {
        rows[i] = rows[i - i % size + i % size % 3];
    }
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, FCOVCP_BANDWIDTH_FIXED, 2 * _i));
    check_against_full(rows, epochs, size);
    size_t count = 0;
    (void)fcovcp_result_eigenvalues(test_coefficients(rows, epochs, size), &count);
    ck_assert_uint_eq(count, 6);
}
END_TEST

START_TEST(listing_the_eigenvalues_changes_nothing_else) {
    const double *rows = draw(WIDE[1]);
    const fcovcp_result *results[3];
    const double *lists[3];
    size_t counts[3];
    for (int when = 0; when < 3; when++) {
        ASSERT_OK(fcovcp_options_set_keep_eigenvalues(detector, (fcovcp_keep)when));
        results[when] = test_coefficients(rows, WIDE[1].epochs, WIDE[1].size);
        lists[when] = fcovcp_result_eigenvalues(results[when], &counts[when]);
        ck_assert(fcovcp_result_critical_value(results[when]) ==
                  fcovcp_result_critical_value(results[0]));
    }
    ck_assert_uint_eq(counts[0], WIDE[1].epochs);
    ck_assert_uint_eq(counts[FCOVCP_KEEP_AT_ONCE], counts[0]);
    ck_assert_mem_eq(lists[FCOVCP_KEEP_AT_ONCE], lists[0], counts[0] * sizeof(double));
    ck_assert(!lists[FCOVCP_KEEP_NEVER] && counts[FCOVCP_KEEP_NEVER] == 0);
}
END_TEST

typedef struct {
    const fcovcp_result *result;
    const double *lists[ASKERS];
} asking;

static fcovcp_status ask(void *context, size_t index, size_t worker, const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    asking *shared = context;
    shared->lists[index] = fcovcp_result_eigenvalues(shared->result, NULL);
    return FCOVCP_OK;
}

START_TEST(threads_that_ask_at_once_get_one_list) {
    asking shared = {.result = test_coefficients(draw(WIDE[1]), WIDE[1].epochs, WIDE[1].size)};
    ASSERT_OK(fcp_parallel_for(ASKERS, ASKERS, ask, &shared, NULL));
    for (size_t i = 0; i < ASKERS; i++) {
        ck_assert(shared.lists[i] && shared.lists[i] == shared.lists[0]);
    }
}
END_TEST

/* Both the epochs and the products are past the order of any matrix. */
START_TEST(a_long_wide_test_answers_without_a_list) {
    const model truth = {.epochs = FCOVCP_MAX_ORDER + 8, .size = 128, .steps = {{4000, 1.1}}};
    const double *rows = draw(truth);
    ASSERT_OK(fcovcp_options_set_confidence(detector, 0));
    const fcovcp_result *result = test_coefficients(rows, truth.epochs, truth.size);
    ck_assert(fcovcp_result_p_value(result) < 1e-6);
    ASSERT_CLOSE((double)change_of(result), 4000, 200);
    ck_assert_ptr_null(fcovcp_result_eigenvalues(result, NULL));
}
END_TEST

static const struct {
    model truth;
    double weight;
    fcovcp_statistic statistic;
    fcovcp_route route;
    double bandwidth;
} CHAINS[] = {
    {{.epochs = 120, .size = 6, .phi = 0.5}, 0, FCOVCP_STATISTIC_MAX, FCOVCP_ROUTE_AUTO, 0},
    {{.epochs = 120, .size = 20, .decay = 1}, 0, FCOVCP_STATISTIC_MAX, FCOVCP_ROUTE_AUTO, 0},
    {{.epochs = 700, .size = 14}, 1, FCOVCP_STATISTIC_MAX, FCOVCP_ROUTE_AUTO, 3},
    {{.epochs = 60, .size = 16}, 0.5, FCOVCP_STATISTIC_INTEGRAL, FCOVCP_ROUTE_GRAM, 0},
};

START_TEST(the_stages_add_up_to_the_detector) {
    const size_t epochs = CHAINS[_i].truth.epochs;
    const size_t size = CHAINS[_i].truth.size;
    const double *rows = draw(CHAINS[_i].truth);
    const fcovcp_bandwidth rule =
        CHAINS[_i].bandwidth > 0 ? FCOVCP_BANDWIDTH_FIXED : FCOVCP_BANDWIDTH_AUTO;
    ASSERT_OK(fcovcp_options_set_weight(detector, CHAINS[_i].weight));
    ASSERT_OK(fcovcp_options_set_statistic(detector, CHAINS[_i].statistic));
    ASSERT_OK(fcovcp_options_set_bandwidth(detector, rule, CHAINS[_i].bandwidth));
    const fcovcp_result *result = test_on(CHAINS[_i].route, rows, epochs, size);

    fcovcp_cusum *cusum = NULL;
    fcovcp_lrcov *lrcov = NULL;
    fcovcp_null *null = NULL;
    ASSERT_OK(fcovcp_cusum_create(&cusum));
    ASSERT_OK(fcovcp_cusum_set_weight(cusum, CHAINS[_i].weight));
    ASSERT_OK(fcovcp_cusum_set_trim(cusum, fcovcp_options_trim(detector)));
    ASSERT_OK(fcovcp_cusum_compute(cusum, rows, epochs, size));
    ASSERT_OK(fcovcp_lrcov_create(&lrcov));
    ASSERT_OK(fcovcp_null_create(&null));
    ASSERT_FAILS(fcovcp_null_calibrate(null, lrcov), FCOVCP_ERROR_STATE, "fcovcp_lrcov_compute");
    ASSERT_OK(fcovcp_lrcov_set_bandwidth(lrcov, rule, CHAINS[_i].bandwidth));
    ASSERT_OK(fcovcp_lrcov_set_route(lrcov, CHAINS[_i].route));
    ASSERT_OK(fcovcp_lrcov_compute(lrcov, rows, epochs, size, fcovcp_cusum_change(cusum)));
    ASSERT_OK(fcovcp_null_set_law(null, FCOVCP_LAW_POINTS, epochs));
    ASSERT_OK(fcovcp_null_set_statistic(null, CHAINS[_i].statistic));
    ASSERT_OK(fcovcp_null_set_weight(null, CHAINS[_i].weight));
    ASSERT_OK(fcovcp_null_set_trim(null, fcovcp_options_trim(detector)));
    ASSERT_OK(fcovcp_null_set_replicates(null, fcovcp_options_replicates(detector)));
    ASSERT_OK(fcovcp_null_calibrate(null, lrcov));
    double p_value = 0;
    double critical = 0;
    ASSERT_OK(fcovcp_null_p_value(null, fcovcp_cusum_statistic(cusum, CHAINS[_i].statistic),
                                  &p_value, NULL));
    ASSERT_OK(fcovcp_null_quantile(null, 0.95, &critical, NULL));
    ASSERT_CLOSE(p_value / fcovcp_result_p_value(result), 1, 1e-6);
    ASSERT_CLOSE(critical / fcovcp_result_critical_value(result), 1, 1e-6);
    fcovcp_null_destroy(null);
    fcovcp_lrcov_destroy(lrcov);
    fcovcp_cusum_destroy(cusum);
}
END_TEST

TEST_SUITE(wide) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, critical_values_are_those_of_the_whole_spectrum, 0, COUNT_OF(WIDE));
    tcase_add_loop_test(tests, equal_eigenvalues_are_both_counted, 0, 4);
    tcase_add_loop_test(tests, products_that_hardly_vary_lose_no_digits, 0, 2);
    tcase_add_loop_test(tests, the_list_leaves_out_zeros, 0, 2);
    tcase_add_test(tests, listing_the_eigenvalues_changes_nothing_else);
    tcase_add_test(tests, threads_that_ask_at_once_get_one_list);
    tcase_add_loop_test(tests, the_stages_add_up_to_the_detector, 0, COUNT_OF(CHAINS));
}

/* Too slow for Valgrind, as the Monte Carlo suites are. */
TEST_SUITE(wide_and_long) {
    add_detector_fixture(tests);
    tcase_set_tags(tests, "monte-carlo");
    tcase_add_test(tests, a_long_wide_test_answers_without_a_list);
}
