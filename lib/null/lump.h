/* A spectrum of any length as a few terms with the same law. */
#ifndef FCP_NULL_LUMP_H
#define FCP_NULL_LUMP_H

#include "null/law.h"

enum {
    FCP_MAX_TERMS = 48
};

/* A fall in the weights: the first `terms` squares each gain `weight`. */
typedef struct {
    size_t terms;
    float weight;
    float squared_weight;
} fcp_weight_step;

/* sum_d w_d Z_d^2 + drift + sqrt(2 spread) G, in units of `scale`. G is the Gaussian limit of many
 * small terms, and `spread` the sum of their squared weights. The `count` weights are kept as their
 * steps, so that a run of equal ones costs no more than one (summation by parts). */
typedef struct {
    size_t count;
    size_t step_count;
    fcp_weight_step steps[FCP_MAX_TERMS];
    float drift;
    float spread;
    float gaussian_weight;
    float smoothness;
    /* Where the envelope is below this share of its peak, the maximum is not to be found. */
    float least_envelope;
    double scale;
} fcp_lumped;

/* Keeps the leading weights, and replaces the rest by equal ones, a drift and a Gaussian term that
 * match their first three cumulants and, nearly, their fourth. */
void fcp_lump(const fcp_spectrum *spectrum, fcp_lumped *lumped);

#endif
