/* The sums over pairs of epochs against the matrix itself, and each kernel against plain loops. */
#include "cusum/products.h"
#include "lrcov/form_kernels.h"
#include "lrcov/operator.h"
#include "lrcov/pair_kernels.h"
#include "lrcov/square.h"
#include "support/support.h"

static const struct {
    size_t epochs;
    size_t size;
    size_t change;
    double bandwidth;
} CASES[] = {{70, 5, 30, 0}, {333, 7, 0, 4.5}, {530, 3, 520, 9}, {150, 19, 1, 40}};

static double *doubles_of(fcp_arena *arena, size_t count, uint64_t seed) {
    double *values = new_normals(count, seed);
    double *copy = fcp_arena_copy(arena, values, count, sizeof *values);
    ck_assert_ptr_nonnull(copy);
    free(values);
    return copy;
}

START_TEST(traces_and_products_are_those_of_the_matrix) {
    const size_t epochs = CASES[_i / 2].epochs;
    const size_t size = CASES[_i / 2].size;
    FCP_SCRATCH(scratch);
    const fcp_features features = {doubles_of(&scratch, epochs * size, 1), epochs, size, 1};
    const fcp_window_rule rule = {.bandwidth = FCOVCP_BANDWIDTH_FIXED,
                                  .value = CASES[_i / 2].bandwidth};
    fcp_estimator plain;
    ASSERT_OK(fcp_estimator_make(&features, CASES[_i / 2].change, &rule, &scratch, &plain));
    const size_t order = plain.residuals.dimension;
    double *matrix = fcp_arena_doubles(&scratch, order, order);
    ASSERT_OK(fcp_estimator_matrix(&plain, NULL, matrix));
    double trace = 0;
    double square = 0;
    for (size_t i = 0; i < order * order; i++) {
        trace += i % (order + 1) == 0 ? matrix[i] : 0;
        square += matrix[i] * matrix[i];
    }

    fcp_gram gram;
    fcp_residuals residuals;
    fcp_estimator estimator;
    ASSERT_OK(fcp_gram_make(&features, NULL, &scratch, &gram));
    ASSERT_OK(fcp_residuals_with_gram(&features, _i % 2 ? &gram : NULL, CASES[_i / 2].change,
                                      &scratch, &residuals));
    ASSERT_OK(fcp_estimator_of(&residuals, &rule, &scratch, &estimator));
    double found = 0;
    ASSERT_OK(fcp_plug_in_trace(&estimator, &found));
    ASSERT_CLOSE(found, trace, 1e-11 * trace);
    ASSERT_OK(fcp_plug_in_square(&estimator, NULL, &found));
    ASSERT_CLOSE(found, square, 1e-11 * square);

    /* Residuals that are formed one by one must give the same near pairs. */
    fcp_square parts[2];
    ASSERT_OK(fcp_trace_of_square(&estimator, trace, square, &parts[0]));
    plain.residuals.by_formula = 0;
    ASSERT_OK(fcp_trace_of_square(&plain, trace, square, &parts[1]));
    ASSERT_CLOSE(parts[0].distant, parts[1].distant, 1e-11 * square);
    ASSERT_CLOSE(parts[0].own, parts[1].own, 1e-11 * square);

    const double *vector = doubles_of(&scratch, order, 2);
    double *image = fcp_arena_doubles(&scratch, order, 1);
    plain.residuals.by_formula = _i % 2;
    ASSERT_OK(fcp_sigma_apply(&plain, vector, image));
    for (size_t i = 0; i < order; i++) {
        double expected = 0;
        for (size_t j = 0; j < order; j++) {
            expected += matrix[i * order + j] * vector[j];
        }
        ASSERT_CLOSE(image[i], expected, (_i % 2 ? 1e-5 : 1e-12) * sqrt(square));
    }
}
END_TEST

static fcp_isa isa_of(int index) {
    return (fcp_isa)fcp_min((size_t)index, fcp_isa_best());
}

START_TEST(pair_kernels_match_plain_loops) {
    const size_t stride = 80;
    const size_t count = 45;
    const fcp_pair_kernels *kernels = FCP_ISA_CHOOSE(isa_of(_i), fcp_pair_kernel);
    FCP_SCRATCH(scratch);
    const double *x = doubles_of(&scratch, 3 * stride, 3);
    const double *y = x + stride;
    const double *z = y + stride;
    double out[3][2 * FCP_RUN];
    double moments[2] = {0};
    kernels->lagged(x, 2, stride, 5, count, 1, out[0]);
    kernels->filter(y, stride, (const double[]){2, 3}, 1, count, out[1]);
    kernels->subtract(x, y, z, 4, count, out[2]);
    kernels->add_moments(x, count, moments);
    for (size_t i = 0; i < count; i++) {
        ASSERT_CLOSE(out[0][i], pow(x[i] * x[i + 5] + y[i] * y[i + 5], 2), 1e-12);
        ASSERT_CLOSE(out[1][i], 2 * y[i] + 3 * (x[i] + z[i]), 1e-12);
        ASSERT_CLOSE(out[2][i], x[i] - y[i] - z[i] - 4, 1e-12);
        moments[0] -= x[i];
        moments[1] -= x[i] * x[i];
    }
    ASSERT_CLOSE(fabs(moments[0]) + fabs(moments[1]), 0, 1e-12);
}
END_TEST

