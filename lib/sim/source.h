/* One run of the model of the paper's section 4.1, epoch by epoch. */
#ifndef FCP_SIM_SOURCE_H
#define FCP_SIM_SOURCE_H

#include "core/random.h"

#include <fcovcp/sim.h>

typedef struct {
    int setting;
    double sigma;
    double phi;
    double white_noise;
    uint64_t seed;
} fcp_model;

typedef struct {
    fcp_random random;
    /* Apart, so that the coefficients do not depend on the number of points. */
    fcp_random white_random;
    uint64_t epoch;
    uint64_t change;
    double signal[FCOVCP_SIM_COEFFICIENTS];
    double coefficients[FCOVCP_SIM_COEFFICIENTS];
} fcp_source;

/* `change` is the first epoch after the change. */
fcp_source fcp_source_start(const fcp_model *model, uint64_t run, uint64_t change);

/* Draws the next epoch's coefficients. */
void fcp_source_advance(fcp_source *source, const fcp_model *model);

/* The basis functions at each point (points x 8), or NULL if memory runs out. */
double *fcp_source_waves(size_t points);

/* Writes the current curve at `count` rows of those `waves`, `stride` apart. */
void fcp_source_sample(fcp_source *source, const fcp_model *model, const double *waves,
                       size_t count, size_t stride, double *samples);

#endif
