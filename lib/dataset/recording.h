/* A whole recording in memory, as a dataset. */
#ifndef FCP_DATASET_RECORDING_H
#define FCP_DATASET_RECORDING_H

#include "basis/samples.h"
#include "core/parallel.h"

#include <fcovcp/dataset.h>

/* Each channel is one long curve of `frames` points. */
typedef struct {
    fcp_samples samples;
    size_t channels;
    size_t frames;
} fcp_recording;

/* Fills the channels of `dataset`, which are empty, usable and of one rate, just as a survey and an
 * append of each would. After fcp_dataset_drain() it may be called again, with more of the same
 * recording. After a failure the dataset is only fit to be destroyed. */
fcovcp_status fcp_dataset_fill(fcovcp_dataset *dataset, const fcp_recording *recording,
                               size_t threads, const fcp_progress *progress);

#endif
