/* What the calibration needs of Sigma's spectrum, found with or without all its eigenvalues. */
#ifndef FCP_INFERENCE_OUTLINE_H
#define FCP_INFERENCE_OUTLINE_H

#include "lrcov/shape.h"
#include "lrcov/square.h"

typedef struct {
    /* The sum of all eigenvalues, and that of their squares. */
    double trace;
    double square;
    /* The positive eigenvalues, descending. */
    const double *values;
    size_t count;
    /* The negative eigenvalues' sum over the positive ones', in magnitude. */
    double negative_share;
    /* Set by fcp_outline_unbias(). If the eigenvalues show only noise, the shape takes their place;
     * otherwise it is 0. */
    int is_unbiased;
    fcp_square parts;
    fcp_shape shape;
} fcp_outline;

/* From all `count` eigenvalues, descending, to which the outline then points. */
fcp_outline fcp_outline_of(const double *eigenvalues, size_t count);

/* Tells the real part of `square` from the noise, unless that has been done. */
fcovcp_status fcp_outline_unbias(const fcp_estimator *estimator, fcp_outline *outline);

/* Without forming Sigma. The trace is exact, and so are the eigenvalues that are large; the sum of
 * squares is exact or has a known small error. The other values are stand-ins, with the same sum of
 * squares and nearly the same sum of cubes. They come from `arena`, and there may be none if the
 * shape takes their place. */
fcovcp_status fcp_outline_estimate(const fcp_estimator *estimator, const fcp_progress *progress,
                                   fcp_arena *arena, fcp_outline *outline);

#endif
