#include "detect/input/plan.h"

#include "basis/band.h"
#include "basis/basis.h"
#include "core/error.h"
#include "core/memory.h"

static int is_fourier(const fcp_fitted_band *band) {
    return band->basis && fcp_basis_is_fourier(band->basis);
}

static fcovcp_status create_hull(fcp_plan *plan) {
    fcp_harmonics span = {SIZE_MAX, 0};
    size_t count = 0;
    for (size_t i = 0; i < plan->bands.count; i++) {
        const fcp_fitted_band *band = &plan->bands.items[i];
        if (is_fourier(band)) {
            span.first = fcp_min(span.first, fcp_basis_spectral_harmonic(band->basis, 0));
            span.last =
                fcp_max(span.last, fcp_basis_spectral_harmonic(band->basis, band->size - 1));
            count++;
        }
    }
    return count > 1 ? fcp_basis_create_harmonics(plan->epoching.points, span, &plan->hull)
                     : FCOVCP_OK;
}

static fcovcp_status prepare(const fcovcp_options *options, fcp_plan *plan) {
    const int curves = plan->source == FCP_SOURCE_CURVES;
    plan->epoching.seconds = curves ? 1 : options->epoch;
    if (plan->source == FCP_SOURCE_FINISHED) {
        return FCOVCP_OK;
    }
    const fcovcp_status status =
        fcp_epoching_make(plan->rate, plan->epoching.seconds, &plan->epoching);
    if (status != FCOVCP_OK) {
        return fcp_bands_create_failed(options, status, &plan->bands);
    }
    FCP_TRY(fcp_bands_create(options, plan->epoching.points, plan->epoching.seconds, curves,
                             &plan->bands));
    return create_hull(plan);
}

fcovcp_status fcp_plan_create(const fcovcp_options *options, fcp_source source, double rate,
                              fcp_plan **plan) {
    fcp_plan *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->source = source;
    made->rate = rate;
    const fcovcp_status status = prepare(options, made);
    if (status != FCOVCP_OK) {
        fcp_plan_destroy(made);
        return status;
    }
    *plan = made;
    return FCOVCP_OK;
}

void fcp_plan_destroy(fcp_plan *plan) {
    while (plan) {
        fcp_plan *next = plan->next;
        fcp_bands_release(&plan->bands);
        fcovcp_basis_destroy(plan->hull);
        free(plan);
        plan = next;
    }
}

int fcp_plan_is_usable(const fcp_plan *plan) {
    for (size_t i = 0; i < plan->bands.count; i++) {
        if (plan->bands.items[i].status == FCOVCP_OK) {
            return 1;
        }
    }
    return 0;
}

int fcp_plan_slices(const fcp_plan *plan, const fcp_fitted_band *band) {
    return plan->hull && is_fourier(band);
}

size_t fcp_plan_slice_offset(const fcp_plan *plan, const fcp_fitted_band *band) {
    return fcp_fourier_column(fcp_basis_spectral_harmonic(band->basis, 0)) -
           fcp_fourier_column(fcp_basis_spectral_harmonic(plan->hull, 0));
}
