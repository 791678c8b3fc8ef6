/* Tasks on threads that are joined before the call returns. */
#ifndef FCP_CORE_PARALLEL_H
#define FCP_CORE_PARALLEL_H

#include "core/progress.h"

enum {
    FCP_MAX_THREADS = 1024
};

/* One task. `worker` is below fcp_worker_count(), for scratch space. A long task reports to
 * `progress`, which is safe on any worker and tells it when the others have stopped. */
typedef fcovcp_status (*fcp_task_fn)(void *context, size_t index, size_t worker,
                                     const fcp_progress *progress);

/* How many workers `threads` (0: one for each core) gives for `tasks` tasks; at least 1. */
size_t fcp_worker_count(size_t threads, size_t tasks);

/* Runs tasks 0..count-1, with the calling thread as worker 0. The first failure stops the rest, and
 * its status and message become the caller's. The calling thread reports to `progress` (may be
 * NULL) until the last task ends. */
fcovcp_status fcp_parallel_for(size_t threads, size_t count, fcp_task_fn task, void *context,
                               const fcp_progress *progress);

#endif
