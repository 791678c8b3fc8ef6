#include "core/memory.h"
#include "null/draws.h"
#include "null/laws.h"

static fcp_null_settings settings_for(int reduction) {
    fcp_null_settings settings = plain_settings(1100);
    settings.law = reduction == FCP_REDUCE_NODE_MAXIMUM ? FCOVCP_LAW_GRID : FCOVCP_LAW_POINTS;
    settings.statistic =
        reduction == FCP_REDUCE_SUM ? FCOVCP_STATISTIC_INTEGRAL : FCOVCP_STATISTIC_MAX;
    settings.points = 150;
    settings.gamma = 0.5;
    return settings;
}

START_TEST(each_instruction_set_draws_what_the_portable_one_does) {
    fcp_null_settings settings = settings_for(_i);
    fcp_spectrum spectrum = power_spectrum(100, 1, 2);
    fcp_law *portable = NULL;
    ASSERT_OK(fcp_law_simulate_with(FCP_ISA_PORTABLE, &settings, &spectrum, 1, NULL, &portable));
    for (int isa = FCP_ISA_PORTABLE; isa <= (int)fcp_isa_best(); isa++) {
        fcp_law *tuned = NULL;
        ASSERT_OK(fcp_law_simulate_with((fcp_isa)isa, &settings, &spectrum, 1, NULL, &tuned));
        size_t high = 0;
        for (size_t m = 0; m < settings.replicates; m++) {
            ASSERT_CLOSE(tuned->draws[m], portable->draws[m], 1e-5 * portable->draws[m]);
            high += tuned->draws[m] >= tuned->draws[0];
        }
        ck_assert_uint_eq(tuned->kernels->count_at_least(tuned->draws, 1100, *tuned->draws), high);
        fcp_law_destroy(tuned);
    }
    fcp_law_destroy(portable);
}
END_TEST

START_TEST(threads_and_other_spectra_change_no_draw) {
    fcp_null_settings settings = settings_for(_i);
    fcp_spectrum spectra[3] = {power_spectrum(300, 0.3, 0)};
    spectra[1] = (fcp_spectrum){spectra[0].weights, 3, 1, 1.5};
    spectra[2] = (fcp_spectrum){spectra[0].weights + 5, 12, 0, 1};
    fcp_law *together[3];
    settings.threads = 3;
    ASSERT_OK(fcp_law_simulate(&settings, spectra, 3, NULL, together));
    settings.threads = 1;
    for (size_t i = 0; i < 3; i++) {
        fcp_law *alone = draw_law(&settings, &spectra[i]);
        ck_assert_mem_eq(alone->draws, together[i]->draws, settings.replicates * sizeof(float));
        fcp_law_destroy(alone);
        fcp_law_destroy(together[i]);
    }
}
END_TEST

START_TEST(the_generator_is_normal_out_to_its_tails) {
    const size_t count = 1 << 19;
    float *values = fcp_malloc(count, sizeof *values);
    ck_assert_ptr_nonnull(values);
    const fcp_null_kernels *kernels = FCP_ISA_CHOOSE(fcp_isa_best(), fcp_null_kernel);
    kernels->normals(3, count, values);
    for (int halves = -8; halves <= 8; halves++) {
        double expected = (double)count * erfc(halves / sqrt(8)) / 2;
        ASSERT_CLOSE((double)kernels->count_at_least(values, count, (float)halves / 2), expected,
                     4 * sqrt(expected * (1 - expected / (double)count)));
    }
    free(values);
}
END_TEST

TEST_SUITE(null_kernel) {
    tcase_add_loop_test(tests, each_instruction_set_draws_what_the_portable_one_does, 0, 3);
    tcase_add_loop_test(tests, threads_and_other_spectra_change_no_draw, 0, 3);
    tcase_add_test(tests, the_generator_is_normal_out_to_its_tails);
}
