/* The far tail of a law, from formulas. */
#ifndef FCP_NULL_TAIL_H
#define FCP_NULL_TAIL_H

#include "null/law.h"
#include "null/saddle.h"

/* A spectrum with its near-equal weights grouped, in units of the largest. */
typedef struct {
    fcp_null_settings settings;
    fcp_chi_term groups[FCP_MAX_GROUPS];
    size_t group_count;
    double unit;
    /* The sum of the weights and the drift. */
    double mean;
    double smoothness;
} fcp_tail;

void fcp_tail_prepare(const fcp_null_settings *settings, const fcp_spectrum *spectrum,
                      fcp_tail *tail);

/* The chance of `statistic` or more, at least DBL_MIN. It is 1 where the formulas do not hold. */
double fcp_tail_chance(const fcp_tail *tail, double statistic);

/* The statistic above `from` at which that has fallen to `chance`. */
double fcp_tail_invert(const fcp_tail *tail, double chance, double from);

#endif
