/* A spectrum of any length as a few terms with the same law. */
#ifndef FCP_NULL_LUMP_H
#define FCP_NULL_LUMP_H

#include "null/law.h"

enum {
    FCP_MAX_TERMS = 48
};

/* sum_d weights[d] Z_d^2 + drift + sqrt(2 spread) G, in units of `scale`. G is the Gaussian limit
 * of many small terms, and `spread` the sum of their squared weights. */
typedef struct {
    size_t count;
    float weights[FCP_MAX_TERMS];
    float squared_weights[FCP_MAX_TERMS];
    float drift;
    float spread;
    float gaussian_weight;
    float smoothness;
    double scale;
} fcp_lumped;

/* Keeps the leading weights, and replaces the rest by equal ones, a drift and a Gaussian term that
 * match their first three cumulants and, nearly, their fourth. */
void fcp_lump(const fcp_spectrum *spectrum, fcp_lumped *lumped);

#endif
