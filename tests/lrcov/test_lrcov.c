#include "lrcov/shape.h"
#include "lrcov/square.h"
#include "support/formulas.h"
#include "support/model.h"
#include "support/support.h"

enum {
    EPOCHS = 81,
    SIZE = 3,
    DIMENSION = 6,
    CHANGE = 30
};

static fcovcp_lrcov *lrcov;
static double *rows;

static void set_up(void) {
    ASSERT_OK(fcovcp_lrcov_create(&lrcov));
    rows = model_draw(&(model){.epochs = EPOCHS, .size = SIZE, .phi = 0.6}, 1, 0);
}

static void tear_down(void) {
    fcovcp_lrcov_destroy(lrcov);
    free(rows);
}

static void check_matrix(size_t change, fcovcp_kernel kernel, double bandwidth) {
    ASSERT_OK(fcovcp_lrcov_compute(lrcov, rows, EPOCHS, SIZE, change));
    double *products = formula_products(rows, EPOCHS, SIZE);
    double *expected = formula_long_run(products, EPOCHS, DIMENSION, change, kernel, bandwidth);
    size_t order = 0;
    const double *matrix = fcovcp_lrcov_matrix(lrcov, &order);
    ck_assert_uint_eq(order, DIMENSION);
    for (size_t e = 0; e < DIMENSION * DIMENSION; e++) {
        ASSERT_CLOSE(matrix[e], expected[e], 1e-10);
    }
    free(products);
    free(expected);
}

START_TEST(each_kernel_gives_the_formulas_matrix) {
    static const double BANDWIDTHS[] = {0, 0.9, 1, 4.5, 40, 500};
    ASSERT_OK(fcovcp_lrcov_set_kernel(lrcov, (fcovcp_kernel)_i));
    for (size_t b = 0; b < COUNT_OF(BANDWIDTHS); b++) {
        ASSERT_OK(fcovcp_lrcov_set_bandwidth(lrcov, FCOVCP_BANDWIDTH_FIXED, BANDWIDTHS[b]));
        check_matrix(b % 2 ? CHANGE : 0, (fcovcp_kernel)_i, BANDWIDTHS[b]);
    }
    ASSERT_OK(fcovcp_lrcov_set_bandwidth(lrcov, FCOVCP_BANDWIDTH_ROOT, 4));
    check_matrix(CHANGE, (fcovcp_kernel)_i, 3);
    ASSERT_OK(fcovcp_lrcov_set_bandwidth(lrcov, FCOVCP_BANDWIDTH_AUTO, 0));
    ASSERT_OK(fcovcp_lrcov_compute(lrcov, rows, EPOCHS, SIZE, CHANGE));
    ck_assert_double_ge(fcovcp_lrcov_bandwidth(lrcov), 1);
    check_matrix(CHANGE, (fcovcp_kernel)_i, fcovcp_lrcov_bandwidth(lrcov));
}
END_TEST

static double ramp_until(void *limit, double u) {
    return u <= *(double *)limit ? 1 - u : NAN;
}

START_TEST(the_callers_kernel_is_used_and_checked) {
    double limit = 1;
    ASSERT_OK(fcovcp_lrcov_set_kernel_function(lrcov, ramp_until, &limit));
    ASSERT_OK(fcovcp_lrcov_set_bandwidth(lrcov, FCOVCP_BANDWIDTH_FIXED, 4));
    check_matrix(CHANGE, FCOVCP_KERNEL_BARTLETT, 4);
    limit = 0.6;
    ASSERT_FAILS(fcovcp_lrcov_compute(lrcov, rows, EPOCHS, SIZE, CHANGE), FCOVCP_ERROR_NOT_FINITE,
                 "NaN at u = 0.75 (lag 3)");
    ck_assert_ptr_nonnull(fcovcp_lrcov_matrix(lrcov, NULL));
}
END_TEST

