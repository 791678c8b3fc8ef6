/* A slow random series with long memory, one value a second. */
#ifndef FCP_SIM_EEG_WANDER_H
#define FCP_SIM_EEG_WANDER_H

#include "core/random.h"

enum {
    FCP_WANDER_SCALES = 7
};

typedef struct {
    double parts[FCP_WANDER_SCALES];
} fcp_wander;

/* Draws the series from its stationary law. */
fcp_wander fcp_wander_start(fcp_random *random);

/* The next value, which has mean 0 and variance 1. */
double fcp_wander_next(fcp_wander *wander, fcp_random *random);

#endif
