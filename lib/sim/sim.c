#include "core/error.h"
#include "core/memory.h"
#include "sim/recording.h"

#include <math.h>
#include <string.h>

static const double loudest = 1e100;

struct fcovcp_sim {
    fcp_model model;
    fcp_recording recording;
};

fcovcp_status fcovcp_sim_create(fcovcp_sim **sim) {
    FCP_REQUIRE_POINTER(sim);
    fcovcp_sim *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->model = (fcp_model){.setting = 1, .sigma = 3, .seed = FCP_DEFAULT_SEED};
    *sim = made;
    return FCOVCP_OK;
}

void fcovcp_sim_destroy(fcovcp_sim *sim) {
    if (sim) {
        fcp_recording_release(&sim->recording);
        free(sim);
    }
}

fcovcp_status fcovcp_sim_set_setting(fcovcp_sim *sim, int setting) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(setting >= 1 && setting <= 3, "the setting must be 1, 2 or 3, not %d", setting);
    sim->model.setting = setting;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_set_sigma(fcovcp_sim *sim, double sigma) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(sigma >= 0 && sigma <= loudest, "sigma must be from 0 to %g, not %g", loudest,
                sigma);
    sim->model.sigma = sigma;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_set_phi(fcovcp_sim *sim, double phi) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(fabs(phi) < 1, "phi must be above -1 and below 1, not %g", phi);
    sim->model.phi = phi;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_set_white_noise(fcovcp_sim *sim, double deviation) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(deviation >= 0 && deviation <= loudest,
                "the white noise must be from 0 to %g, not %g", loudest, deviation);
    sim->model.white_noise = deviation;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_set_seed(fcovcp_sim *sim, uint64_t seed) {
    FCP_REQUIRE_POINTER(sim);
    sim->model.seed = seed;
    return FCOVCP_OK;
}

/* No array can hold first + second rows of `columns` if this fails. */
static fcovcp_status check_rows(size_t first, size_t second, size_t columns) {
    size_t rows = first > SIZE_MAX - second ? SIZE_MAX : first + second;
    if (fcp_times(rows, columns) > PTRDIFF_MAX / sizeof(double)) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%g rows of %zu values do not fit in memory",
                        (double)first + (double)second, columns);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_coefficients(const fcovcp_sim *sim, uint64_t run, size_t before,
                                      size_t after, double *coefficients) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE_POINTER(coefficients);
    FCP_TRY(check_rows(before, after, FCOVCP_SIM_COEFFICIENTS));
    fcp_source source = fcp_source_start(&sim->model, run, before);
    for (size_t i = 0; i < before + after; i++) {
        fcp_source_advance(&source, &sim->model);
        memcpy(coefficients + i * FCOVCP_SIM_COEFFICIENTS, source.coefficients,
               sizeof source.coefficients);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_curves(const fcovcp_sim *sim, uint64_t run, size_t before, size_t after,
                                size_t points, double *curves) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE_POINTER(curves);
    FCP_REQUIRE(points > 0, "a curve needs at least 1 point");
    FCP_TRY(check_rows(before, after, points));
    double *waves = fcp_source_waves(points);
    if (!waves) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_source source = fcp_source_start(&sim->model, run, before);
    for (size_t i = 0; i < before + after; i++) {
        fcp_source_advance(&source, &sim->model);
        fcp_source_sample(&source, &sim->model, waves, points, 1, curves + i * points);
    }
    free(waves);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_sim_start(fcovcp_sim *sim, size_t channels, size_t changing, size_t before,
                               size_t points) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE(channels > 0, "a recording needs at least 1 channel");
    FCP_REQUIRE(changing <= channels, "%zu of %zu channels cannot change", changing, channels);
    FCP_REQUIRE(points > 0, "an epoch needs at least 1 point");
    return fcp_recording_start(&sim->recording, &sim->model, channels, changing, before, points);
}

fcovcp_status fcovcp_sim_read(fcovcp_sim *sim, size_t frames, double *samples) {
    FCP_REQUIRE_POINTER(sim);
    FCP_REQUIRE_POINTER(samples);
    if (!sim->recording.sources) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "no recording is started; call fcovcp_sim_start first");
    }
    FCP_TRY(check_rows(frames, 0, sim->recording.channels));
    fcp_recording_read(&sim->recording, frames, samples);
    return FCOVCP_OK;
}