START_TEST(the_cheaper_route_is_taken_and_the_limit_is_stated) {
    ASSERT_OK(fcovcp_lrcov_compute(lrcov, rows, EPOCHS, SIZE, CHANGE));
    ck_assert_int_eq(fcovcp_lrcov_route(lrcov), FCOVCP_ROUTE_DIRECT);
    ASSERT_OK(fcovcp_lrcov_compute(lrcov, rows, 9, 27, 4));
    ck_assert_int_eq(fcovcp_lrcov_route(lrcov), FCOVCP_ROUTE_GRAM);
    ASSERT_FAILS(fcovcp_lrcov_compute(lrcov, rows, 8193, 128, 4), FCOVCP_ERROR_TOO_LARGE,
                 "at most 127 coefficients");
    ASSERT_FAILS(fcovcp_lrcov_compute(lrcov, rows, EPOCHS, SIZE, EPOCHS), FCOVCP_ERROR_ARGUMENT,
                 "change");
}
END_TEST

static fcp_estimator estimator_of(const model *truth, uint64_t run, fcp_arena *arena) {
    double *drawn = model_draw(truth, 2, run);
    const fcp_features features = {
        fcp_arena_copy(arena, drawn, truth->epochs * truth->size, sizeof *drawn), truth->epochs,
        truth->size, 0};
    free(drawn);
    fcp_estimator estimator;
    ASSERT_OK(
        fcp_estimator_make(&features, truth->epochs / 2, &(fcp_window_rule){0}, arena, &estimator));
    return estimator;
}

/* For 100 independent autoregressions, Sigma is a multiple of the identity, so tr Sigma^2 is
 * (tr Sigma)^2 / 100, and C_0 is the identity over 1 - phi^2. The plug-in tr Sigma^2 is too large
 * by half or more. */
START_TEST(traces_of_powers_are_estimated_without_bias) {
    enum {
        RUNS = 20,
        WIDTH = 100
    };
    const model truth = {.epochs = 200, .size = WIDTH, .phi = 0.3 * _i};
    double means[3] = {0};
    for (size_t run = 0; run < RUNS; run++) {
        FCP_SCRATCH(scratch);
        const fcp_estimator estimator = estimator_of(&truth, run, &scratch);
        double *sigma = fcp_arena_doubles(&scratch, WIDTH, WIDTH);
        ASSERT_OK(fcp_estimator_matrix(&estimator, NULL, sigma));
        double trace = 0;
        double square = 0;
        for (size_t e = 0; e < WIDTH * WIDTH; e++) {
            trace += e % (WIDTH + 1) == 0 ? sigma[e] : 0;
            square += sigma[e] * sigma[e];
        }
        fcp_square parts;
        fcp_shape shape;
        ASSERT_OK(fcp_trace_of_square(&estimator, trace, square, &parts));
        ASSERT_OK(fcp_shape_measure(&estimator, &shape));
        means[0] += parts.distant / (trace * trace) * WIDTH / RUNS;
        means[1] += shape.square * pow(1 - truth.phi * truth.phi, 2) / WIDTH / RUNS;
        means[2] += shape.cube * pow(1 - truth.phi * truth.phi, 3) / WIDTH / RUNS;
    }
    ASSERT_CLOSE(means[0], 1, 0.12);
    ASSERT_CLOSE(means[1], 1, 0.05);
    ASSERT_CLOSE(means[2], 1, 0.15);
}
END_TEST

START_TEST(one_event_is_not_taken_for_long_dependence) {
    FCP_SCRATCH(scratch);
    const fcp_dependence lasting =
        estimator_of(&(model){.epochs = 500, .size = 8, .phi = 0.8}, 0, &scratch).dependence;
    ck_assert_uint_ge(lasting.reach, 6);
    double *event = fcp_arena_zeros(&scratch, 500, 1);
    for (size_t i = 410; i < 440; i++) {
        event[i] = 1;
    }
    fcp_estimator estimator;
    ASSERT_OK(fcp_estimator_make(&(fcp_features){event, 500, 1, 0}, 0, &(fcp_window_rule){0},
                                 &scratch, &estimator));
    ck_assert_uint_eq(estimator.dependence.reach, 2);
    ck_assert(estimator.dependence.cut_short);
}
END_TEST

TEST_SUITE(lrcov) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, each_kernel_gives_the_formulas_matrix, FCOVCP_KERNEL_TRUNCATED,
                        FCOVCP_KERNEL_FUNCTION);
    tcase_add_test(tests, the_callers_kernel_is_used_and_checked);
    tcase_add_test(tests, the_cheaper_route_is_taken_and_the_limit_is_stated);
    tcase_add_loop_test(tests, traces_of_powers_are_estimated_without_bias, 0, 2);
    tcase_add_test(tests, one_event_is_not_taken_for_long_dependence);
}
