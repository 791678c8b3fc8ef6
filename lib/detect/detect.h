#ifndef FCP_DETECT_DETECT_H
#define FCP_DETECT_DETECT_H

#include "core/parallel.h"

#include <fcovcp/detect.h>

/* fcovcp_detect_dataset(), as a part of a longer call. */
fcovcp_status fcp_detect_dataset(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                 const fcp_progress *progress, fcovcp_results **results);

#endif
