/* When each epoch begins. Epochs follow each other evenly within a run, and a gap starts a new run.
 */
#ifndef FCP_DATASET_TIMELINE_H
#define FCP_DATASET_TIMELINE_H

#include <fcovcp/common.h>

typedef struct {
    size_t epoch;
    double time;
} fcp_run;

/* With no runs, epoch i begins at i * epoch_length. */
typedef struct {
    double epoch_length;
    fcp_run *runs;
    size_t count;
    size_t capacity;
} fcp_timeline;

/* Says that `epoch`, which is not before the last run's first, begins at `time`. */
fcovcp_status fcp_timeline_start_run(fcp_timeline *timeline, size_t epoch, double time);
double fcp_timeline_time(const fcp_timeline *timeline, size_t epoch);

/* The first epoch that begins a run, of those after `after` up to `last`; 0 if none does. */
size_t fcp_timeline_first_gap(const fcp_timeline *timeline, size_t after, size_t last);

fcovcp_status fcp_timeline_copy(const fcp_timeline *timeline, fcp_timeline *copy);
void fcp_timeline_release(fcp_timeline *timeline);

#endif
