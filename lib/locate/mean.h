/* A mean curve that moves, which the paper's model (section 3.1) rules out. */
#ifndef FCP_LOCATE_MEAN_H
#define FCP_LOCATE_MEAN_H

#include "prepare/sample.h"

/* Splits the sample where its mean changes, and centres each part. */
fcovcp_status fcp_remove_mean_changes(fcp_sample *sample);

/* Gives the `epoch` of the input at which the mean clearly changes, or 0 if it does not. */
fcovcp_status fcp_find_mean_change(const fcp_sample *sample, size_t *epoch);

#endif
