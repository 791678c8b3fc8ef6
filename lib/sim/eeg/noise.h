/* The Gaussian part of a simulated recording, a second at a time. */
#ifndef FCP_SIM_EEG_NOISE_H
#define FCP_SIM_EEG_NOISE_H

#include "core/fft.h"
#include "core/memory.h"
#include "sim/eeg/changes.h"
#include "sim/eeg/wander.h"

typedef struct {
    size_t channels;
    size_t rate;
    /* The standard deviation of the log amplitude. */
    double depth;
    fcp_random random;
    /* The middle of the next piece, in seconds. */
    double time;

    fcp_fft *fft;
    fcp_arena memory;
    /* One for each channel, and last the common one. */
    fcp_wander *wanders;
    double *window;
    /* For each bin: the background's variance, and that of an alpha rhythm of height 1. */
    double *background;
    double *rhythm;
    fcp_effects *effects;
    /* For each bin a cosine's and a sine's draw: of the channel at hand, and of the source that
     * couples channels. */
    double *own;
    double *common;
    double *work;
    /* The last second that was finished, and the start of the next (each channels x rate). */
    double *finished;
    double *begun;
} fcp_noise;

/* Release `noise` after a failure too. */
fcovcp_status fcp_noise_start(fcp_noise *noise, size_t channels, size_t rate, fcp_random random);
void fcp_noise_release(fcp_noise *noise);

/* Finishes the next second. The second call gives the one from -0.5 to 0.5 s; the first only fades
 * in. */
void fcp_noise_advance(fcp_noise *noise, const fcp_true_changes *changes);

#endif
