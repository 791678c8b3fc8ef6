/* The detector's calibration, for those who use the stages one by one. */
#include "core/error.h"
#include "inference/test.h"
#include "lrcov/handle.h"
#include "null/handle.h"

fcovcp_status fcovcp_null_calibrate(fcovcp_null *null, const fcovcp_lrcov *lrcov) {
    FCP_REQUIRE_POINTER(null);
    FCP_REQUIRE_POINTER(lrcov);
    const fcp_lrcov_estimate *estimate = &lrcov->last;
    if (!estimate->matrix) {
        return FCP_FAIL(FCOVCP_ERROR_STATE,
                        "nothing is estimated yet; call fcovcp_lrcov_compute first");
    }
    fcp_test_options options =
        fcp_inner_options(&estimate->settings.rule, null->settings.gamma, null->settings.trim);
    options.route = estimate->settings.route;
    FCP_SCRATCH(scratch);
    fcp_calibration calibration;
    FCP_TRY(
        fcp_calibrate_at(&options, &estimate->features, estimate->change, &scratch, &calibration));
    fcp_spectrum spectrum = calibration.spectrum;
    double *weights = fcp_arena_copy(&scratch, spectrum.weights, spectrum.count, sizeof *weights);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_restore_units(weights, spectrum.count, estimate->exponent));
    FCP_TRY(fcp_restore_units(&spectrum.drift, 1, estimate->exponent));
    spectrum.weights = weights;
    return fcp_null_draw(null, &spectrum);
}