START_TEST(form_kernels_match_plain_loops) {
    const size_t size = 37;
    const size_t count = 100;
    const size_t width = fcp_form_width(size);
    const fcp_form_kernels *kernels = FCP_ISA_CHOOSE(isa_of(_i), fcp_form_kernel);
    FCP_SCRATCH(scratch);
    const double *rows = doubles_of(&scratch, count * size, 4);
    const double *weights = doubles_of(&scratch, count, 5);
    float *block = (float *)fcp_arena_zeros(&scratch, FCP_FORM_EPOCHS, width);
    float *weighted = block + FCP_FORM_EPOCHS * width;
    float *upper = (float *)fcp_arena_zeros(&scratch, width, width);
    float *sum = upper + width * width;
    kernels->narrow(rows, count, size, 1, NULL, block);
    kernels->narrow(rows, count, size, 0.5, weights, weighted);
    kernels->add_products(block, weighted, size, sum);
    double expected[FCP_FORM_EPOCHS] = {0};
    for (size_t a = 0; a < size; a++) {
        for (size_t b = a; b < size; b++) {
            upper[a * width + b] = (float)weights[a + b];
            double entry = 0;
            for (size_t i = 0; i < count; i++) {
                entry += 0.5 * weights[i] * rows[i * size + a] * rows[i * size + b];
                expected[i] += weights[a + b] * rows[i * size + a] * rows[i * size + b];
            }
            ASSERT_CLOSE(sum[a * width + b], entry, 1e-4);
        }
    }
    double forms[FCP_FORM_EPOCHS];
    kernels->forms(block, size, upper, forms);
    for (size_t i = 0; i < FCP_FORM_EPOCHS; i++) {
        ASSERT_CLOSE(forms[i], expected[i], 1e-3);
    }
}
END_TEST

START_TEST(gram_kernels_match_plain_loops) {
    const size_t count = 76;
    const fcp_product_kernels *kernels = FCP_ISA_CHOOSE(isa_of(_i), fcp_products);
    FCP_SCRATCH(scratch);
    const double *rows = doubles_of(&scratch, FCP_MIRROR_ROWS * count, 6);
    const double *vector = doubles_of(&scratch, count + FCP_MIRROR_ROWS, 7);
    double *squared = fcp_arena_copy(&scratch, rows, count, sizeof *rows);
    double *sums = fcp_arena_zeros(&scratch, 1, count);
    double *image = fcp_arena_zeros(&scratch, 1, count + FCP_MIRROR_ROWS);
    double total = kernels->square(squared, count, sums);
    kernels->mirror(rows, count, count, vector, image);
    for (size_t j = 0; j < count; j++) {
        ck_assert(squared[j] == rows[j] * rows[j] && sums[j] == squared[j]);
        total -= squared[j];
        for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
            image[j] -= rows[r * count + j] * vector[count + r];
            image[count + r] -= rows[r * count + j] * vector[j];
        }
    }
    ASSERT_CLOSE(total, 0, 1e-12);
    for (size_t j = 0; j < count + FCP_MIRROR_ROWS; j++) {
        ASSERT_CLOSE(image[j], 0, 1e-12);
    }
}
END_TEST

START_TEST(walks_of_products_and_of_their_rows_agree) {
    enum {
        SIZE = 11,
        WIDTH = 16,
        COUNT = 9,
        PRODUCTS = SIZE * (SIZE + 1) / 2
    };
    const fcp_product_kernels *kernels = FCP_ISA_CHOOSE(isa_of(_i), fcp_products);
    FCP_SCRATCH(scratch);
    const double *rows = doubles_of(&scratch, (size_t)COUNT * SIZE, 8);
    const double *mean = doubles_of(&scratch, PRODUCTS, 9);
    double padded[COUNT * WIDTH] = {0};
    for (size_t i = 0; i < COUNT; i++) {
        memcpy(padded + i * WIDTH, rows + i * SIZE, SIZE * sizeof *rows);
    }
    double products[COUNT * PRODUCTS];
    double centre[WIDTH * WIDTH] = {0};
    double sums[2][WIDTH * WIDTH] = {{0}};
    double norms[2][COUNT];
    kernels->outer(rows, COUNT, SIZE, products);
    kernels->walk_rows(products, COUNT, PRODUCTS, mean, sums[0], norms[0]);
    fcp_product_unpack(mean, SIZE, WIDTH, centre);
    kernels->walk_products(padded, COUNT, SIZE, centre, sums[1], norms[1]);
    for (size_t i = 0; i < COUNT; i++) {
        ASSERT_CLOSE(norms[1][i] / norms[0][i], 1, 1e-13);
    }
}
END_TEST

TEST_SUITE(pairs) {
    tcase_add_loop_test(tests, traces_and_products_are_those_of_the_matrix, 0, 2 * COUNT_OF(CASES));
    tcase_add_loop_test(tests, pair_kernels_match_plain_loops, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, form_kernels_match_plain_loops, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, gram_kernels_match_plain_loops, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, walks_of_products_and_of_their_rows_agree, 0, FCP_ISA_AVX512 + 1);
}
