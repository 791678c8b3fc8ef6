#include "io/run/handover.h"

#include "core/memory.h"

static void take_channels(void *context) {
    fcp_handover *handover = context;
    const fcp_block *block = handover->block;
    for (size_t i; (i = atomic_fetch_add(&handover->next, 1)) < block->count;) {
        const fcovcp_status status =
            (handover->surveys ? fcovcp_dataset_survey : fcovcp_dataset_append)(
                handover->dataset, i, block->values + block->starts[i], FCOVCP_SAMPLE_DOUBLE,
                block->starts[i + 1] - block->starts[i], 1);
        if (status != FCOVCP_OK && !atomic_exchange(&handover->failed, 1)) {
            handover->status = status;
            fcp_append(handover->message, sizeof handover->message, "%s", fcovcp_last_error());
        }
    }
}

/* A helper that cannot be started leaves its share to the others. */
void fcp_handover_begin(fcp_handover *handover, size_t helpers) {
    helpers = fcp_min(fcp_min(helpers, handover->block->count), FCP_MAX_HANDOVER_HELPERS);
    while (handover->helper_count < helpers &&
           fcp_thread_start(&handover->helpers[handover->helper_count], take_channels, handover) ==
               0) {
        handover->helper_count++;
    }
}

fcovcp_status fcp_handover_finish(fcp_handover *handover) {
    take_channels(handover);
    for (size_t i = 0; i < handover->helper_count; i++) {
        fcp_thread_join(&handover->helpers[i]);
    }
    return handover->status == FCOVCP_OK ? FCOVCP_OK
                                         : fcovcp_set_error(handover->status, handover->message);
}
