/* When the change behind an alarm began. */
#ifndef FCP_MONITOR_ONSET_H
#define FCP_MONITOR_ONSET_H

#include <stddef.h>

/* The index at which the mean of `scores` steps up, given that `earlier` more scores before them
 * had the mean 0. `count` is at least 1, and `work` holds as many numbers. */
size_t fcp_find_onset(const double *scores, size_t count, double earlier, double *work);

#endif
