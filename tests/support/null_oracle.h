/* The null law by routes that share nothing with the library's. */
#ifndef TESTS_SUPPORT_NULL_ORACLE_H
#define TESTS_SUPPORT_NULL_ORACLE_H

#include "null/law.h"

/* Kiefer's exact chance that the maximum of `dimension` squared bridges, summed, is above `x`. It
 * is good to about 1e-13, for up to 60 dimensions. */
double kiefer_tail(double x, int dimension);

/* The x at which that is `chance`. */
double kiefer_critical_value(double chance, int dimension);

/* The statistic of `settings->replicates` sets of random walks on `settings->points` points,
 * ascending. The caller frees them. */
double *brute_force_draws(const fcp_null_settings *settings, const fcp_spectrum *spectrum);

#endif
