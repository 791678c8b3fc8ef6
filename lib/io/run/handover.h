/* Handing the channels of one block to a dataset, on several threads. */
#ifndef FCP_IO_RUN_HANDOVER_H
#define FCP_IO_RUN_HANDOVER_H

#include "core/error.h"
#include "io/source/block.h"
#include "os/thread.h"

#include <fcovcp/dataset.h>
#include <stdatomic.h>

enum {
    /* One thread reads, and more than this many others would only wait for it. */
    FCP_MAX_HANDOVER_HELPERS = 7
};

typedef struct {
    fcovcp_dataset *dataset;
    const fcp_block *block;
    /* The samples are shown to fcovcp_dataset_survey(), and not appended. */
    int surveys;

    atomic_size_t next;
    fcp_thread helpers[FCP_MAX_HANDOVER_HELPERS];
    size_t helper_count;
    /* The first to fail sets `failed`, and then its status and message. */
    atomic_int failed;
    fcovcp_status status;
    char message[FCP_MESSAGE_SIZE];
} fcp_handover;

/* Starts at most `helpers` threads on the block. `handover` has its first three members set and the
 * others zero. Until it is finished, the caller may do anything but touch the block or dataset. */
void fcp_handover_begin(fcp_handover *handover, size_t helpers);

/* Takes the channels that are left, and waits for the helpers. */
fcovcp_status fcp_handover_finish(fcp_handover *handover);

#endif
