/* Threads, and the locks between them. Atomics are C11's <stdatomic.h> on every system.
 *
 * Throughout lib/os, a function that can fail returns 0 or an errno code, and sets no message. */
#ifndef FCP_OS_THREAD_H
#define FCP_OS_THREAD_H

#include <stddef.h>

/* A mutex or a condition starts as its INIT, static or not, and is not moved once it is used. */
#ifdef _WIN32
typedef void *fcp_native_thread;
typedef struct {
    void *native;
} fcp_mutex, fcp_condition;
#define FCP_MUTEX_INIT                                                                             \
    { NULL }
#define FCP_CONDITION_INIT FCP_MUTEX_INIT
#else
#include <pthread.h>
typedef pthread_t fcp_native_thread;
typedef struct {
    pthread_mutex_t native;
} fcp_mutex;
typedef struct {
    pthread_cond_t native;
} fcp_condition;
#define FCP_MUTEX_INIT                                                                             \
    { PTHREAD_MUTEX_INITIALIZER }
#define FCP_CONDITION_INIT                                                                         \
    { PTHREAD_COND_INITIALIZER }
#endif

typedef struct {
    fcp_native_thread native;
    void (*run)(void *context);
    void *context;
} fcp_thread;

/* Calls run(context) on a new thread, which takes none of the host's signals. `thread` stays where
 * it is until it is joined. */
int fcp_thread_start(fcp_thread *thread, void (*run)(void *context), void *context);
void fcp_thread_join(fcp_thread *thread);

/* FCP_PER_THREAD(type, name) defines `type *name(void)`, which gives the calling thread's own
 * value, zeroed at first. On Windows that is allocated at its first use, and NULL if it cannot be;
 * mingw-w64's _Thread_local would end the process there. */
#ifdef _WIN32
void *fcp_thread_block(_Atomic unsigned long *key, size_t size);
#define FCP_PER_THREAD(type, name)                                                                 \
    static type *name(void) {                                                                      \
        static _Atomic unsigned long key;                                                          \
        return fcp_thread_block(&key, sizeof(type));                                               \
    }
#else
#define FCP_PER_THREAD(type, name)                                                                 \
    static __typeof__(type) *name(void) {                                                          \
        static _Thread_local __typeof__(type) value;                                               \
        return &value;                                                                             \
    }
#endif

/* How many processors are online; at least 1. */
size_t fcp_core_count(void);

void fcp_mutex_lock(fcp_mutex *mutex);
void fcp_mutex_unlock(fcp_mutex *mutex);

/* Lets go of `mutex` until the condition is signalled or `seconds` pass. It may return sooner. */
void fcp_condition_wait(fcp_condition *condition, fcp_mutex *mutex, double seconds);
void fcp_condition_signal(fcp_condition *condition);

/* Has fork() call `before`, and then `after` in both processes. Windows has no fork(). */
void fcp_around_fork(void (*before)(void), void (*after)(void));

#endif
