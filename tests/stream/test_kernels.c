#include "core/memory.h"
#include "stream/kernels.h"
#include "support/support.h"

enum {
    FRAMES = 22,
    CHANNELS = 19,
    WIDTH = 3 * FCP_TILE,
    SAMPLES = FRAMES * CHANNELS,
    ROWS = FRAMES * FCP_PANEL,
    SUMS = WIDTH * FCP_PANEL
};

/* A set that this processor lacks gives way to the best that it has. */
static const fcp_stream_kernels *kernels_of(int wanted) {
    const fcp_isa isa = (fcp_isa)fcp_min((size_t)wanted, fcp_isa_best());
    return FCP_ISA_CHOOSE(isa, fcp_stream_kernel);
}

/* `values` holds the same numbers as the frames do, with the given `strides`. */
static void assert_gathered(int isa, const fcp_frames *frames, const double *values,
                            const size_t strides[2], size_t width) {
    const fcp_patch patch = {2, FRAMES, FCP_PANEL, width};
    fcp_panel_range range = {{1, -2, 3, -4, 5, -6, 7, -8}, {[1] = 1e9}};
    fcp_panel_range expected_range = range;
    double rows[ROWS];
    double expected[ROWS];
    kernels_of(isa)->gather(frames, patch, &range, rows);
    for (size_t i = 0; i < ROWS; i++) {
        const size_t lane = i % FCP_PANEL;
        const size_t channel = FCP_PANEL + fcp_min(lane, width - 1);
        expected[i] =
            values[(2 + i / FCP_PANEL) * strides[0] + channel * strides[1]] - range.reference[lane];
        expected_range.spread[lane] = fmax(expected_range.spread[lane], fabs(expected[i]));
    }
    ck_assert_mem_eq(rows, expected, sizeof rows);
    ck_assert_mem_eq(&range, &expected_range, sizeof range);
}

START_TEST(each_type_and_layout_is_gathered) {
    double doubles[2 * SAMPLES];
    float floats[COUNT_OF(doubles)];
    int16_t shorts[COUNT_OF(doubles)];
    int32_t integers[COUNT_OF(doubles)];
    for (size_t i = 0; i < COUNT_OF(doubles); i++) {
        integers[i] = shorts[i] = (int16_t)(37 * (int)i - 16000);
        doubles[i] = floats[i] = shorts[i];
    }
    const void *samples[] = {doubles, floats, shorts, integers};
    const size_t strides[][2] = {{CHANNELS, 1}, {CHANNELS + 3, 1}, {1, FRAMES + 2}, {30, 2}};
    for (size_t i = 0; i < COUNT_OF(samples) * COUNT_OF(strides); i++) {
        const size_t *own = strides[i / COUNT_OF(samples)];
        const fcovcp_sample_type type = (fcovcp_sample_type)(i % COUNT_OF(samples));
        const fcp_frames frames = {samples[type], NULL, type, own[0], own[1]};
        assert_gathered(_i, &frames, doubles, own, FCP_PANEL);
        assert_gathered(_i, &frames, doubles, own, 3);
    }
}
END_TEST

START_TEST(products_follow_their_formulas) {
    double *rows = new_normals(ROWS, 3);
    double *weights = new_normals((size_t)FRAMES * WIDTH, 4);
    double sums[SUMS] = {0};
    double moments[FCP_MOMENTS * FCP_PANEL];
    kernels_of(_i)->project(rows, FRAMES, weights, WIDTH, sums);
    kernels_of(_i)->project(rows, FRAMES, weights, WIDTH, sums);
    kernels_of(_i)->moments(rows, FRAMES, weights, moments);
    for (size_t i = 0; i < SUMS; i++) {
        const size_t column = i / FCP_PANEL;
        double sum = 0;
        double moment = 0;
        for (size_t j = 0; j < FRAMES; j++) {
            const double value = rows[j * FCP_PANEL + i % FCP_PANEL];
            const size_t mirror = fcp_min(j, FRAMES - 1 - j);
            sum += value * weights[j * WIDTH + column];
            moment += value * weights[mirror * FCP_MOMENTS + column] *
                      (mirror < j && column >= FCP_TILE ? -1 : 1);
        }
        ASSERT_CLOSE(sums[i], 2 * sum, 1e-13);
        if (column < FCP_MOMENTS) {
            ASSERT_CLOSE(moments[i], moment, 1e-13);
        }
    }
    free(rows);
    free(weights);
}
END_TEST

TEST_SUITE(stream_kernels) {
    tcase_add_loop_test(tests, each_type_and_layout_is_gathered, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, products_follow_their_formulas, 0, FCP_ISA_AVX512 + 1);
}
