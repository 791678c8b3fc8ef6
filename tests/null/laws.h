/* What the null law's suites share. */
#ifndef TESTS_NULL_LAWS_H
#define TESTS_NULL_LAWS_H

#include "support/null_oracle.h"
#include "support/support.h"

/* The continuous, unweighted maximum. */
fcp_null_settings plain_settings(size_t replicates);

/* The weights d^-decay for d = 1..count, at most 1000, until the next call. */
fcp_spectrum power_spectrum(size_t count, double decay, double drift);

fcp_law *draw_law(const fcp_null_settings *settings, const fcp_spectrum *spectrum);

/* Exact: the chance that a chi-square variable with even `degrees` of freedom is above `x`. */
double chi_square_tail(double x, size_t degrees);

#endif
