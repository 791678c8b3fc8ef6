/* The best estimate of one change. */
#include "detect/detector.h"
#include "locate/noise.h"
#include "locate/pairs.h"

enum {
    EPOCHS = 400,
    CHANGE = 150,
    RATE = 128
};

static double inner(const double *a, const double *b, size_t size) {
    double sum = 0;
    for (size_t j = 0; j < size; j++) {
        sum += a[j] * b[j];
    }
    return sum;
}

/* <f_i, f_j> of a view, from its definition. */
static double pair_of(fcp_view view, const fcp_row_layout *layout, const double *a,
                      const double *b) {
    if (fcp_view_is_product(view)) {
        return pow(inner(a, b, layout->size), 2);
    }
    double features[2][64];
    fcp_view_features(view, layout, a, features[0]);
    fcp_view_features(view, layout, b, features[1]);
    return inner(features[0], features[1], fcp_view_size(view, layout));
}

/* Cases: in blocks without a gap, in blocks with one, and in a single block. */
START_TEST(the_sums_over_pairs_are_those_of_brute_force) {
    const model truth = {.epochs = _i < 2 ? 101 : 60,
                         .size = _i < 2 ? 15 : 48,
                         .decay = 1,
                         .phi = _i > 0 ? 0.7 : 0,
                         .change = 1,
                         .coupling = 0.9};
    const size_t count = truth.epochs * truth.size;
    const fcp_features rows = {draw(truth), truth.epochs, truth.size, 0};
    const fcp_row_layout layout = {truth.size, 3};
    FCP_SCRATCH(arena);
    fcp_directions directions;
    fcp_pairs pairs;
    ASSERT_OK(fcp_directions_fit(&rows, 1, &arena, &directions));
    ASSERT_OK(fcp_pairs_sum(&directions, 3, (1U << FCP_VIEW_COUNT) - 1, NULL, &arena, &pairs));
    ck_assert_int_eq(pairs.gap > 0, _i > 0);
    double *powers = fcp_arena_doubles(&arena, truth.epochs, 1);
    double *white = fcp_arena_copy(&arena, rows.rows, count, sizeof *white);
    double *raw = fcp_arena_copy(&arena, rows.rows, count, sizeof *raw);
    fcp_unit_rows(raw, truth.epochs, truth.size, powers);
    fcp_directions_apply(&directions, white, truth.epochs, powers);
    for (fcp_view view = 0; view < FCP_VIEW_COUNT; view++) {
        const double *units = view == FCP_VIEW_RAW_PRODUCTS ? raw : white;
        for (size_t i = 0; i < truth.epochs; i += 3) {
            double sums[2] = {0};
            for (size_t j = 0; j < truth.epochs; j++) {
                if (j + pairs.gap < i || j > i + pairs.gap) {
                    sums[j > i] +=
                        pair_of(view, &layout, units + i * truth.size, units + j * truth.size);
                }
            }
            ASSERT_CLOSE(pairs.views[view].earlier[i], sums[0], 1e-10);
            ASSERT_CLOSE(pairs.views[view].later[i], sums[1], 1e-10);
            ASSERT_CLOSE(pairs.powers[i], powers[i], 1e-10 * powers[i]);
        }
    }
}
END_TEST

/* An autoregression with unit innovations has the long-run variance 1 / (1 - phi)^2. */
START_TEST(the_noise_of_a_walk_is_found_despite_a_change_in_its_drift) {
    enum {
        STEPS = 4000
    };
    const double phi = 0.25 * _i;
    double *walk =
        draw((model){.epochs = STEPS, .size = 1, .phi = phi, .mean_jump = 50, .mean_change = 1000});
    for (size_t i = 1; i < STEPS; i++) {
        walk[i] += walk[i - 1];
    }
    const double ratio =
        fcp_long_run_variance(walk, STEPS, owned(new_zeros(STEPS))) * (1 - phi) * (1 - phi);
    ck_assert(ratio > 0.85 && ratio < 1.7);
}
END_TEST

