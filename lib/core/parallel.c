#include "core/parallel.h"

#include "core/blas_guard.h"
#include "core/error.h"
#include "core/memory.h"
#include "os/thread.h"

#include <stdatomic.h>

/* How often the calling thread reports once it has no task left. */
static const double REPORT_SECONDS = 0.02;

typedef struct worker worker;

typedef struct {
    fcp_task_fn task;
    void *context;
    size_t count;
    fcp_progress progress;
    worker *workers;
    size_t worker_count;
    atomic_size_t next;
    atomic_int stopped;
    /* Written by the one worker that sets `stopped`, and read after the join. */
    fcovcp_status status;
    char message[FCP_MESSAGE_SIZE];
    /* How many workers besides the first have ended, under `lock`. */
    size_t ended;
    fcp_mutex lock;
    fcp_condition worker_ended;
} job;

struct worker {
    job *shared;
    size_t number;
    size_t tasks_ended;
    /* Those, and the fraction of the present one. It never falls. */
    _Atomic double tasks_done;
    fcp_thread thread;
};

size_t fcp_worker_count(size_t threads, size_t tasks) {
    threads = threads == 0 ? fcp_core_count() : threads;
    return fcp_max(1, fcp_min(fcp_min(threads, FCP_MAX_THREADS), tasks));
}

static void stop(job *shared, fcovcp_status status) {
    if (!atomic_exchange(&shared->stopped, 1)) {
        shared->status = status;
        fcp_append(shared->message, sizeof shared->message, "%s", fcovcp_last_error());
    }
}

/* Only the calling thread may do this, since it reaches the caller's callback. */
static void report_all(job *shared) {
    double done = 0;
    for (size_t i = 0; i < shared->worker_count; i++) {
        done += atomic_load_explicit(&shared->workers[i].tasks_done, memory_order_relaxed);
    }
    const fcovcp_status status =
        fcp_progress_report(&shared->progress, done / (double)shared->count);
    if (status != FCOVCP_OK) {
        stop(shared, status);
    }
}

static int relay_progress(void *context, double fraction) {
    worker *self = context;
    const double done = (double)self->tasks_ended + fraction;
    if (done > atomic_load_explicit(&self->tasks_done, memory_order_relaxed)) {
        atomic_store_explicit(&self->tasks_done, done, memory_order_relaxed);
    }
    if (self->number == 0 && !atomic_load(&self->shared->stopped)) {
        report_all(self->shared);
    }
    return atomic_load(&self->shared->stopped);
}

static void take_tasks(worker *self) {
    job *shared = self->shared;
    const fcp_progress relay = {relay_progress, self, 0, 1};
    const fcp_progress *outer = fcp_progress_watch(&relay);
    for (size_t task; (task = atomic_fetch_add(&shared->next, 1)) < shared->count;) {
        fcovcp_status status = fcp_progress_poll();
        if (status == FCOVCP_OK) {
            status = shared->task(shared->context, task, self->number, &relay);
        }
        if (status != FCOVCP_OK) {
            stop(shared, status);
            break;
        }
        atomic_store_explicit(&self->tasks_done, (double)++self->tasks_ended, memory_order_relaxed);
    }
    fcp_progress_watch(outer);
}

static void work(void *context) {
    worker *self = context;
    job *shared = self->shared;
    take_tasks(self);
    fcp_mutex_lock(&shared->lock);
    shared->ended++;
    fcp_condition_signal(&shared->worker_ended);
    fcp_mutex_unlock(&shared->lock);
}

/* Waits a moment for `others` workers to end, and returns whether they have. */
static int have_ended(job *shared, size_t others) {
    fcp_mutex_lock(&shared->lock);
    if (shared->ended < others) {
        fcp_condition_wait(&shared->worker_ended, &shared->lock, REPORT_SECONDS);
    }
    const int ended = shared->ended == others;
    fcp_mutex_unlock(&shared->lock);
    return ended;
}

/* Starts the workers after the first, and returns how many started. */
static size_t start_others(job *shared) {
    if (shared->worker_count > 1) {
        fcp_blas_prepare();
    }
    for (size_t i = 1; i < shared->worker_count; i++) {
        if (fcp_thread_start(&shared->workers[i].thread, work, &shared->workers[i]) != 0) {
            stop(shared,
                 FCP_FAIL(FCOVCP_ERROR_THREAD, "could not start thread %zu of %zu; ask for fewer",
                          i + 1, shared->worker_count));
            return i - 1;
        }
    }
    return shared->worker_count - 1;
}

/* Without a callback of its own, a loop inside a task still stops when that task should. */
static fcp_progress own_or_enclosing(const fcp_progress *own) {
    const fcp_progress *enclosing = fcp_progress_watch(NULL);
    fcp_progress_watch(enclosing);
    return own && own->function ? *own : fcp_progress_part(enclosing, 0, 0);
}

fcovcp_status fcp_parallel_for(size_t threads, size_t count, fcp_task_fn task, void *context,
                               const fcp_progress *progress) {
    job shared = {.task = task,
                  .context = context,
                  .count = count,
                  .progress = own_or_enclosing(progress),
                  .worker_count = fcp_worker_count(threads, count),
                  .lock = FCP_MUTEX_INIT,
                  .worker_ended = FCP_CONDITION_INIT};
    shared.workers = fcp_calloc(shared.worker_count, sizeof *shared.workers);
    if (!shared.workers) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < shared.worker_count; i++) {
        shared.workers[i].shared = &shared;
        shared.workers[i].number = i;
    }
    const size_t others = start_others(&shared);
    take_tasks(&shared.workers[0]);
    while (!atomic_load(&shared.stopped) && !have_ended(&shared, others)) {
        report_all(&shared);
    }
    for (size_t i = 1; i <= others; i++) {
        fcp_thread_join(&shared.workers[i].thread);
    }
    free(shared.workers);
    if (shared.status != FCOVCP_OK) {
        return fcovcp_set_error(shared.status, shared.message);
    }
    return fcp_progress_report(progress, 1);
}
