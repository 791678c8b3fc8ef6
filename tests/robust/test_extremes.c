/* Data at the edges of what can be analysed, in each mode of the detector. */
#include "robust/jobs.h"

static const char *const MODES[] = {
    "",
    "band=full route=gram",
    "refine=on outliers=cap detrend=linear",
    "cube-root=on outliers=drop",
    "joint=on components=3",
    "whiten=on",
    "target=trace weight=0.5 statistic=integral",
    "target=eigenvalues",
    "multiple=on min-segment=8",
    "null=bootstrap",
    "null=permutation",
    "remove-mean-change=on",
    "preset=paper",
};

static fcovcp_status detect(int mode, const double *samples, size_t epochs,
                            fcovcp_results **results) {
    fcovcp_options *options = job_options(MODES[mode]);
    const fcovcp_status status =
        fcovcp_detect(options, samples, FCOVCP_SAMPLE_DOUBLE, epochs * JOB_RATE, JOB_CHANNELS,
                      JOB_CHANNELS, 1, JOB_RATE, results);
    fcovcp_options_destroy(options);
    return status;
}

/* Each result is either refused with a cause, or made of sound numbers. */
static void expect_sound(const fcovcp_results *results) {
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        if (fcovcp_result_status(result) != FCOVCP_OK) {
            ck_assert_str_ne(fcovcp_result_error(result), "");
            continue;
        }
        const double p_value = fcovcp_result_p_value(result);
        ck_assert(p_value > 0 && p_value <= 1);
        ck_assert_double_finite(fcovcp_result_statistic(result));
        ck_assert_double_finite(fcovcp_result_critical_value(result));
        ck_assert_double_finite(fcovcp_change_power_share(fcovcp_result_change(result)));
        size_t count = 0;
        const double *values = fcovcp_result_eigenvalues(result, &count);
        ck_assert_double_finite(digest_values(values, count));
        values = fcovcp_result_path(result, &count);
        ck_assert_double_finite(digest_values(values, count));
    }
}

/* The data may be refused, but only for what they lack. */
static void expect_sound_or_refused(int mode, const double *samples, size_t epochs) {
    fcovcp_results *results = NULL;
    const fcovcp_status status = detect(mode, samples, epochs, &results);
    ck_assert_msg(status == FCOVCP_OK || status == FCOVCP_ERROR_FLAT ||
                      status == FCOVCP_ERROR_TOO_FEW_EPOCHS,
                  "%s: %s", fcovcp_strerror(status), fcovcp_last_error());
    expect_sound(results);
    fcovcp_results_destroy(results);
}

START_TEST(scales_whose_fourth_power_overflows_change_nothing) {
    fcovcp_results *plain = NULL;
    ASSERT_OK(detect(_i, job_samples(), JOB_EPOCHS, &plain));
    const double scales[] = {1e-150, 1e-78, 1e77, 1e150};
    for (size_t s = 0; s < COUNT_OF(scales); s++) {
        double samples[JOB_SAMPLES];
        for (size_t i = 0; i < JOB_SAMPLES; i++) {
            samples[i] = scales[s] * job_samples()[i];
        }
        fcovcp_results *scaled = NULL;
        ASSERT_OK(detect(_i, samples, JOB_EPOCHS, &scaled));
        expect_sound(scaled);
        for (size_t i = 0; i < fcovcp_results_count(plain); i++) {
            const fcovcp_result *found = fcovcp_results_at(scaled, i);
            const fcovcp_result *wanted = fcovcp_results_at(plain, i);
            ck_assert_uint_eq(fcovcp_change_epoch(fcovcp_result_change(found)),
                              fcovcp_change_epoch(fcovcp_result_change(wanted)));
            ASSERT_CLOSE(fcovcp_result_p_value(found) / fcovcp_result_p_value(wanted), 1, 1e-4);
        }
        fcovcp_results_destroy(scaled);
    }
    fcovcp_results_destroy(plain);
}
END_TEST

START_TEST(one_half_may_dwarf_the_other) {
    double samples[JOB_SAMPLES];
    for (size_t i = 0; i < JOB_SAMPLES; i++) {
        samples[i] = job_samples()[i] * (i < JOB_SAMPLES / 2 ? 1e-150 : 1e150);
    }
    expect_sound_or_refused(_i, samples, JOB_EPOCHS);
}
END_TEST

START_TEST(constant_and_identical_curves_are_flat) {
    const size_t periods[] = {1, JOB_RATE * JOB_CHANNELS};
    for (size_t p = 0; p < COUNT_OF(periods); p++) {
        double samples[JOB_SAMPLES];
        for (size_t i = 0; i < JOB_SAMPLES; i++) {
            samples[i] = job_samples()[i % periods[p]];
        }
        ASSERT_FAILS(detect(_i, samples, JOB_EPOCHS, &(fcovcp_results *){NULL}), FCOVCP_ERROR_FLAT,
                     "");
    }
}
END_TEST

START_TEST(a_few_curves_may_repeat) {
    const size_t curve = JOB_RATE * JOB_CHANNELS;
    for (size_t distinct = 2; distinct <= 4; distinct++) {
        double cycled[JOB_SAMPLES];
        double held[JOB_SAMPLES];
        for (size_t i = 0; i < JOB_SAMPLES; i++) {
            cycled[i] = job_samples()[i % (distinct * curve)];
            held[i] = job_samples()[i * distinct / JOB_SAMPLES * curve + i % curve];
        }
        expect_sound_or_refused(_i, cycled, JOB_EPOCHS);
        expect_sound_or_refused(_i, held, JOB_EPOCHS);
    }
}
END_TEST

START_TEST(channels_may_be_copies_or_silent_but_for_a_spike) {
    double copies[JOB_SAMPLES];
    for (size_t i = 0; i < JOB_SAMPLES; i++) {
        copies[i] = job_samples()[i - i % JOB_CHANNELS];
    }
    expect_sound_or_refused(_i, copies, JOB_EPOCHS);
    const double spikes[JOB_SAMPLES] = {[0] = 1, [JOB_SAMPLES - 1] = 1};
    expect_sound_or_refused(_i, spikes, JOB_EPOCHS);
}
END_TEST

START_TEST(the_fewest_epochs_are_enough) {
    ASSERT_FAILS(detect(_i, job_samples(), FCOVCP_MIN_EPOCHS - 1, &(fcovcp_results *){NULL}),
                 FCOVCP_ERROR_TOO_FEW_EPOCHS, "");
    for (size_t epochs = FCOVCP_MIN_EPOCHS; epochs <= 2 * FCOVCP_MIN_EPOCHS + 1; epochs++) {
        expect_sound_or_refused(_i, job_samples(), epochs);
    }
    fcovcp_results *results = NULL;
    ASSERT_OK(detect(0, job_samples(), FCOVCP_MIN_EPOCHS, &results));
    fcovcp_results_destroy(results);
}
END_TEST

TEST_SUITE(extremes) {
    const int modes = (int)COUNT_OF(MODES);
    prepare_jobs(tests);
    tcase_add_loop_test(tests, scales_whose_fourth_power_overflows_change_nothing, 0, modes);
    tcase_add_loop_test(tests, one_half_may_dwarf_the_other, 0, modes);
    tcase_add_loop_test(tests, constant_and_identical_curves_are_flat, 0, modes);
    tcase_add_loop_test(tests, a_few_curves_may_repeat, 0, modes);
    tcase_add_loop_test(tests, channels_may_be_copies_or_silent_but_for_a_spike, 0, modes);
    tcase_add_loop_test(tests, the_fewest_epochs_are_enough, 0, modes);
}
