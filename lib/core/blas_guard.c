#include "core/blas_guard.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>
#include <time.h>

/* Weak, so that they are NULL with any other BLAS. The first returns 0 for the serial build. A
 * static link leaves it out, but has the second, and the third only if the build has threads. */
extern int openblas_get_parallel(void) __attribute__((weak));
extern void blas_shutdown(void) __attribute__((weak));
extern int blas_thread_init(void) __attribute__((weak));

/* Each call passes through it. A call to a serial BLAS keeps it shut, and so does fork(). */
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
static atomic_size_t calls_under_way;

static int must_take_turns(void) {
    if (openblas_get_parallel) {
        return openblas_get_parallel() == 0;
    }
    return blas_shutdown && !blas_thread_init;
}

static void open_gate(void) {
    pthread_mutex_unlock(&gate);
}

/* OpenBLAS ends its threads at a fork, under any call that is using them, and a child that inherits
 * one of its locks waits for ever. */
static void close_gate_and_drain(void) {
    pthread_mutex_lock(&gate);
    while (atomic_load(&calls_under_way) > 0) {
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    }
}

__attribute__((constructor)) static void guard_fork(void) {
    pthread_atfork(close_gate_and_drain, open_gate, open_gate);
}

void fcp_blas_enter(void) {
    pthread_mutex_lock(&gate);
    atomic_fetch_add(&calls_under_way, 1);
    if (!must_take_turns()) {
        open_gate();
    }
}

void fcp_blas_leave(void) {
    atomic_fetch_sub(&calls_under_way, 1);
    if (must_take_turns()) {
        open_gate();
    }
}
