/* Telling the caller how far a long call has come, which is also how the caller cancels it. */
#ifndef FCP_CORE_PROGRESS_H
#define FCP_CORE_PROGRESS_H

#include <fcovcp/common.h>

/* A part of a long call: its own fractions 0..1 are reported as `from`..`to`. */
typedef struct {
    fcovcp_progress_fn function;
    void *context;
    double from;
    double to;
} fcp_progress;

/* The part of `whole` (may be NULL) between its fractions `from` and `to`. */
fcp_progress fcp_progress_part(const fcp_progress *whole, double from, double to);

/* Fails with FCOVCP_ERROR_CANCELLED if the callback asks. `progress` may be NULL. */
fcovcp_status fcp_progress_report(const fcp_progress *progress, double fraction);

/* For code that is given no progress: reports no advance for the task of fcp_parallel_for() that
 * this thread runs, and fails if that should stop. Outside a task it does nothing. */
fcovcp_status fcp_progress_poll(void);

/* Sets what fcp_progress_poll() reports to on this thread, or NULL, and returns the earlier one. */
const fcp_progress *fcp_progress_watch(const fcp_progress *progress);

#endif
