#include "os/thread.h"

#include "os/windows/native.h"

#include <errno.h>
#include <process.h>

/* As on Linux. The default is the host's, which is often 1 MB. */
enum {
    STACK_BYTES = 8 << 20
};

static unsigned __stdcall enter(void *context) {
    const fcp_thread *thread = context;
    thread->run(thread->context);
    return 0;
}

int fcp_thread_start(fcp_thread *thread, void (*run)(void *context), void *context) {
    thread->run = run;
    thread->context = context;
    thread->native = (HANDLE)_beginthreadex(NULL, STACK_BYTES, enter, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->native ? 0 : EAGAIN;
}

void fcp_thread_join(fcp_thread *thread) {
    WaitForSingleObject(thread->native, INFINITE);
    CloseHandle(thread->native);
}

size_t fcp_core_count(void) {
    const DWORD cores = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return cores > 0 ? cores : 1;
}

/* A slim lock and a condition variable are each one pointer, which starts as NULL. */
void fcp_mutex_lock(fcp_mutex *mutex) {
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void fcp_mutex_unlock(fcp_mutex *mutex) {
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void fcp_condition_wait(fcp_condition *condition, fcp_mutex *mutex, double seconds) {
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex,
                              (DWORD)(1000 * seconds), 0);
}

void fcp_condition_signal(fcp_condition *condition) {
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

void fcp_around_fork(void (*before)(void), void (*after)(void)) {
    (void)before;
    (void)after;
}
