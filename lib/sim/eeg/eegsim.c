/* The handle of a simulated recording: it checks the arguments, and cuts seconds into blocks. */
#include "core/error.h"
#include "sim/eeg/artefacts.h"
#include "sim/eeg/noise.h"

#include <fcovcp/eegsim.h>
#include <math.h>

enum {
    LOWEST_RATE = 8,
    HIGHEST_RATE = 1000000,
    MOST_ARTEFACTS = 60,
    DEEPEST_WANDER = 2
};

static const double default_wander = 0.15;
static const double largest_ratio = 1e12;

struct fcovcp_eegsim {
    fcp_noise noise;
    fcp_artefacts artefacts;
    fcp_true_changes changes;
    /* The next frame's place, counted from the start of the noise's finished second. */
    size_t place;
};

/* The paper's model numbers its runs upwards from 0, so these streams are taken from the top. */
static fcp_random random_stream(uint64_t seed, uint64_t number) {
    return fcp_random_start(seed, FCP_RANDOM_SIMULATION, UINT64_MAX - number);
}

fcovcp_status fcovcp_eegsim_create(size_t channels, double rate, uint64_t seed,
                                   fcovcp_eegsim **sim) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(channels > 0, "a recording needs at least 1 channel");
    FCP_REQUIRE(rate >= (double)LOWEST_RATE && rate <= (double)HIGHEST_RATE && rate == floor(rate),
                "the rate must be a whole number from %d to %d Hz, not %g", LOWEST_RATE,
                HIGHEST_RATE, rate);
    const size_t second = (size_t)rate;
    fcovcp_eegsim *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcovcp_status status =
        fcp_noise_start(&made->noise, channels, second, random_stream(seed, 0));
    if (status != FCOVCP_OK) {
        fcovcp_eegsim_destroy(made);
        return status;
    }
    made->noise.depth = default_wander;
    made->artefacts = (fcp_artefacts){
        .channels = channels, .rate = second, .per_minute = 1, .random = random_stream(seed, 1)};
    /* Time 0 lies in the middle of the second one of the noise's seconds. */
    made->place = 2 * second + second / 2;
    *sim = made;
    return FCOVCP_OK;
}

void fcovcp_eegsim_destroy(fcovcp_eegsim *sim) {
    if (sim) {
        fcp_noise_release(&sim->noise);
        free(sim->changes.items);
        free(sim);
    }
}

fcovcp_status fcovcp_eegsim_read(fcovcp_eegsim *sim, size_t frames, double *samples) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE_POINTER(samples);
    fcp_noise *noise = &sim->noise;
    if (fcp_times(frames, noise->channels) > PTRDIFF_MAX / sizeof *samples) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu frames of %zu channels do not fit in memory",
                        frames, noise->channels);
    }
    for (size_t i = 0; i < frames; i++, sim->place++) {
        for (; sim->place >= noise->rate; sim->place -= noise->rate) {
            fcp_noise_advance(noise, &sim->changes);
        }
        double *frame = samples + i * noise->channels;
        for (size_t c = 0; c < noise->channels; c++) {
            frame[c] = noise->finished[c * noise->rate + sim->place];
        }
        fcp_artefacts_add(&sim->artefacts, frame);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_eegsim_set_wander(fcovcp_eegsim *sim, double deviation) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(deviation >= 0 && deviation <= (double)DEEPEST_WANDER,
                "the wander must be from 0 to %d, not %g", DEEPEST_WANDER, deviation);
    sim->noise.depth = deviation;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_eegsim_set_artefacts(fcovcp_eegsim *sim, double per_minute) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(per_minute >= 0 && per_minute <= (double)MOST_ARTEFACTS,
                "there can be 0 to %d artefacts a minute, not %g", MOST_ARTEFACTS, per_minute);
    sim->artefacts.per_minute = per_minute;
    return FCOVCP_OK;
}

static fcovcp_status add_change(fcovcp_eegsim *sim, double time, double duration, double low,
                                double high, size_t first, size_t count, fcp_effect effect,
                                double amount) {
    const size_t channels = sim->noise.channels;
    const double rate = (double)sim->noise.rate;
    FCP_REQUIRE(time >= 0 && duration >= 0 && isfinite(time + duration),
                "a change needs a finite time and duration of 0 or more, not %g and %g", time,
                duration);
    FCP_REQUIRE(count > 0 && first < channels && count <= channels - first,
                "a change cannot take %zu channels from number %zu on, of %zu", count, first,
                channels);
    FCP_REQUIRE(low >= 0 && high >= low && isfinite(high),
                "a change needs finite frequencies with 0 <= low <= high, not %g and %g", low,
                high);
    const double first_bin = fmax(ceil(low * (double)FCP_BINS_PER_HERTZ), 1);
    const double end_bin = fmin(floor(high * (double)FCP_BINS_PER_HERTZ) + 1, rate);
    if (first_bin >= end_bin) {
        return FCP_FAIL(
            FCOVCP_ERROR_BAND,
            "%g to %g Hz holds no multiple of 0.5 Hz between 0 and %g Hz, half the rate", low, high,
            rate / 2);
    }
    return fcp_true_changes_add(&sim->changes,
                                (fcp_true_change){effect, amount, time, duration, (size_t)first_bin,
                                                  (size_t)end_bin, first, first + count});
}

fcovcp_status fcovcp_eegsim_add_power(fcovcp_eegsim *sim, double time, double duration, double low,
                                      double high, size_t first, size_t count, double ratio) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(ratio >= 1 / largest_ratio && ratio <= largest_ratio,
                "the ratio must be from %g to %g, not %g", 1 / largest_ratio, largest_ratio, ratio);
    return add_change(sim, time, duration, low, high, first, count, FCP_EFFECT_LOG_POWER,
                      log(ratio));
}

static fcovcp_status check_share(double share) {
    FCP_REQUIRE(fabs(share) <= 1, "the share must be from -1 to 1, not %g", share);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_eegsim_add_coupling(fcovcp_eegsim *sim, double time, double duration,
                                         double low, double high, size_t first, size_t count,
                                         double share) {
    FCP_REQUIRE_POINTER(sim);
    FCP_TRY(check_share(share));
    return add_change(sim, time, duration, low, high, first, count, FCP_EFFECT_COUPLING, share);
}

fcovcp_status fcovcp_eegsim_add_locking(fcovcp_eegsim *sim, double time, double duration,
                                        double low, double high, size_t first, size_t count,
                                        double share) {
    FCP_REQUIRE_POINTER(sim);
    FCP_TRY(check_share(share));
    return add_change(sim, time, duration, low, high, first, count, FCP_EFFECT_LOCKING, share);
}
