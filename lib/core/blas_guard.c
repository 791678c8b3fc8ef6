#include "core/blas_guard.h"

#include <pthread.h>
#include <stddef.h>

/* Weak, so that it is NULL with any other BLAS. It returns 0 for the serial build. */
extern int openblas_get_parallel(void) __attribute__((weak));

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static int must_take_turns(void) {
    return openblas_get_parallel != NULL && openblas_get_parallel() == 0;
}

void fcp_blas_enter(void) {
    if (must_take_turns()) {
        pthread_mutex_lock(&turn);
    }
}

void fcp_blas_leave(void) {
    if (must_take_turns()) {
        pthread_mutex_unlock(&turn);
    }
}
