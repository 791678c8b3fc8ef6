/* The integral of one squared bridge as a sum of chi-square variables. */
#ifndef FCP_NULL_MODES_H
#define FCP_NULL_MODES_H

#include "null/law.h"
#include "null/saddle.h"

/* Writes the leading eigenvalues of the weighted bridge's covariance, then one term with the
 * variance of all the others, and the integral's `mean`. Returns the number of terms. The law is
 * not the plain grid. */
size_t fcp_integral_modes(const fcp_null_settings *settings, fcp_chi_term modes[FCP_MAX_MODES],
                          double *mean);

#endif
