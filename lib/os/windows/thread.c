#include "os/thread.h"

#include "os/windows/native.h"

#include <errno.h>
#include <process.h>
#include <stdatomic.h>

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

/* `key` holds the index plus 1, so that 0 means none. Windows's own LocalFree() releases the
 * blocks, since a thread may end after the library is unloaded. */
static DWORD index_of(_Atomic unsigned long *key) {
    unsigned long known = atomic_load(key);
    if (known == 0) {
        const DWORD made = FlsAlloc((PFLS_CALLBACK_FUNCTION)(void (*)(void))LocalFree);
        if (made == FLS_OUT_OF_INDEXES || atomic_compare_exchange_strong(key, &known, made + 1)) {
            return made;
        }
        FlsFree(made);
    }
    return known - 1;
}

void *fcp_thread_block(_Atomic unsigned long *key, size_t size) {
    const DWORD index = index_of(key);
    if (index == FLS_OUT_OF_INDEXES) {
        return NULL;
    }
    void *block = FlsGetValue(index);
    if (!block) {
        block = LocalAlloc(LPTR, size);
        block = !block || FlsSetValue(index, block) ? block : LocalFree(block);
    }
    return block;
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
