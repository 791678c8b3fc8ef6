#include "detect/input/recipe.h"

#include "basis/band.h"
#include "basis/basis.h"
#include "core/error.h"
#include "core/memory.h"

static int is_fourier(const fcp_fitted_band *band) {
    return band->basis && fcp_basis_is_fourier(band->basis);
}

static fcovcp_status create_hull(fcp_recipe *recipe) {
    fcp_harmonics span = {SIZE_MAX, 0};
    size_t count = 0;
    for (size_t i = 0; i < recipe->bands.count; i++) {
        const fcp_fitted_band *band = &recipe->bands.items[i];
        if (is_fourier(band)) {
            span.first = fcp_min(span.first, fcp_basis_spectral_harmonic(band->basis, 0));
            span.last =
                fcp_max(span.last, fcp_basis_spectral_harmonic(band->basis, band->size - 1));
            count++;
        }
    }
    return count > 1 ? fcp_basis_create_harmonics(recipe->epoching.points, span, &recipe->hull)
                     : FCOVCP_OK;
}

static fcovcp_status prepare(const fcovcp_options *options, fcp_recipe *recipe) {
    const int curves = recipe->source == FCP_SOURCE_CURVES;
    recipe->epoching.seconds = curves ? 1 : options->epoch;
    if (recipe->source == FCP_SOURCE_FINISHED) {
        return FCOVCP_OK;
    }
    const fcovcp_status status =
        fcp_epoching_make(recipe->rate, recipe->epoching.seconds, &recipe->epoching);
    if (status != FCOVCP_OK) {
        return fcp_bands_create_failed(options, status, &recipe->bands);
    }
    FCP_TRY(fcp_bands_create(options, recipe->epoching.points, recipe->epoching.seconds, curves,
                             &recipe->bands));
    return create_hull(recipe);
}

fcovcp_status fcp_recipe_create(const fcovcp_options *options, fcp_source source, double rate,
                                fcp_recipe **recipe) {
    fcp_recipe *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->source = source;
    made->rate = rate;
    const fcovcp_status status = prepare(options, made);
    if (status != FCOVCP_OK) {
        fcp_recipe_destroy(made);
        return status;
    }
    *recipe = made;
    return FCOVCP_OK;
}

void fcp_recipe_destroy(fcp_recipe *recipe) {
    while (recipe) {
        fcp_recipe *next = recipe->next;
        fcp_bands_release(&recipe->bands);
        fcovcp_basis_destroy(recipe->hull);
        free(recipe);
        recipe = next;
    }
}

int fcp_recipe_is_usable(const fcp_recipe *recipe) {
    for (size_t i = 0; i < recipe->bands.count; i++) {
        if (recipe->bands.items[i].status == FCOVCP_OK) {
            return 1;
        }
    }
    return 0;
}

int fcp_recipe_slices(const fcp_recipe *recipe, const fcp_fitted_band *band) {
    return recipe->hull && is_fourier(band);
}

size_t fcp_recipe_slice_offset(const fcp_recipe *recipe, const fcp_fitted_band *band) {
    return fcp_fourier_column(fcp_basis_spectral_harmonic(band->basis, 0)) -
           fcp_fourier_column(fcp_basis_spectral_harmonic(recipe->hull, 0));
}
