#include "core/parallel.h"

#include "core/error.h"
#include "core/memory.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    fcp_task_fn task;
    void *context;
    size_t count;
    const fcp_progress *progress;
    atomic_size_t next;
    atomic_int stopped;
    /* Written by the one worker that sets `stopped`, and read after the join. */
    fcovcp_status status;
    char message[FCP_MESSAGE_SIZE];
} job;

typedef struct {
    job *shared;
    size_t number;
    size_t task;
    pthread_t thread;
} worker;

fcp_progress fcp_progress_part(const fcp_progress *whole, double from, double to) {
    if (!whole) {
        return (fcp_progress){0};
    }
    double length = whole->to - whole->from;
    return (fcp_progress){whole->function, whole->context, whole->from + from * length,
                          whole->from + to * length};
}

fcovcp_status fcp_progress_report(const fcp_progress *progress, double fraction) {
    if (progress && progress->function &&
        progress->function(progress->context,
                           progress->from + fraction * (progress->to - progress->from))) {
        return FCP_FAIL(FCOVCP_ERROR_CANCELLED, "cancelled by the progress callback");
    }
    return FCOVCP_OK;
}

size_t fcp_worker_count(size_t threads, size_t tasks) {
    if (threads == 0) {
        long cores = sysconf(_SC_NPROCESSORS_ONLN);
        threads = cores > 0 ? (size_t)cores : 1;
    }
    return fcp_max(1, fcp_min(fcp_min(threads, FCP_MAX_THREADS), tasks));
}

static void stop(job *shared, fcovcp_status status) {
    if (!atomic_exchange(&shared->stopped, 1)) {
        shared->status = status;
        fcp_append(shared->message, sizeof shared->message, "%s", fcovcp_last_error());
    }
}

/* Only the calling thread reaches the caller's callback. */
static int relay_progress(void *context, double fraction) {
    const worker *self = context;
    const job *shared = self->shared;
    if (atomic_load(&shared->stopped)) {
        return 1;
    }
    double done = ((double)self->task + fraction) / (double)shared->count;
    return self->number == 0 && fcp_progress_report(shared->progress, done) != FCOVCP_OK;
}

static void *work(void *context) {
    worker *self = context;
    job *shared = self->shared;
    const fcp_progress relay = {relay_progress, self, 0, 1};
    while (!atomic_load(&shared->stopped)) {
        self->task = atomic_fetch_add(&shared->next, 1);
        if (self->task >= shared->count) {
            break;
        }
        fcovcp_status status = fcp_progress_report(&relay, 0);
        if (status == FCOVCP_OK) {
            status = shared->task(shared->context, self->task, self->number, &relay);
        }
        if (status != FCOVCP_OK) {
            stop(shared, status);
        }
    }
    return NULL;
}

/* Starts workers 1..count-1 with every signal blocked, so that the host's handlers never run on
 * them. Returns one past the last that started. */
static size_t start_workers(worker *workers, size_t count) {
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    size_t started = 1;
    while (started < count &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0) {
        started++;
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

fcovcp_status fcp_parallel_for(size_t threads, size_t count, fcp_task_fn task, void *context,
                               const fcp_progress *progress) {
    size_t wanted = fcp_worker_count(threads, count);
    worker *workers = fcp_calloc(wanted, sizeof *workers);
    if (!workers) {
        return FCOVCP_ERROR_MEMORY;
    }
    job shared = {.task = task, .context = context, .count = count, .progress = progress};
    for (size_t i = 0; i < wanted; i++) {
        workers[i].shared = &shared;
        workers[i].number = i;
    }
    size_t started = wanted > 1 ? start_workers(workers, wanted) : 1;
    if (started < wanted) {
        stop(&shared,
             FCP_FAIL(FCOVCP_ERROR_THREAD, "could not start thread %zu of %zu; ask for fewer",
                      started + 1, wanted));
    }
    work(&workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    free(workers);
    if (shared.status != FCOVCP_OK) {
        return fcovcp_set_error(shared.status, shared.message);
    }
    return fcp_progress_report(progress, 1);
}
