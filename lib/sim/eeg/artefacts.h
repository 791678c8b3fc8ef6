/* Blinks, bursts of muscle and electrode pops, added to a recording frame by frame. */
#ifndef FCP_SIM_EEG_ARTEFACTS_H
#define FCP_SIM_EEG_ARTEFACTS_H

#include "core/random.h"

typedef struct {
    size_t channels;
    size_t rate;
    double per_minute;
    fcp_random random;

    /* The artefact under way, if `frame` is below `length`. It is strongest on channel `centre`. */
    size_t kind;
    size_t frame;
    size_t length;
    size_t centre;
    double height;
} fcp_artefacts;

/* Adds to the next `frame`, which has a sample for each channel. */
void fcp_artefacts_add(fcp_artefacts *artefacts, double *frame);

#endif
