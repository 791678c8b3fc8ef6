/* FFTW's planner, which the library shares with its host. It is not thread-safe, and it keeps the
 * host's settings, so every use of it passes through here. */
#ifndef FCP_CORE_PLANNER_H
#define FCP_CORE_PLANNER_H

#include <fftw3.h>

/* A plan from `points` reals to their transform, which runs on the calling thread alone. NULL if
 * there is no such plan. */
fftw_plan fcp_plan_transform(size_t points, double *input, double *output);
void fcp_plan_destroy(fftw_plan plan);

#endif
