/* How much the mean of a feature wanders while nothing changes.
 *
 * The feature is taken as the sum of five independent terms: white noise, three
 * autoregressions from quick to slow, and noise with long memory. What is seen of them is the
 * variance within blocks, and the variance of bends S1 - 2 S2 + S3 of three sums in a row, for
 * several widths. A bend is blind to a drift. A short recording says little about its slowest
 * wander, so the fit is a posterior, and its doubt turns the normal law of a step into Student's.
 */
#ifndef FCP_SCAN_NOISE_H
#define FCP_SCAN_NOISE_H

#include <stddef.h>

enum {
    FCP_NOISE_TERMS = 5,
    FCP_WIDTHS = 5
};

/* The variance that each term, at unit size, gives something. */
typedef struct {
    double of[FCP_NOISE_TERMS];
} fcp_terms;

typedef struct {
    size_t shortest;
    size_t block;
    size_t count;
    /* In blocks, and the degrees of freedom of one feature's mean square at each. */
    size_t widths[FCP_WIDTHS];
    double freedom[FCP_WIDTHS];
} fcp_widths;

/* The posterior of the terms' sizes, for a feature whose variance within blocks is 1. */
typedef struct {
    fcp_terms mean;
    fcp_terms covariance[FCP_NOISE_TERMS];
} fcp_noise;

/* The law of a step: Student's, with this squared scale. */
typedef struct {
    double variance;
    double freedom;
} fcp_spread;

/* `ratios` are the mean squared bends over the variance within blocks, averaged over what amounts
 * to `pooled` independent features. */
fcp_noise fcp_noise_fit(const fcp_widths *widths, const double *ratios, double pooled);

/* The terms of the mean of `right` epochs less that of the `left` before them. */
fcp_terms fcp_step_terms(size_t shortest, double left, double right);

/* `doubt` is the squared relative error of the feature's own scale. */
fcp_spread fcp_noise_spread(const fcp_noise *noise, const fcp_terms *terms, double doubt);

/* Between Student's t and the normal z with the same tail. With nu degrees of freedom,
 * z^2 is close to (nu - 0.5) log(1 + t^2 / nu). */
double fcp_z_of_t(double t, double freedom);
double fcp_t_of_z(double z, double freedom);

/* The z that |N(0, 1)| passes with `chance`. */
double fcp_z_of_chance(double chance);

#endif
