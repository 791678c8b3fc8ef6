/* Steps and ramps fitted to a series that rises, by generalised least squares.
 *
 * The noise is white plus a slow autoregression. Its prediction p follows p' = phi (p + gain (x -
 * p)), and x - p is white. The gain is chosen, from a few, with each fit; with a gain of 0 the
 * step's fit is the paper's CUSUM, weighted by 1 / (theta (1 - theta)). */
#ifndef FCP_SCAN_FIT_H
#define FCP_SCAN_FIT_H

#include "core/memory.h"

typedef struct {
    const double *values;
    size_t count;
    double phi;
    double gain;
    /* The whitened series less its part along the whitened constant; that constant, of length 1;
     * the sum of squares of the first; and room for two more. */
    double *series;
    double *constant;
    double squares;
    double *work;
} fcp_fitter;

/* It is 0 before `from`, 1 from `to` on, and straight between. With from = to it is a step. */
typedef struct {
    size_t from;
    size_t to;
} fcp_ramp;

static inline double fcp_ramp_at(fcp_ramp ramp, size_t index) {
    if (index < ramp.from || index >= ramp.to) {
        return index >= ramp.to;
    }
    return ((double)(index - ramp.from) + 0.5) / (double)(ramp.to - ramp.from);
}

/* `lifetime` is that of the slow noise, in epochs. */
fcovcp_status fcp_fitter_make(const double *values, size_t count, double lifetime, fcp_arena *arena,
                              fcp_fitter *fitter);

/* Each of these returns the sum of squares that its best fit leaves. */

/* Writes to explained[i] what a rise at i explains, for i from 1 to count - 1, with the gain that
 * suits the best of those from `earliest` to `latest`. */
double fcp_fit_step(fcp_fitter *fitter, size_t earliest, size_t latest, double *explained);

/* The best ramp that is at least `narrowest` wide. The search also starts around `centre`. */
double fcp_fit_ramp(fcp_fitter *fitter, size_t centre, size_t narrowest, fcp_ramp *ramp);

/* Two given ramps or steps together. */
double fcp_fit_both(fcp_fitter *fitter, fcp_ramp first, fcp_ramp second);

#endif