static void check_place(const fcovcp_result *result, size_t change, size_t error, size_t width) {
    size_t first = 0;
    size_t last = 0;
    ASSERT_CLOSE((double)change_of(result), (double)change, (double)error);
    ASSERT_OK(fcovcp_change_interval(fcovcp_result_change(result), &first, &last));
    ck_assert(first <= change && change <= last && last - first < width);
}

static double power_ratio(const fcovcp_change *change) {
    size_t count = 0;
    const double *before = fcovcp_change_power_before(change, &count);
    double sums[2] = {0};
    for (size_t j = 0; j < count; j++) {
        sums[0] += before[j];
        sums[1] += fcovcp_change_power_after(change, NULL)[j];
    }
    return sums[1] / sums[0];
}

/* The peak of the CUSUM slides into the loud side. */
START_TEST(a_change_in_a_wide_band_has_its_time_and_size) {
    static const double GAINS[] = {1.4, 1 / 1.4, 10, 100};
    const double gain = GAINS[_i];
    const double *curves = draw((model){.epochs = EPOCHS, .size = RATE, .steps = {{CHANGE, gain}}});
    const fcovcp_result *result = test_curves(curves, EPOCHS, RATE);
    check_place(result, CHANGE, 1, 5);
    ASSERT_CLOSE(power_ratio(fcovcp_result_change(result)), gain * gain, 0.06 * gain * gain);
    ck_assert_str_eq(warning_of(result, FCOVCP_WARNING_DEPENDENCE), "");
    ck_assert(_i > 0 || fcovcp_result_peak_epoch(result) > CHANGE + 30);

    ASSERT_OK(fcovcp_options_set_refine(detector, 0));
    const fcovcp_result *plain = test_curves(curves, EPOCHS, RATE);
    ck_assert_uint_eq(change_of(plain), fcovcp_result_peak_epoch(result));
    ck_assert(fcovcp_result_statistic(plain) == fcovcp_result_statistic(result));
    ck_assert(fcovcp_result_p_value(plain) == fcovcp_result_p_value(result));
}
END_TEST

START_TEST(a_change_in_phase_or_coupling_alone_is_placed) {
    static const model TRUTHS[] = {
        {.epochs = EPOCHS, .size = 40, .change = CHANGE, .phase = 0.8},
        {.epochs = EPOCHS, .size = 40, .change = CHANGE, .coupling = 0.8},
        {.epochs = EPOCHS,
         .size = 120,
         .change = CHANGE,
         .coupling = 0.9,
         .phi = 0.4,
         .epoch_tails = 5},
    };
    check_place(test_coefficients(draw(TRUTHS[_i]), EPOCHS, TRUTHS[_i].size), CHANGE, 4, 15);
}
END_TEST

/* The products of two channels are one feature among 2,000, and have a view of their own. */
START_TEST(two_channels_of_many_that_begin_to_agree_are_placed) {
    enum {
        CHANNELS = 4,
        POINTS = 18,
        FRAMES = EPOCHS * POINTS
    };
    double *frames = draw((model){.epochs = FRAMES, .size = CHANNELS});
    for (size_t f = (size_t)CHANGE * POINTS; f < FRAMES; f++) {
        frames[f * CHANNELS + 3] = 0.8 * frames[f * CHANNELS] + 0.6 * frames[f * CHANNELS + 3];
    }
    ASSERT_OK(fcovcp_options_set_joint(detector, 1));
    ASSERT_OK(fcovcp_options_add_band(detector, NULL, 1, 8));
    check_place(fcovcp_results_at(test_frames(frames, FRAMES, CHANNELS, POINTS), 0), CHANGE, 2, 6);
}
END_TEST

