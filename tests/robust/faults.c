#include "robust/faults.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

static const fcovcp_status EXPECTED[FAULT_KINDS] = {
    [FAULT_ALLOCATION] = FCOVCP_ERROR_MEMORY,
    [FAULT_THREAD] = FCOVCP_ERROR_THREAD,
    [FAULT_CANCEL] = FCOVCP_ERROR_CANCELLED,
};

static fault_kind planned = FAULT_KINDS;
static long planned_place;
static atomic_long to_spare;
static atomic_int in_step;
static atomic_int unanswered;
static atomic_long blocks;

void plan_fault(fault_kind kind, long spared) {
    planned = kind;
    planned_place = spared;
    to_spare = spared;
}

int end_fault(void) {
    planned = FAULT_KINDS;
    return to_spare < 0;
}

long live_blocks(void) {
    return blocks;
}

static int strikes(fault_kind kind) {
    if (kind != planned || !in_step || atomic_fetch_sub(&to_spare, 1) != 0) {
        return 0;
    }
    unanswered = 1;
    return 1;
}

void begin_step(void) {
    fcovcp_set_error(FCOVCP_OK, "");
    in_step = 1;
}

int end_step(fcovcp_status status, const char *call) {
    in_step = 0;
    const int struck = atomic_exchange(&unanswered, 0);
    if (status != (struck ? EXPECTED[planned] : FCOVCP_OK) || (struck && !*fcovcp_last_error())) {
        ck_abort_msg("%s gave \"%s\" (%s) %s fault %ld", call, fcovcp_strerror(status),
                     fcovcp_last_error(), struck ? "at" : "apart from", planned_place);
    }
    return struck;
}

int faulty_progress(void *context, double fraction) {
    (void)context;
    if (!(fraction >= 0 && fraction <= 1)) {
        ck_abort_msg("the progress is %g", fraction);
    }
    return strikes(FAULT_CANCEL);
}

static void *counted(void *block) {
    blocks += block != NULL;
    return block;
}

/* mingw-w64 allocates a thread's variables at their first use, so the allocator can have none. Only
 * the tests that fork hold allocations. */
#ifdef _WIN32
static void wait_if_held(void) {
}
#else
static _Thread_local const _Atomic int *awaited;

void hold_allocations(const _Atomic int *released) {
    awaited = released;
}

static void wait_if_held(void) {
    while (awaited && !*awaited) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}
#endif

static int allocation_fails(void) {
    wait_if_held();
    if (!strikes(FAULT_ALLOCATION)) {
        return 0;
    }
    errno = ENOMEM;
    return 1;
}

WRAP(void *, malloc, size_t size) {
    return allocation_fails() ? NULL : counted(real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size) {
    return allocation_fails() ? NULL : counted(real_calloc(count, size));
}

WRAP(void *, realloc, void *block, size_t size) {
    if (allocation_fails()) {
        return NULL;
    }
    return block ? real_realloc(block, size) : counted(real_realloc(NULL, size));
}

#ifdef _WIN32
WRAP(void *, fcp_aligned_alloc, size_t size) {
    return allocation_fails() ? NULL : counted(real_fcp_aligned_alloc(size));
}

WRAP(void, fcp_aligned_free, void *block) {
    blocks -= block != NULL;
    real_fcp_aligned_free(block);
}
#else
WRAP(void *, aligned_alloc, size_t alignment, size_t size) {
    return allocation_fails() ? NULL : counted(real_aligned_alloc(alignment, size));
}

WRAP(char *, realpath, const char *path, char *room) {
    if (room) {
        return real_realpath(path, room);
    }
    return allocation_fails() ? NULL : counted(real_realpath(path, NULL));
}

/* Its buffer is the caller's to free. */
WRAP(FILE *, open_memstream, char **bytes, size_t *size) {
    return allocation_fails() ? NULL : counted(real_open_memstream(bytes, size));
}
#endif

/* Check makes such a copy at each assertion. */
WRAP(char *, strdup, const char *text) {
    return counted(real_strdup(text));
}

WRAP(void, free, void *block) {
    wait_if_held();
    blocks -= block != NULL;
    real_free(block);
}

WRAP(int, fcp_thread_start, void *thread, void (*run)(void *), void *context) {
    return strikes(FAULT_THREAD) ? EAGAIN : real_fcp_thread_start(thread, run, context);
}
