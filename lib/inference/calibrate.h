/* From features to the spectrum that their null law takes. */
#ifndef FCP_INFERENCE_CALIBRATE_H
#define FCP_INFERENCE_CALIBRATE_H

#include "lrcov/estimate.h"
#include "null/law.h"
#include "options/options.h"

typedef struct {
    fcp_estimator estimator;
    /* Of Sigma as it is estimated: one for each of the residuals' dimensions, descending. NULL if
     * the outline served. */
    const double *eigenvalues;
    /* The negative eigenvalues' sum over the positive ones', in magnitude. */
    double negative_share;
    /* Corrected or truncated as the options say. Its mean, the weights' sum plus the drift,
     * estimates tr Sigma. */
    fcp_spectrum spectrum;
} fcp_calibration;

/* `features` have been through fcp_route_take(), and a `change` of 0 centres them all together.
 * It reads the options' window, truncation and correction. What the calibration
 * points to comes from `arena`. Fails with FCOVCP_ERROR_FLAT if the features do not vary. */
fcovcp_status fcp_calibrate(const fcp_test_options *options, const fcp_features *features,
                            size_t change, const fcp_progress *progress, fcp_arena *arena,
                            fcp_calibration *calibration);

/* Whether these options and features are calibrated from an outline of the spectrum. The plug-in
 * law is defined by the eigenvalues, and a route that the user chose asks for its matrix. */
int fcp_outline_serves(const fcp_test_options *options, const fcp_features *features);

/* As fcp_calibrate(), where the outline serves. The features take no route. */
fcovcp_status fcp_calibrate_by_outline(const fcp_test_options *options,
                                       const fcp_residuals *residuals, const fcp_progress *progress,
                                       fcp_arena *arena, fcp_calibration *calibration);

double fcp_spectrum_mean(const fcp_spectrum *spectrum);

#endif
