#include "core/vector.h"
#include "cusum/products.h"
#include "support/formulas.h"
#include "support/support.h"

#include <fcovcp/cusum.h>

static const struct {
    size_t epochs;
    size_t size;
    double gamma;
    double trim;
    size_t untrimmed;
} CASES[] = {{2, 1, 0, 0, 1},
             {57, 4, 0, 0, 1},
             {100, 9, 1, 0.07, 7},
             {131, 3, 0.4, 0.2, 27},
             {12, 70, 0, 0, 1}};

START_TEST(the_path_is_the_formulas) {
    const size_t epochs = CASES[_i].epochs;
    const size_t size = CASES[_i].size;
    double *rows = new_normals(epochs * size, 3);
    double *products = formula_products(rows, epochs, size);
    double *expected = formula_path(products, epochs, size * (size + 1) / 2, CASES[_i].gamma);
    fcovcp_cusum *cusum = NULL;
    ASSERT_OK(fcovcp_cusum_create(&cusum));
    ASSERT_OK(fcovcp_cusum_set_weight(cusum, CASES[_i].gamma));
    ASSERT_OK(fcovcp_cusum_set_trim(cusum, CASES[_i].trim));
    ASSERT_OK(fcovcp_cusum_compute(cusum, rows, epochs, size));
    size_t count = 0;
    const double *path = fcovcp_cusum_path(cusum, &count);
    ck_assert_uint_eq(count, epochs);
    ASSERT_CLOSE(path[0], 0, 0);
    double integral = 0;
    for (size_t k = 1; k < epochs; k++) {
        expected[k - 1] *= k >= CASES[_i].untrimmed && k <= epochs - CASES[_i].untrimmed;
        ASSERT_CLOSE(path[k], expected[k - 1], 1e-12 * (1 + expected[k - 1]));
        integral += expected[k - 1] / (double)epochs;
    }
    const size_t top = index_of_largest(expected, epochs - 1);
    ck_assert_uint_eq(fcovcp_cusum_change(cusum), top + 1);
    ASSERT_CLOSE(fcovcp_cusum_statistic(cusum, FCOVCP_STATISTIC_MAX), path[top + 1], 0);
    ASSERT_CLOSE(fcovcp_cusum_statistic(cusum, FCOVCP_STATISTIC_INTEGRAL), integral,
                 1e-12 * (1 + integral));
    fcovcp_cusum_destroy(cusum);
    free(rows);
    free(products);
    free(expected);
}
END_TEST

START_TEST(a_tie_goes_to_the_earlier_epoch_and_a_failure_keeps_the_last_path) {
    double rows[] = {1, -1, 3, -3, 3, -3, 1, -1};
    fcovcp_cusum *cusum = NULL;
    ASSERT_OK(fcovcp_cusum_create(&cusum));
    ASSERT_OK(fcovcp_cusum_compute(cusum, rows, 8, 1));
    ASSERT_FAILS(fcovcp_cusum_compute(cusum, rows, 1, 8), FCOVCP_ERROR_TOO_FEW_EPOCHS, "not 1");
    ASSERT_FAILS(fcovcp_cusum_compute(cusum, rows, SIZE_MAX / 2, 4), FCOVCP_ERROR_TOO_LARGE,
                 "overflow");
    rows[5] = 1e150;
    ASSERT_FAILS(fcovcp_cusum_compute(cusum, rows, 4, 2), FCOVCP_ERROR_TOO_LARGE, "fourth powers");
    rows[5] = NAN;
    ASSERT_FAILS(fcovcp_cusum_compute(cusum, rows, 4, 2), FCOVCP_ERROR_NOT_FINITE,
                 "coefficient 1 of epoch 2");
    ck_assert_uint_eq(fcovcp_cusum_change(cusum), 2);
    ASSERT_CLOSE(fcovcp_cusum_statistic(cusum, FCOVCP_STATISTIC_MAX), 8, 0);
    fcovcp_cusum_destroy(cusum);
}
END_TEST

START_TEST(each_tuned_kernel_agrees_with_the_portable_one) {
    enum {
        COUNT = 21,
        WIDTH = 16,
        SIZE = 5,
        PRODUCTS = 15
    };
    double *rows = new_normals(COUNT * WIDTH, 4);
    size_t order[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        order[i] = i * i % COUNT;
    }
    double work[COUNT * FCP_WALK_LANES];
    double out[2][2 * COUNT + COUNT * PRODUCTS + 2] = {{0}};
    for (size_t tuned = 0; tuned < 2; tuned++) {
        const fcp_isa isa = tuned ? (fcp_isa)_i : FCP_ISA_PORTABLE;
        const fcp_product_kernels *products = FCP_ISA_CHOOSE(isa, fcp_products);
        const fcp_vector_kernels *vector = FCP_ISA_CHOOSE(isa, fcp_vector);
        double *next = out[tuned];
        *next++ = vector->dot(rows, rows + 1, COUNT);
        vector->add_scaled(0.3, rows, COUNT, next + 1);
        *next = vector->accumulate(rows + 2, COUNT, next + 1);
        products->walk(rows, WIDTH, rows + 3, order, COUNT, work, next + 1 + COUNT);
        products->outer(rows, COUNT, SIZE, next + 1 + 2 * COUNT);
    }
    for (size_t i = 0; i < COUNT_OF(out[0]); i++) {
        ASSERT_CLOSE(out[1][i], out[0][i], 1e-12 * (1 + fabs(out[0][i])));
    }
    free(rows);
}
END_TEST

START_TEST(a_walk_of_any_width_gives_the_partial_sums) {
    enum {
        COUNT = 9
    };
    static const size_t ORDER[COUNT] = {3, 3, 0, 8, 1, 7, 3, 2, 2};
    const size_t width = (size_t)_i * FCP_WALK_LANES;
    double *rows = new_normals((COUNT + 1) * width, 5);
    const double *mean = rows + COUNT * width;
    double work[COUNT * FCP_WALK_LANES];
    double norms[COUNT];
    double expected[COUNT] = {0};
    fcp_products_best()->walk(rows, width, mean, ORDER, COUNT, work, norms);
    for (size_t j = 0; j < width; j++) {
        double sum = 0;
        for (size_t i = 0; i < COUNT; i++) {
            sum += rows[ORDER[i] * width + j] - mean[j];
            expected[i] += sum * sum;
        }
    }
    for (size_t i = 0; i < COUNT; i++) {
        ASSERT_CLOSE(norms[i], expected[i], 1e-12 * expected[i]);
    }
    free(rows);
}
END_TEST

TEST_SUITE(cusum) {
    tcase_add_loop_test(tests, a_walk_of_any_width_gives_the_partial_sums, 1, 15);
    tcase_add_loop_test(tests, the_path_is_the_formulas, 0, COUNT_OF(CASES));
    tcase_add_test(tests, a_tie_goes_to_the_earlier_epoch_and_a_failure_keeps_the_last_path);
    if (fcp_isa_best() > FCP_ISA_PORTABLE) {
        tcase_add_loop_test(tests, each_tuned_kernel_agrees_with_the_portable_one, FCP_ISA_AVX2,
                            (int)fcp_isa_best() + 1);
    }
}
