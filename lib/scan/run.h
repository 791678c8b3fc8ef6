/* A scan of epochs that have been gathered. */
#ifndef FCP_SCAN_RUN_H
#define FCP_SCAN_RUN_H

#include "options/options.h"
#include "scan/equalise.h"
#include "scan/gather.h"

/* It starts as {0}. */
typedef struct {
    fcp_gathered gathered;
    /* Learnt by the first run, which equalises the store in place. */
    fcp_arena arena;
    fcp_equaliser equaliser;
    fcp_feature_set spectra;
} fcp_scan_input;

void fcp_scan_input_release(fcp_scan_input *input);

/* `dataset` is the one that the epochs came from. After a failure the call may be made again. */
fcovcp_status fcp_scan_run(fcp_scan_input *input, const fcovcp_dataset *dataset,
                           const fcovcp_options *options, const fcp_progress *progress,
                           fcovcp_events **events);

#endif
