#include "sim/eeg/artefacts.h"

#include <math.h>

enum {
    BLINK,
    MUSCLE,
    POP,
    KIND_COUNT
};

/* Choices that look like scalp EEG. Lengths are in seconds and heights in microvolts. An artefact
 * fades to nothing over the share `reach` of the channels. */
static const struct {
    double shortest;
    double longest;
    double lowest;
    double highest;
    double reach;
} kinds[KIND_COUNT] = {
    [BLINK] = {0.25, 0.5, 200, 500, 0.25},
    [MUSCLE] = {0.5, 2, 100, 400, 0.5},
    [POP] = {0.5, 1.5, 400, 1200, 0},
};

static double between(fcp_random *random, double low, double high) {
    return low + (high - low) * fcp_random_uniform(random);
}

static void begin(fcp_artefacts *artefacts) {
    fcp_random *random = &artefacts->random;
    const size_t kind = fcp_random_index(random, KIND_COUNT);
    artefacts->kind = kind;
    artefacts->frame = 0;
    artefacts->length = (size_t)(between(random, kinds[kind].shortest, kinds[kind].longest) *
                                 (double)artefacts->rate);
    artefacts->height = between(random, kinds[kind].lowest, kinds[kind].highest);
    /* The first channels are the frontal ones, above the eyes. */
    artefacts->centre = kind == BLINK ? 0 : fcp_random_index(random, artefacts->channels);
}

/* From 0 to 1. A pop jumps and decays; the others swell and fade. */
static double envelope(const fcp_artefacts *artefacts) {
    const double passed = ((double)artefacts->frame + 0.5) / (double)artefacts->length;
    return artefacts->kind == POP ? pow(1 - passed, 4) : pow(sin(M_PI * passed), 2);
}

void fcp_artefacts_add(fcp_artefacts *artefacts, double *frame) {
    if (artefacts->frame == artefacts->length) {
        const double chance = artefacts->per_minute / 60 / (double)artefacts->rate;
        if (fcp_random_uniform(&artefacts->random) >= chance) {
            return;
        }
        begin(artefacts);
    }
    const double peak = artefacts->height * envelope(artefacts);
    const double reach = fmax(1, kinds[artefacts->kind].reach * (double)artefacts->channels);
    for (size_t c = 0; c < artefacts->channels; c++) {
        const double share = 1 - fabs((double)c - (double)artefacts->centre) / reach;
        if (share > 0) {
            frame[c] += peak * share *
                        (artefacts->kind == MUSCLE ? fcp_random_normal(&artefacts->random) : 1);
        }
    }
    artefacts->frame++;
}
