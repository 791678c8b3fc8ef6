#include "support/support.h"

#include <fcovcp/eegsim.h>

enum {
    CHANNELS = 4,
    RATE = 50,
    SECONDS = 2000,
    FRAMES = SECONDS * RATE,
    HALF = SECONDS / 2
};

static fcovcp_eegsim *make(double wander, double artefacts) {
    fcovcp_eegsim *sim = NULL;
    ASSERT_OK(fcovcp_eegsim_create(CHANNELS, RATE, 5, &sim));
    ASSERT_OK(fcovcp_eegsim_set_wander(sim, wander));
    ASSERT_OK(fcovcp_eegsim_set_artefacts(sim, artefacts));
    return sim;
}

/* Reads the whole recording, and frees `sim`. */
static double *record(fcovcp_eegsim *sim) {
    double *samples = new_zeros((size_t)FRAMES * CHANNELS);
    ASSERT_OK(fcovcp_eegsim_read(sim, FRAMES, samples));
    fcovcp_eegsim_destroy(sim);
    return samples;
}

/* The amplitude of a cosine (`phase` 0) or a sine (1) in one second, under a Hann window, scaled so
 * that its mean square is the spectral density. */
static double amplitude(const double *samples, size_t channel, size_t second, double hertz,
                        int phase) {
    double sum = 0;
    for (size_t j = 0; j < RATE; j++) {
        const double t = (double)j / RATE;
        sum += samples[(second * RATE + j) * CHANNELS + channel] * pow(sin(M_PI * t), 2) *
               cos(2 * M_PI * hertz * t - phase * M_PI / 2);
    }
    return 2 * sum / RATE / sqrt(3.0 / 8);
}

/* The mean product of two channels' amplitudes over the half that begins at second `from`. */
static double product(const double *samples, size_t a, size_t b, size_t from, double hertz,
                      int phase) {
    double sum = 0;
    for (size_t second = from; second < from + HALF; second++) {
        sum += amplitude(samples, a, second, hertz, phase) *
               amplitude(samples, b, second, hertz, phase);
    }
    return sum / HALF;
}

static double density(const double *samples, size_t a, size_t b, size_t from, double hertz) {
    return (product(samples, a, b, from, hertz, 0) + product(samples, a, b, from, hertz, 1)) / 2;
}

static double correlation(const double *samples, size_t a, size_t b, size_t from, double hertz) {
    return density(samples, a, b, from, hertz) /
           sqrt(density(samples, a, a, from, hertz) * density(samples, b, b, from, hertz));
}

START_TEST(the_background_has_the_stated_spectrum_and_correlation) {
    double *samples = record(make(0, 0));
    for (int hertz = 5; hertz < 25; hertz += 12) {
        ASSERT_CLOSE(density(samples, 2, 2, 0, hertz) * hertz, 100, 12);
        ASSERT_CLOSE(correlation(samples, 1, 2, 0, hertz), 0.5, 0.07);
        ASSERT_CLOSE(correlation(samples, 0, 2, 0, hertz), 0.25, 0.07);
    }
    ck_assert_double_gt(density(samples, 0, 0, 0, 10), 2 * 10);
    ck_assert_double_gt(density(samples, 3, 3, 0, 10), 2 * density(samples, 0, 0, 0, 10));
    free(samples);
}
END_TEST

START_TEST(a_step_of_power_has_its_ratio_time_band_and_channels) {
    double *plain = record(make(0.15, 0));
    fcovcp_eegsim *sim = make(0.15, 0);
    ASSERT_OK(fcovcp_eegsim_add_power(sim, HALF, 0, 2, 8, 1, 2, 3));
    double *changed = record(sim);
    ck_assert_mem_eq(plain, changed, (size_t)(HALF * RATE - RATE / 2) * CHANNELS * sizeof *plain);
    for (size_t c = 0; c < CHANNELS; c++) {
        ASSERT_CLOSE(density(changed, c, c, HALF, 5) / density(plain, c, c, HALF, 5),
                     c == 1 || c == 2 ? 3 : 1, 0.02);
        ASSERT_CLOSE(density(changed, c, c, HALF, 15) / density(plain, c, c, HALF, 15), 1, 0.01);
    }
    free(plain);
    free(changed);
}
END_TEST

