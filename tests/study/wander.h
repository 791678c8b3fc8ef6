/* Simulated EEG with several kinds of wander, for the studies of scans and watchers. */
#ifndef TESTS_STUDY_WANDER_H
#define TESTS_STUDY_WANDER_H

#include "core/random.h"
#include "study/study.h"

enum {
    EEG_CHANNELS = 8,
    EEG_RATE = 100,
    EEG_SECOND = EEG_CHANNELS * EEG_RATE
};

/* The log amplitude has the deviation `memory` on all time scales, and `swell` as an autoregression
 * with a lifetime of `lifetime` seconds. Half of each variance is common to the channels. */
typedef struct {
    const char *name;
    double memory;
    double swell;
    double lifetime;
    double artefacts;
} wander;

typedef enum {
    NO_CHANGE,
    POWER,
    COUPLING,
    /* The background locks to the epochs. */
    LOCKING,
    /* A wave at 6 Hz, of random size in each epoch, turns from a cosine into a sine. */
    TURN
} change_kind;

/* It takes `duration` seconds, in theta on the first `channels`; coupling is in all bands. A change
 * in power is undone after `lasts` seconds, unless that is 0. */
typedef struct {
    const char *name;
    change_kind kind;
    double size;
    size_t channels;
    double duration;
    double lasts;
} change;

typedef struct {
    fcovcp_eegsim *sim;
    const wander *kind;
    const change *what;
    /* The seconds until the change. */
    double until;
    fcp_random random;
    double swells[EEG_CHANNELS + 1];
} brain;

/* The caller destroys its `sim`. */
brain new_brain(const wander *kind, const change *what, double time, uint64_t seed);

/* Writes the next EEG_SECOND samples. */
void read_second(brain *source, double *samples);

#endif
