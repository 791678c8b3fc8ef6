#include "dataset/bands.h"

#include "basis/band.h"
#include "basis/basis.h"
#include "core/error.h"
#include "core/memory.h"

#include <math.h>

/* Names the one series of a channel that has no band. */
static const fcp_band NO_BAND = {.name = "default"};

fcovcp_status fcp_bands_create_blank(size_t count, fcp_band_set *set) {
    fcp_fitted_band *items = fcp_calloc(count, sizeof *items);
    if (!items) {
        return FCOVCP_ERROR_MEMORY;
    }
    *set = (fcp_band_set){items, count, NULL};
    return FCOVCP_OK;
}

static fcovcp_status allocate(const fcp_band *bands, size_t count, fcp_band_set *set) {
    FCP_TRY(fcp_bands_create_blank(count, set));
    for (size_t i = 0; i < count; i++) {
        fcp_append(set->items[i].name, sizeof set->items[i].name, "%s", bands[i].name);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_band_mark(fcp_fitted_band *band, fcovcp_status status, const char *error) {
    band->status = status;
    band->error = fcp_duplicate_text(error);
    return band->error ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

void fcp_bands_release(fcp_band_set *set) {
    for (size_t i = 0; i < set->count; i++) {
        fcovcp_basis_destroy(set->items[i].basis);
        free(set->items[i].error);
    }
    fcovcp_basis_destroy(set->hull);
    free(set->items);
    *set = (fcp_band_set){0};
}

static fcovcp_status hand_over(fcp_band_set *made, fcovcp_status status, fcp_band_set *set) {
    if (status == FCOVCP_OK) {
        *set = *made;
    } else {
        fcp_bands_release(made);
    }
    return status;
}

fcovcp_status fcp_bands_create_failed(const fcp_input_options *input, fcovcp_status status,
                                      fcp_band_set *set) {
    fcp_band_set made = {0};
    FCP_TRY(input->band_count > 0 ? allocate(input->bands, input->band_count, &made)
                                  : allocate(&NO_BAND, 1, &made));
    fcovcp_status marked = FCOVCP_OK;
    for (size_t i = 0; i < made.count && marked == FCOVCP_OK; i++) {
        marked = fcp_band_mark(&made.items[i], status, fcovcp_last_error());
    }
    return hand_over(&made, marked, set);
}

/* The highest harmonic that the grid resolves. On an uneven one that is the last with more than two
 * points in each cycle, across the widest step too. */
static size_t highest_harmonic(const fcp_input_options *input, size_t points) {
    if (input->grid_points == 0) {
        return points / 2;
    }
    const double *times = input->grid_times;
    double widest = 0;
    for (size_t j = 1; j < points; j++) {
        widest = fmax(widest, times[j] - times[j - 1]);
    }
    return (size_t)ceil(fcp_snap((times[points - 1] - times[0]) / widest / 2)) - 1;
}

/* What the bands of a set have in common. */
typedef struct {
    const fcp_input_options *input;
    size_t points;
    double seconds;
    int will_truncate;
    const fcovcp_basis *hull;
} setting;

static fcovcp_status find_harmonics(const setting *epoch, const fcp_band *band,
                                    fcp_harmonics *harmonics) {
    return fcp_band_harmonics(epoch->points, epoch->seconds, band->low, band->high, harmonics);
}

static fcovcp_status create_hull(const setting *epoch, const fcp_band *bands, size_t count,
                                 fcovcp_basis **hull) {
    fcp_harmonics span = {SIZE_MAX, 0};
    size_t slices = 0;
    for (size_t i = 0; i < count; i++) {
        fcp_harmonics own = {0};
        if (bands[i].kind == FCP_BAND_FOURIER &&
            find_harmonics(epoch, &bands[i], &own) == FCOVCP_OK) {
            span = (fcp_harmonics){fcp_min(span.first, own.first), fcp_max(span.last, own.last)};
            slices++;
        }
    }
    return slices > 1 ? fcp_basis_create_harmonics(epoch->points, span, hull) : FCOVCP_OK;
}

static fcovcp_status create_even(const setting *epoch, const fcp_band *band, fcovcp_basis **basis) {
    const size_t points = epoch->points;
    fcp_harmonics harmonics = {0};
    switch (band->kind) {
    case FCP_BAND_FOURIER:
        FCP_TRY(find_harmonics(epoch, band, &harmonics));
        return epoch->hull ? fcp_basis_create_slice(epoch->hull, harmonics, basis)
                           : fcp_basis_create_harmonics(points, harmonics, basis);
    case FCP_BAND_BSPLINE:
        return fcovcp_basis_create_bspline(points, band->splines, basis);
    case FCP_BAND_BASIS:
        FCP_REQUIRE(fcovcp_basis_points(band->basis) == points,
                    "the basis has %zu points, but an epoch has %zu",
                    fcovcp_basis_points(band->basis), points);
        *basis = fcp_basis_share(band->basis);
        return FCOVCP_OK;
    default:
        if (epoch->will_truncate) {
            harmonics.last = highest_harmonic(epoch->input, points);
            return fcp_basis_create_harmonics(points, harmonics, basis);
        }
        return fcovcp_basis_create_grid(points, basis);
    }
}

static fcovcp_status move_to_grid(const fcp_input_options *input, const fcovcp_basis *even,
                                  fcovcp_basis **basis) {
    const size_t points = input->grid_points;
    const double *given = input->grid_times;
    FCP_SCRATCH(scratch);
    double *times = fcp_arena_doubles(&scratch, points, 1);
    if (!times) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < points; j++) {
        times[j] = (given[j] - given[0]) / (given[points - 1] - given[0]);
    }
    return fcovcp_basis_create_uneven(even, times, input->grid_weights, basis);
}

static fcovcp_status create_basis(const setting *epoch, const fcp_band *band,
                                  fcovcp_basis **basis) {
    const fcp_input_options *input = epoch->input;
    if (input->grid_points == 0) {
        return create_even(epoch, band, basis);
    }
    FCP_REQUIRE(input->grid_points == epoch->points,
                "the grid has %zu times, but an epoch has %zu points", input->grid_points,
                epoch->points);
    fcovcp_basis *even = NULL;
    FCP_TRY(create_even(epoch, band, &even));
    const fcovcp_status status = move_to_grid(input, even, basis);
    fcovcp_basis_destroy(even);
    return status;
}

static fcovcp_status fit_bands(setting epoch, const fcp_band *bands, size_t count,
                               fcp_band_set *set) {
    fcp_band_set made = {0};
    FCP_TRY(allocate(bands, count, &made));
    fcovcp_status status =
        epoch.input->grid_points == 0 ? create_hull(&epoch, bands, count, &made.hull) : FCOVCP_OK;
    epoch.hull = made.hull;
    for (size_t i = 0; i < count && status == FCOVCP_OK; i++) {
        fcp_fitted_band *fitted = &made.items[i];
        status = create_basis(&epoch, &bands[i], &fitted->basis);
        fitted->size = fcovcp_basis_size(fitted->basis);
        if (status != FCOVCP_OK && status != FCOVCP_ERROR_MEMORY) {
            status = fcp_band_mark(fitted, status, fcovcp_last_error());
        }
    }
    return hand_over(&made, status, set);
}

fcovcp_status fcp_bands_create(const fcp_input_options *input, size_t points, double seconds,
                               int curves, int will_truncate, fcp_band_set *set) {
    const setting epoch = {input, points, seconds, will_truncate, NULL};
    if (input->band_count > 0) {
        return fit_bands(epoch, input->bands, input->band_count, set);
    }
    if (curves) {
        return fit_bands(epoch, &FCP_FULL_BAND, 1, set);
    }
    fcp_band fitting[FCP_RHYTHM_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < FCP_RHYTHM_COUNT; i++) {
        fcp_harmonics harmonics = {0};
        if (find_harmonics(&epoch, &FCP_RHYTHMS[i], &harmonics) == FCOVCP_OK) {
            fitting[count++] = FCP_RHYTHMS[i];
        }
    }
    if (count > 0) {
        return fit_bands(epoch, fitting, count, set);
    }
    fcp_set_message(
        "no default band fits epochs of %g s with %zu samples, whose harmonics are %g Hz "
        "apart and reach %g Hz; name a band",
        seconds, points, 1 / seconds, floor((double)points / 2) / seconds);
    return fcp_bands_create_failed(input, FCOVCP_ERROR_BAND, set);
}