START_TEST(a_drift_is_even_in_the_logarithm_and_can_be_undone) {
    double *plain = record(make(0, 0));
    fcovcp_eegsim *sim = make(0, 0);
    ASSERT_OK(fcovcp_eegsim_add_power(sim, 100, 400, 0, RATE, 0, CHANNELS, 16));
    ASSERT_OK(fcovcp_eegsim_add_power(sim, 600, 0, 0, RATE, 0, CHANNELS, 1.0 / 16));
    double *changed = record(sim);
    for (size_t second = 0; second < 700; second++) {
        /* In the middle of a second one piece alone is heard. */
        const size_t at = (second * RATE + RATE / 2) * CHANNELS;
        const double progress = fmin(fmax(((double)second + 0.5 - 100) / 400, 0), 1);
        ASSERT_CLOSE(changed[at], plain[at] * (second < 600 ? pow(4, progress) : 1),
                     second == 599 ? 10 : 0.1);
    }
    free(plain);
    free(changed);
}
END_TEST

START_TEST(coupling_raises_the_correlation_alone) {
    fcovcp_eegsim *sim = make(0, 0);
    ASSERT_OK(fcovcp_eegsim_add_coupling(sim, HALF, 0, 13, 22, 0, 3, 0.6));
    double *samples = record(sim);
    ASSERT_CLOSE(correlation(samples, 0, 2, 0, 17), 0.25, 0.07);
    ASSERT_CLOSE(correlation(samples, 0, 2, HALF, 17), 0.6 + 0.4 * 0.25, 0.05);
    ASSERT_CLOSE(correlation(samples, 0, 2, HALF, 5), 0.25, 0.07);
    ASSERT_CLOSE(density(samples, 2, 2, HALF, 17) * 17, 100, 12);
    free(samples);
}
END_TEST

START_TEST(locking_moves_power_from_sines_to_cosines) {
    fcovcp_eegsim *sim = make(0, 0);
    ASSERT_OK(fcovcp_eegsim_add_locking(sim, HALF, 0, 13, 22, 0, 1, 0.8));
    double *samples = record(sim);
    double cosines[2];
    for (size_t side = 0; side < 2; side++) {
        /* Without a window, which would hide the start of the second. */
        double sums[2] = {0};
        for (size_t second = side * HALF; second < (side + 1) * HALF; second++) {
            double wave[2] = {0};
            for (size_t j = 0; j < RATE; j++) {
                const double sample = samples[(second * RATE + j) * CHANNELS];
                wave[0] += sample * cos(2 * M_PI * 17 * (double)j / RATE);
                wave[1] += sample * sin(2 * M_PI * 17 * (double)j / RATE);
            }
            sums[0] += wave[0] * wave[0];
            sums[1] += wave[1] * wave[1];
        }
        cosines[side] = sums[0] / (sums[0] + sums[1]);
        ASSERT_CLOSE((sums[0] + sums[1]) / HALF * 2 / RATE / RATE * 17, 100, 15);
    }
    ASSERT_CLOSE(cosines[0], 0.5, 0.05);
    /* One piece makes up 1/2 + 1/pi of a second: the mean square of its window there. */
    ASSERT_CLOSE(cosines[1], 0.5 + 0.4 * (0.5 + 1 / M_PI), 0.04);
    free(samples);
}
END_TEST

/* The log gain of `channel` in the middle of `second`. */
static double log_gain(const double *plain, const double *wandering, size_t channel,
                       size_t second) {
    const size_t at = (second * RATE + RATE / 2) * CHANNELS + channel;
    double products = 0;
    double squares = 0;
    for (size_t i = at - (size_t)2 * CHANNELS; i <= at + CHANNELS; i += CHANNELS) {
        products += plain[i] * wandering[i];
        squares += plain[i] * plain[i];
    }
    return log(products / squares);
}

START_TEST(the_wander_has_its_depth_and_a_long_memory) {
    double *plain = record(make(0, 0));
    double *wandering = record(make(0.3, 0));
    static const size_t lags[] = {1, 10, 100};
    for (size_t i = 0; i < COUNT_OF(lags); i++) {
        double squares = 0;
        for (size_t k = 0; k < (SECONDS - lags[i]) * CHANNELS; k++) {
            const size_t second = k / CHANNELS;
            squares += pow(log_gain(plain, wandering, k % CHANNELS, second + lags[i]) -
                               log_gain(plain, wandering, k % CHANNELS, second),
                           2);
        }
        const double kept =
            1 - squares / (double)((SECONDS - lags[i]) * CHANNELS) / (2 * 0.3 * 0.3);
        /* Fractional noise with H = 0.85 has about this correlation. */
        ASSERT_CLOSE(kept, 0.7 * pow((double)lags[i], -0.3), 0.1);
    }
    free(plain);
    free(wandering);
}
END_TEST

