/* The sequential test of one series. With z_i the outer product of epoch i less the mean of the m
 * reference epochs', its detector after k more epochs is
 *
 *     Q = |z_1 + ... + z_k|^2 / (m (1 + k/m)^2),
 *
 * which tends to sum_d rho_d W_d(t)^2 at t = k / (m + k), for Brownian motions W_d. */
#ifndef FCP_MONITOR_DETECTOR_H
#define FCP_MONITOR_DETECTOR_H

#include "core/vector.h"
#include "cusum/features.h"
#include "options/options.h"

typedef struct {
    const fcp_test_options *test;
    const fcp_null_options *null;
} fcp_detector_options;

typedef struct {
    const fcp_vector_kernels *vector;
    size_t size;
    size_t dimension;
    double reference_count;
    double *mean;
    /* The mean of |z|^2 in the reference, and the trace of the long-run covariance. */
    double variance;
    double trace;
    double critical_value;
    /* The bounds on the factor by which later epochs may revise that variance. */
    double least_revision;
    double most_revision;

    double steps;
    double *sum;
    /* The sum of |z|^2 over the steps. */
    double energy;
} fcp_detector;

/* Sets the detector so that it passes its critical value within `horizon` steps with the chance
 * `alpha`, if those epochs are like the `reference`. */
fcovcp_status fcp_detector_fit(const fcp_detector_options *options, const fcp_features *reference,
                               size_t horizon, double alpha, fcp_arena *arena,
                               fcp_detector *detector);

/* Writes the z of a prepared `row`. */
void fcp_detector_residual(const fcp_detector *detector, const double *row, double *residual);

/* Takes the next z, and returns the detector over its critical value. */
double fcp_detector_step(fcp_detector *detector, const double *residual);

/* How far a prepared `row` that it has taken goes the way of the change; 0 on average before the
 * change. `work` holds one z. */
double fcp_detector_evidence(const fcp_detector *detector, const double *row, double *work);

#endif
