/* The way from samples to coefficients, which channels of one rate share. */
#ifndef FCP_DETECT_INPUT_PLAN_H
#define FCP_DETECT_INPUT_PLAN_H

#include "detect/input/bands.h"
#include "detect/input/epoching.h"

typedef enum {
    FCP_SOURCE_RECORDING,
    FCP_SOURCE_CURVES,
    /* Coefficients that came ready-made. */
    FCP_SOURCE_FINISHED
} fcp_source;

typedef struct fcp_plan {
    fcp_source source;
    /* For curves, their number of points. */
    double rate;
    /* It has no points if the rate and the epoch give none. */
    fcp_epoching epoching;
    fcp_band_set bands;
    /* With several Fourier bands, the one that spans them: each is a slice of its coefficients. */
    fcovcp_basis *hull;
    struct fcp_plan *next;
} fcp_plan;

/* A plan for a finished source has no bands yet. */
fcovcp_status fcp_plan_create(const fcovcp_options *options, fcp_source source, double rate,
                              fcp_plan **plan);

/* Ends `plan` and those after it. */
void fcp_plan_destroy(fcp_plan *plan);

/* Whether any of its bands is possible. */
int fcp_plan_is_usable(const fcp_plan *plan);

/* Whether `band` is a slice of the hull, and where that begins. */
int fcp_plan_slices(const fcp_plan *plan, const fcp_fitted_band *band);
size_t fcp_plan_slice_offset(const fcp_plan *plan, const fcp_fitted_band *band);

#endif