START_TEST(the_estimate_is_the_same_in_any_units_and_backward) {
    const model truth = {.epochs = 120, .size = 14, .steps = {{50, 1.5}}};
    const double *rows = draw(truth);
    double *mirrored = owned(new_zeros(truth.epochs * truth.size));
    for (size_t i = 0; i < truth.epochs * truth.size; i++) {
        mirrored[i] =
            1e-90 * rows[(truth.epochs - 1 - i / truth.size) * truth.size + i % truth.size];
    }
    ck_assert_uint_eq(change_of(test_coefficients(rows, truth.epochs, truth.size)),
                      truth.epochs -
                          change_of(test_coefficients(mirrored, truth.epochs, truth.size)));
}
END_TEST

/* A change in phase is far stronger, but is not what the test was asked about. */
START_TEST(the_trace_places_the_change_in_power) {
    const model truth = {
        .epochs = EPOCHS, .size = 20, .change = 300, .phase = 0.99, .steps = {{CHANGE, 1.3}}};
    const double *rows = draw(truth);
    ASSERT_CLOSE((double)change_of(test_coefficients(rows, EPOCHS, truth.size)), 300, 1);
    ASSERT_OK(fcovcp_options_set_target(detector, FCOVCP_TARGET_TRACE));
    ASSERT_CLOSE((double)change_of(test_coefficients(rows, EPOCHS, truth.size)), CHANGE, 8);
}
END_TEST

/* The beta band in epochs of 4 s. Neither the stray peak nor the sides' unequal variances may pass
 * for dependence, whose wide window would hide the change. */
START_TEST(few_wide_epochs_do_not_look_dependent) {
    static const double GAINS[] = {1.4, 2, 0.5};
    const model truth = {.epochs = 100, .size = 138, .steps = {{38, GAINS[_i]}}};
    ASSERT_OK(fcovcp_options_set_replicates(detector, 200));
    size_t found = 0;
    for (uint64_t run = 0; run < 5; run++) {
        const double *rows = owned(model_draw(&truth, 7, run));
        const fcovcp_result *result = test_coefficients(rows, truth.epochs, truth.size);
        ck_assert_str_eq(warning_of(result, FCOVCP_WARNING_DEPENDENCE), "");
        check_place(result, 38, 1, 5);
        found += (size_t)fcovcp_result_significant(result);
    }
    ck_assert_uint_ge(found, 4);
}
END_TEST

/* So near an end the test misses the change, and the peak strays far enough in some runs. */
START_TEST(a_stray_peak_that_hides_a_change_is_named) {
    const model truth = {.epochs = 100, .size = 138, .steps = {{10, 2}}};
    ASSERT_OK(fcovcp_options_set_replicates(detector, 200));
    const fcovcp_result *result = NULL;
    for (uint64_t run = 0; !result || !*warning_of(result, FCOVCP_WARNING_STRAY_PEAK); run++) {
        ck_assert_uint_lt(run, 40);
        result = test_coefficients(owned(model_draw(&truth, 7, run)), truth.epochs, truth.size);
        ck_assert_str_eq(warning_of(result, FCOVCP_WARNING_DEPENDENCE), "");
    }
    ck_assert(!fcovcp_result_significant(result));
    ck_assert_uint_gt(fcovcp_result_peak_epoch(result), change_of(result) + 10);
}
END_TEST

TEST_SUITE(locate) {
    add_detector_fixture(tests);
    tcase_add_loop_test(tests, the_sums_over_pairs_are_those_of_brute_force, 0, 3);
    tcase_add_loop_test(tests, the_noise_of_a_walk_is_found_despite_a_change_in_its_drift, 0, 3);
    tcase_add_loop_test(tests, a_change_in_a_wide_band_has_its_time_and_size, 0, 4);
    tcase_add_loop_test(tests, a_change_in_phase_or_coupling_alone_is_placed, 0, 3);
    tcase_add_test(tests, two_channels_of_many_that_begin_to_agree_are_placed);
    tcase_add_test(tests, the_estimate_is_the_same_in_any_units_and_backward);
    tcase_add_test(tests, the_trace_places_the_change_in_power);
    tcase_add_loop_test(tests, few_wide_epochs_do_not_look_dependent, 0, 3);
    tcase_add_test(tests, a_stray_peak_that_hides_a_change_is_named);
}
