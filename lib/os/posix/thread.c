#include "os/thread.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

static void *enter(void *context) {
    const fcp_thread *thread = context;
    thread->run(thread->context);
    return NULL;
}

int fcp_thread_start(fcp_thread *thread, void (*run)(void *context), void *context) {
    thread->run = run;
    thread->context = context;
    /* A thread begins with the mask of the one that starts it. */
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    const int code = pthread_create(&thread->native, NULL, enter, thread);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return code;
}

void fcp_thread_join(fcp_thread *thread) {
    pthread_join(thread->native, NULL);
}

size_t fcp_core_count(void) {
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (size_t)cores : 1;
}

void fcp_mutex_lock(fcp_mutex *mutex) {
    pthread_mutex_lock(&mutex->native);
}

void fcp_mutex_unlock(fcp_mutex *mutex) {
    pthread_mutex_unlock(&mutex->native);
}

void fcp_condition_wait(fcp_condition *condition, fcp_mutex *mutex, double seconds) {
    const long long billion = 1000000000;
    struct timespec end = {0};
    (void)clock_gettime(CLOCK_REALTIME, &end);
    const long long nanoseconds = end.tv_nsec + (long long)(1e9 * seconds);
    end.tv_sec += (time_t)(nanoseconds / billion);
    end.tv_nsec = (long)(nanoseconds % billion);
    pthread_cond_timedwait(&condition->native, &mutex->native, &end);
}

void fcp_condition_signal(fcp_condition *condition) {
    pthread_cond_broadcast(&condition->native);
}

void fcp_around_fork(void (*before)(void), void (*after)(void)) {
    pthread_atfork(before, after, after);
}
