/* The layers in order, for one result. It stops short of the simulated null law, which many
 * results share. */
#ifndef FCP_DETECT_ANALYSE_H
#define FCP_DETECT_ANALYSE_H

#include "detect/job.h"

/* Fills in the result but for what comes from the simulated law. */
fcovcp_status fcp_analyse(const fcovcp_options *options, fcp_job *job,
                          const fcp_progress *progress);

#endif
