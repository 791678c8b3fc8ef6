#include "basis/basis.h"
#include "core/error.h"
#include "core/memory.h"
#include "options/options.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_SPLINES = 4
};

const fcp_band FCP_RHYTHMS[FCP_RHYTHM_COUNT] = {
    {.name = "delta", .low = 0.5, .high = 4}, {.name = "theta", .low = 4, .high = 8},
    {.name = "alpha", .low = 8, .high = 12},  {.name = "beta", .low = 12, .high = 30},
    {.name = "gamma", .low = 30, .high = 50},
};

const fcp_band FCP_FULL_BAND = {.kind = FCP_BAND_FULL, .name = "full"};

/* Adds `band`, under `name` if that is not NULL. */
static fcovcp_status add(fcovcp_options *options, const char *name, fcp_band band) {
    if (name) {
        FCP_REQUIRE(*name && strlen(name) < sizeof band.name,
                    "a band's name must have 1 to %zu bytes", sizeof band.name - 1);
        memcpy(band.name, name, strlen(name) + 1);
    }
    fcp_band *bands = fcp_grow(options->input.bands, &options->input.band_capacity,
                               options->input.band_count + 1, sizeof *bands);
    if (!bands) {
        return FCOVCP_ERROR_MEMORY;
    }
    bands[options->input.band_count++] = band;
    options->input.bands = bands;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_add_band(fcovcp_options *options, const char *name, double low,
                                      double high) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(isfinite(low) && isfinite(high), "the band %g:%g must have finite ends", low, high);
    if (low < 0 || low > high) {
        return FCP_FAIL(FCOVCP_ERROR_BAND, "the band %g:%g is empty: it needs 0 <= low <= high",
                        low, high);
    }
    fcp_band band = {.kind = FCP_BAND_FOURIER, .low = low, .high = high};
    fcp_append(band.name, sizeof band.name, "%g:%g", low, high);
    return add(options, name, band);
}

fcovcp_status fcovcp_options_add_named_band(fcovcp_options *options, const char *name) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    for (size_t i = 0; i < FCP_RHYTHM_COUNT; i++) {
        if (strcmp(name, FCP_RHYTHMS[i].name) == 0) {
            return add(options, NULL, FCP_RHYTHMS[i]);
        }
    }
    FCP_REQUIRE(strcmp(name, FCP_FULL_BAND.name) == 0,
                "there is no band \"%s\": the names are delta, theta, alpha, beta, gamma and full",
                name);
    return add(options, NULL, FCP_FULL_BAND);
}

fcovcp_status fcovcp_options_add_bspline(fcovcp_options *options, size_t size) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(size >= FEWEST_SPLINES && size <= FCOVCP_MAX_ORDER,
                "the number of B-splines must be in %d..%d, not %zu", FEWEST_SPLINES,
                FCOVCP_MAX_ORDER, size);
    fcp_band band = {.kind = FCP_BAND_BSPLINE, .splines = size};
    fcp_append(band.name, sizeof band.name, "bspline:%zu", size);
    return add(options, NULL, band);
}

fcovcp_status fcovcp_options_add_basis(fcovcp_options *options, const char *name,
                                       const fcovcp_basis *basis) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(basis);
    FCP_TRY(add(options, name, (fcp_band){.kind = FCP_BAND_BASIS, .name = "custom"}));
    options->input.bands[options->input.band_count - 1].basis = fcp_basis_share(basis);
    return FCOVCP_OK;
}

size_t fcovcp_options_band_count(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.band_count;
}

const char *fcovcp_options_band_name(const fcovcp_options *options, size_t index) {
    return index < fcovcp_options_band_count(options) ? options->input.bands[index].name : NULL;
}

int fcovcp_options_band_edges(const fcovcp_options *options, size_t index, double *low,
                              double *high) {
    if (index >= fcovcp_options_band_count(options) ||
        options->input.bands[index].kind != FCP_BAND_FOURIER) {
        return 0;
    }
    if (low) {
        *low = options->input.bands[index].low;
    }
    if (high) {
        *high = options->input.bands[index].high;
    }
    return 1;
}

const fcovcp_basis *fcovcp_options_band_basis(const fcovcp_options *options, size_t index) {
    return index < fcovcp_options_band_count(options) ? options->input.bands[index].basis : NULL;
}

static fcovcp_status check_grid(const double *times, const double *weights, size_t count) {
    FCP_REQUIRE(times != NULL, "the grid's times are NULL");
    FCP_REQUIRE(count >= 2 && count <= INT32_MAX, "a grid needs 2 to %d points, not %zu", INT32_MAX,
                count);
    for (size_t j = 0; j < count; j++) {
        FCP_REQUIRE(isfinite(times[j] - times[0]) && (j == 0 || times[j] > times[j - 1]),
                    "the grid's times must be finite and increase, but time %zu is %g", j,
                    times[j]);
        FCP_REQUIRE(!weights || (isfinite(weights[j]) && weights[j] > 0),
                    "the grid's weights must be finite and positive, but weight %zu is %g", j,
                    weights[j]);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_options_set_grid(fcovcp_options *options, const double *times,
                                      const double *weights, size_t count) {
    FCP_REQUIRE_POINTER(options);
    double *own_times = NULL;
    double *own_weights = NULL;
    if (count > 0) {
        FCP_TRY(check_grid(times, weights, count));
        own_times = fcp_duplicate(times, count, sizeof *times);
        own_weights = weights ? fcp_duplicate(weights, count, sizeof *weights) : NULL;
        if (!own_times || (weights && !own_weights)) {
            free(own_times);
            free(own_weights);
            return FCOVCP_ERROR_MEMORY;
        }
    }
    free(options->input.grid_times);
    free(options->input.grid_weights);
    options->input.grid_times = own_times;
    options->input.grid_weights = own_weights;
    options->input.grid_points = count;
    return FCOVCP_OK;
}

const double *fcovcp_options_grid(const fcovcp_options *options, size_t *count) {
    options = fcp_options_or_default(options);
    return fcp_give_array(options->input.grid_times, options->input.grid_points, count);
}
