/* The true changes of a simulated recording, and what they add up to at a given time. */
#ifndef FCP_SIM_EEG_CHANGES_H
#define FCP_SIM_EEG_CHANGES_H

#include <fcovcp/common.h>

enum {
    /* Frequencies are counted in bins: bin k is k / 2 Hz. */
    FCP_BINS_PER_HERTZ = 2
};

typedef enum {
    FCP_EFFECT_LOG_POWER,
    FCP_EFFECT_COUPLING,
    FCP_EFFECT_LOCKING,
    FCP_EFFECT_COUNT
} fcp_effect;

/* The sum of each effect in one bin of one channel. */
typedef struct {
    double of[FCP_EFFECT_COUNT];
} fcp_effects;

/* The bins and the channels run from `first` to just before `end`. */
typedef struct {
    fcp_effect effect;
    double amount;
    double time;
    double duration;
    size_t first_bin;
    size_t end_bin;
    size_t first_channel;
    size_t end_channel;
} fcp_true_change;

/* It starts as {0}; the owner frees `items`. */
typedef struct {
    fcp_true_change *items;
    size_t count;
    size_t capacity;
} fcp_true_changes;

fcovcp_status fcp_true_changes_add(fcp_true_changes *changes, fcp_true_change change);

/* Writes the `effects` on each of the `bins` of `channel` at `time`. */
void fcp_true_changes_at(const fcp_true_changes *changes, size_t channel, double time, size_t bins,
                         fcp_effects *effects);

#endif
