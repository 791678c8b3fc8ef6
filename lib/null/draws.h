/* What the simulation leaves for the quantiles and p-values. */
#ifndef FCP_NULL_DRAWS_H
#define FCP_NULL_DRAWS_H

#include "null/kernel.h"
#include "null/tail.h"

struct fcp_law {
    const fcp_null_kernels *kernels;
    /* Unsorted, not negative, and in units of `scale`. */
    float *draws;
    size_t count;
    double scale;
    /* With fewer exceedances than this the formula takes over; 0 on the plain grid. */
    size_t few;
    fcp_tail tail;
};

#endif
