/* The noise of a random walk whose drift may change. Second differences cancel the drift, and the
 * few that span a change or an artefact are clipped. */
#ifndef FCP_LOCATE_NOISE_H
#define FCP_LOCATE_NOISE_H

#include <stddef.h>

/* The variance a step, judged by sums of `span` steps. `walk` has `count` points, more than 2 span,
 * and `work` has room for as many. */
double fcp_step_variance(const double *walk, size_t count, size_t span, double *work);

/* The variance a step of long sums, for at least 3 points. */
double fcp_long_run_variance(const double *walk, size_t count, double *work);

#endif
