#include "core/memory.h"
#include "stream/kernels.h"
#include "support/support.h"

enum {
    FRAMES = 23,
    CHANNELS = 19,
    WIDTH = 2 * FCP_STREAM_PANEL,
    SAMPLES = FRAMES * CHANNELS,
    SUMS = CHANNELS * WIDTH
};

/* A set that this processor lacks gives way to the best that it has. */
static const fcp_stream_kernels *kernels_of(int wanted) {
    const fcp_isa isa = (fcp_isa)fcp_min((size_t)wanted, fcp_isa_best());
    return FCP_ISA_CHOOSE(isa, fcp_stream_kernel);
}

START_TEST(each_type_and_layout_is_converted) {
    double doubles[2 * SAMPLES];
    float floats[COUNT_OF(doubles)];
    int16_t shorts[COUNT_OF(doubles)];
    int32_t integers[COUNT_OF(doubles)];
    for (size_t i = 0; i < COUNT_OF(doubles); i++) {
        integers[i] = shorts[i] = (int16_t)(37 * (int)i - 16000);
        doubles[i] = floats[i] = shorts[i];
    }
    const void *samples[] = {doubles, floats, shorts, integers};
    const size_t strides[][2] = {{CHANNELS, 1}, {CHANNELS + 3, 1}, {1, FRAMES + 2}};
    for (size_t type = 0; type < COUNT_OF(samples); type++) {
        for (size_t s = 0; s < COUNT_OF(strides); s++) {
            const fcp_frames frames = {samples[type], (fcovcp_sample_type)type, strides[s][0],
                                       strides[s][1]};
            double block[SAMPLES];
            double expected[SAMPLES];
            kernels_of(_i)->convert(&frames, 2, FRAMES, CHANNELS, block);
            for (size_t i = 0; i < SAMPLES; i++) {
                expected[i] =
                    doubles[(2 + i / CHANNELS) * strides[s][0] + i % CHANNELS * strides[s][1]];
            }
            ck_assert_mem_eq(block, expected, sizeof block);
        }
    }
}
END_TEST

START_TEST(centring_keeps_the_largest_distance) {
    enum {
        PERIOD = 2 * CHANNELS
    };
    double *values = new_normals(SAMPLES, 1);
    double *expected = new_normals(SAMPLES, 1);
    double *reference = new_normals(PERIOD, 2);
    double spread[PERIOD] = {0};
    double largest[PERIOD] = {0};
    kernels_of(_i)->centre(values, SAMPLES, reference, PERIOD, spread);
    for (size_t i = 0; i < SAMPLES; i++) {
        expected[i] -= reference[i % PERIOD];
        largest[i % PERIOD] = fmax(largest[i % PERIOD], fabs(expected[i]));
    }
    ck_assert_mem_eq(values, expected, SAMPLES * sizeof *values);
    ck_assert_mem_eq(spread, largest, sizeof spread);
    free(values);
    free(expected);
    free(reference);
}
END_TEST

START_TEST(projection_matches_the_portable_kernel_and_the_formula) {
    double *block = new_normals(SAMPLES, 3);
    double *normals = new_normals((size_t)FRAMES * WIDTH, 4);
    double *weights = fcp_duplicate(normals, (size_t)FRAMES * WIDTH, sizeof *weights);
    _Alignas(64) double sums[SUMS] = {0};
    _Alignas(64) double portable[SUMS] = {0};
    kernels_of(_i)->project(block, FRAMES, CHANNELS, weights, WIDTH, sums);
    kernels_of(_i)->project(block, FRAMES, CHANNELS, weights, WIDTH, sums);
    kernels_of(FCP_ISA_PORTABLE)->project(block, FRAMES, CHANNELS, weights, WIDTH, portable);
    for (size_t i = 0; i < SUMS; i++) {
        double expected = 0;
        for (size_t frame = 0; frame < FRAMES; frame++) {
            expected += block[frame * CHANNELS + i / WIDTH] * weights[frame * WIDTH + i % WIDTH];
        }
        ASSERT_CLOSE(sums[i], 2 * expected, 1e-13);
        ASSERT_CLOSE(sums[i], 2 * portable[i], 1e-13);
    }
    free(block);
    free(normals);
    free(weights);
}
END_TEST

TEST_SUITE(stream_kernels) {
    tcase_add_loop_test(tests, each_type_and_layout_is_converted, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, centring_keeps_the_largest_distance, 0, FCP_ISA_AVX512 + 1);
    tcase_add_loop_test(tests, projection_matches_the_portable_kernel_and_the_formula, 0,
                        FCP_ISA_AVX512 + 1);
}
