/* Saddlepoint approximations for a weighted sum of chi-square variables. */
#ifndef FCP_NULL_SADDLE_H
#define FCP_NULL_SADDLE_H

#include <stddef.h>

enum {
    FCP_MAX_GROUPS = 20,
    FCP_MAX_MODES = 6
};

/* weight * (a chi-square variable with `degrees` of freedom, less its mean). */
typedef struct {
    double weight;
    double degrees;
} fcp_chi_term;

/* A sum of such terms, the first with the largest weight. */
typedef struct {
    const fcp_chi_term *terms;
    size_t count;
} fcp_chi_sum;

/* The sum's law, tilted by exp(tilt * sum) so that its mean is some positive `excess`. */
typedef struct {
    double tilt;
    /* K(tilt) - tilt * excess, for the cumulant generating function K. */
    double exponent;
    double variance;
    /* The second-order term of the density. */
    double correction;
} fcp_saddle;

double fcp_chi_variance(fcp_chi_sum sum);
fcp_saddle fcp_saddle_at(fcp_chi_sum sum, double excess);

/* The sum's density at the excess, and its chance of lying above it (Lugannani and Rice). */
double fcp_saddle_density(const fcp_saddle *saddle);
double fcp_saddle_survival(const fcp_saddle *saddle);

#endif
