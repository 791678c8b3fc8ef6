#include "sim/eeg/changes.h"

#include "core/memory.h"

#include <string.h>

fcovcp_status fcp_true_changes_add(fcp_true_changes *changes, fcp_true_change change) {
    fcp_true_change *items =
        fcp_grow(changes->items, &changes->capacity, changes->count + 1, sizeof *items);
    if (!items) {
        return FCOVCP_ERROR_MEMORY;
    }
    changes->items = items;
    items[changes->count++] = change;
    return FCOVCP_OK;
}

void fcp_true_changes_at(const fcp_true_changes *changes, size_t channel, double time, size_t bins,
                         fcp_effects *effects) {
    memset(effects, 0, bins * sizeof *effects);
    for (size_t i = 0; i < changes->count; i++) {
        const fcp_true_change *change = &changes->items[i];
        if (time <= change->time || channel < change->first_channel ||
            channel >= change->end_channel) {
            continue;
        }
        const double passed = time - change->time;
        const double progress = passed < change->duration ? passed / change->duration : 1;
        for (size_t k = change->first_bin; k < change->end_bin; k++) {
            effects[k].of[change->effect] += progress * change->amount;
        }
    }
}
