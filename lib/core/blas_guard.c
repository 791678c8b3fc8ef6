#include "core/blas_guard.h"

#include "core/error.h"
#include "os/memory.h"
#include "os/symbol.h"
#include "os/thread.h"

#include <cblas.h>

enum {
    /* OpenBLAS's BUFFER_SIZE on x86-64, the largest, and a little for its header. */
    BUFFER_MEGABYTES = 129,
    /* Left over when a further buffer is mapped, since other threads allocate meanwhile. */
    SPARE_BUFFERS = 2
};

/* The first returns 0 for the serial build. A static link leaves it out, but has the second, and
 * the third only if the build has threads. */
/* NOLINTNEXTLINE(readability-redundant-declaration): it becomes optional. */
FCP_OPTIONAL int openblas_get_parallel(void);
FCP_OPTIONAL void blas_shutdown(void);
FCP_OPTIONAL int blas_thread_init(void);

/* The lock guards all that follows it. */
static fcp_mutex lock = FCP_MUTEX_INIT;
static size_t calls_under_way;
static int is_prepared;
static int must_take_turns;
static int maps_buffers;

/* Each call passes through it, and waits for its turn there. A fork() keeps it shut. */
static fcp_mutex gate = FCP_MUTEX_INIT;
static fcp_condition call_ended = FCP_CONDITION_INIT;

static int has_room_for(size_t buffers) {
    return fcp_can_map(buffers * ((size_t)BUFFER_MEGABYTES << 20));
}

/* OpenBLAS takes a buffer for a triangular solve of any size. */
static void map_first_buffer(void) {
    const double one = 1;
    double solved = 1;
    cblas_dtrsm(CblasRowMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, 1, 1, 1, &one, 1,
                &solved, 1);
}

static int prepare(void) {
    if (is_prepared) {
        return 1;
    }
    int (*const get_parallel)(void) = FCP_FIND(openblas_get_parallel);
    void (*const shut_down)(void) = FCP_FIND(blas_shutdown);
    int (*const start_threads)(void) = FCP_FIND(blas_thread_init);
    maps_buffers = get_parallel || shut_down;
    must_take_turns = get_parallel ? !get_parallel() : shut_down && !start_threads;
    is_prepared = !maps_buffers || has_room_for(1);
    if (is_prepared && maps_buffers) {
        map_first_buffer();
    }
    return is_prepared;
}

/* The calls under way may not have mapped their buffers yet, so room is asked for theirs too. */
static int must_wait(void) {
    return calls_under_way > 0 &&
           (must_take_turns || (maps_buffers && fcp_memory_is_limited() &&
                                !has_room_for(calls_under_way + SPARE_BUFFERS)));
}

static void shut_gate(void) {
    fcp_mutex_lock(&gate);
    fcp_mutex_lock(&lock);
}

static void open_gate(void) {
    fcp_mutex_unlock(&lock);
    fcp_mutex_unlock(&gate);
}

/* OpenBLAS ends its threads at a fork, under any call that is using them, and a child that inherits
 * one of its locks waits for ever. */
static void shut_gate_and_drain(void) {
    shut_gate();
    while (calls_under_way > 0) {
        fcp_condition_wait(&call_ended, &lock, 1);
    }
}

__attribute__((constructor)) static void guard_fork(void) {
    fcp_around_fork(shut_gate_and_drain, open_gate);
}

void fcp_blas_prepare(void) {
    fcp_mutex_lock(&lock);
    (void)prepare();
    fcp_mutex_unlock(&lock);
}

int fcp_blas_enter(void) {
    shut_gate();
    const int may_enter = prepare();
    while (must_wait()) {
        fcp_condition_wait(&call_ended, &lock, 1);
    }
    calls_under_way += (size_t)may_enter;
    open_gate();
    return may_enter;
}

void fcp_blas_leave(void) {
    fcp_mutex_lock(&lock);
    calls_under_way--;
    fcp_condition_signal(&call_ended);
    fcp_mutex_unlock(&lock);
}

fcovcp_status fcp_blas_refusal(void) {
    return FCP_FAIL(FCOVCP_ERROR_MEMORY,
                    "out of memory: OpenBLAS needs %d MB of address space for its work; raise the "
                    "limit on the process's memory (ulimit -v)",
                    BUFFER_MEGABYTES);
}