START_TEST(artefacts_are_short_loud_and_as_frequent_as_asked) {
    double *plain = record(make(0.15, 0));
    double *spoilt = record(make(0.15, 3));
    size_t count = 0;
    size_t frames = 0;
    double peak = 0;
    for (size_t j = 0; j < FRAMES; j++) {
        double height = 0;
        for (size_t at = j * CHANNELS; at < (j + 1) * CHANNELS; at++) {
            height = fmax(height, fabs(spoilt[at] - plain[at]));
        }
        if (height == 0 && peak > 0) {
            ck_assert_double_gt(peak, 100);
            count++;
        }
        frames += height > 0;
        peak = height > 0 ? fmax(peak, height) : 0;
    }
    ASSERT_CLOSE((double)count, 3.0 * SECONDS / 60, 30);
    ASSERT_CLOSE((double)frames / RATE / (double)count, 0.9, 0.2);
    free(plain);
    free(spoilt);
}
END_TEST

START_TEST(blocks_do_not_matter_and_the_seed_does) {
    static const size_t lengths[] = {700, 1, 7, 333, 700};
    double samples[COUNT_OF(lengths)][700 * 3];
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        fcovcp_eegsim *sim = NULL;
        ASSERT_OK(fcovcp_eegsim_create(3, 33, i + 1 < COUNT_OF(lengths) ? 1 : 2, &sim));
        ASSERT_OK(fcovcp_eegsim_set_artefacts(sim, 30));
        for (size_t done = 0; done < 700; done += lengths[i]) {
            const size_t count = done + lengths[i] < 700 ? lengths[i] : 700 - done;
            ASSERT_OK(fcovcp_eegsim_read(sim, count, samples[i] + 3 * done));
        }
        fcovcp_eegsim_destroy(sim);
        for (size_t j = 0; j < COUNT_OF(samples[i]); j++) {
            ck_assert((samples[i][j] == samples[0][j]) == (i + 1 < COUNT_OF(lengths)));
        }
    }
}
END_TEST

START_TEST(bad_arguments_are_named) {
    fcovcp_eegsim *sim = make(0, 0);
    fcovcp_eegsim *other = NULL;
    double value = 0;
    ASSERT_FAILS(fcovcp_eegsim_create(0, RATE, 1, &other), FCOVCP_ERROR_ARGUMENT, "1 channel");
    ASSERT_FAILS(fcovcp_eegsim_create(1, 7, 1, &other), FCOVCP_ERROR_ARGUMENT, "rate");
    ASSERT_FAILS(fcovcp_eegsim_create(1, 250.5, 1, &other), FCOVCP_ERROR_ARGUMENT, "whole");
    ASSERT_FAILS(fcovcp_eegsim_create(SIZE_MAX, RATE, 1, &other), FCOVCP_ERROR_MEMORY, "");
    ASSERT_FAILS(fcovcp_eegsim_set_wander(sim, NAN), FCOVCP_ERROR_ARGUMENT, "wander");
    ASSERT_FAILS(fcovcp_eegsim_set_artefacts(sim, -1), FCOVCP_ERROR_ARGUMENT, "a minute");
    ASSERT_FAILS(fcovcp_eegsim_add_power(sim, 1, 0, 4, 8, 0, 1, 0), FCOVCP_ERROR_ARGUMENT, "ratio");
    ASSERT_FAILS(fcovcp_eegsim_add_power(sim, -1, 0, 4, 8, 0, 1, 2), FCOVCP_ERROR_ARGUMENT, "time");
    ASSERT_FAILS(fcovcp_eegsim_add_power(sim, 1, 0, 4, 8, 3, 2, 2), FCOVCP_ERROR_ARGUMENT, "of 4");
    ASSERT_FAILS(fcovcp_eegsim_add_coupling(sim, 1, 0, 25, 30, 0, 2, 1), FCOVCP_ERROR_BAND, "25");
    ASSERT_FAILS(fcovcp_eegsim_add_locking(sim, 1, 0, 4, 8, 0, 1, 2), FCOVCP_ERROR_ARGUMENT,
                 "share");
    ASSERT_FAILS(fcovcp_eegsim_read(sim, SIZE_MAX, &value), FCOVCP_ERROR_TOO_LARGE, "frames");
    ck_assert_ptr_null(other);
    fcovcp_eegsim_destroy(sim);
}
END_TEST

TEST_SUITE(eegsim) {
    tcase_add_test(tests, the_background_has_the_stated_spectrum_and_correlation);
    tcase_add_test(tests, a_step_of_power_has_its_ratio_time_band_and_channels);
    tcase_add_test(tests, a_drift_is_even_in_the_logarithm_and_can_be_undone);
    tcase_add_test(tests, coupling_raises_the_correlation_alone);
    tcase_add_test(tests, locking_moves_power_from_sines_to_cosines);
    tcase_add_test(tests, the_wander_has_its_depth_and_a_long_memory);
    tcase_add_test(tests, artefacts_are_short_loud_and_as_frequent_as_asked);
    tcase_add_test(tests, blocks_do_not_matter_and_the_seed_does);
    tcase_add_test(tests, bad_arguments_are_named);
}
