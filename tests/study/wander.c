#include "study/wander.h"

#include <math.h>

static void add_change(fcovcp_eegsim *sim, const change *what, double time) {
    if (what->kind == POWER) {
        must(fcovcp_eegsim_add_power(sim, time, what->duration, 3.5, 8.5, 0, what->channels,
                                     what->size));
    } else if (what->kind == COUPLING) {
        must(fcovcp_eegsim_add_coupling(sim, time, 0, 0.5, 49, 0, what->channels, what->size));
    } else if (what->kind == LOCKING) {
        must(fcovcp_eegsim_add_locking(sim, time, 0, 3.5, 8.5, 0, what->channels, what->size));
    }
    if (what->lasts > 0) {
        must(fcovcp_eegsim_add_power(sim, time + what->lasts, 0, 3.5, 8.5, 0, what->channels,
                                     1 / what->size));
    }
}

brain new_brain(const wander *kind, const change *what, double time, uint64_t seed) {
    brain made = {.kind = kind,
                  .what = what,
                  .until = time,
                  .random = fcp_random_start(seed, FCP_RANDOM_TEST, 0)};
    must(fcovcp_eegsim_create(EEG_CHANNELS, EEG_RATE, seed, &made.sim));
    must(fcovcp_eegsim_set_wander(made.sim, kind->memory));
    must(fcovcp_eegsim_set_artefacts(made.sim, kind->artefacts));
    add_change(made.sim, what, time);
    for (size_t c = 0; c <= EEG_CHANNELS; c++) {
        made.swells[c] = fcp_random_normal(&made.random);
    }
    return made;
}

static void add_wave(brain *source, double *samples) {
    const double turn = source->until-- > 0 ? 0 : 0.25;
    for (size_t c = 0; c < source->what->channels; c++) {
        const double size = source->what->size * fcp_random_normal(&source->random);
        for (size_t i = 0; i < EEG_RATE; i++) {
            samples[i * EEG_CHANNELS + c] +=
                size * cos(2 * M_PI * (6.0 * (double)i / EEG_RATE + turn));
        }
    }
}

void read_second(brain *source, double *samples) {
    must(fcovcp_eegsim_read(source->sim, EEG_RATE, samples));
    if (source->what->kind == TURN) {
        add_wave(source, samples);
    }
    if (source->kind->swell == 0) {
        return;
    }
    const double phi = exp(-1 / source->kind->lifetime);
    double *swells = source->swells;
    for (size_t c = 0; c <= EEG_CHANNELS; c++) {
        swells[c] = phi * swells[c] + sqrt(1 - phi * phi) * fcp_random_normal(&source->random);
    }
    for (size_t c = 0; c < EEG_CHANNELS; c++) {
        const double gain = exp(source->kind->swell * (swells[c] + swells[EEG_CHANNELS]) / sqrt(2));
        for (size_t i = c; i < EEG_SECOND; i += EEG_CHANNELS) {
            samples[i] *= gain;
        }
    }
}
