/* Makes one allocation, thread start or progress report of the library go wrong. The linker's
 * --wrap sends its calls here. */
#ifndef TESTS_ROBUST_FAULTS_H
#define TESTS_ROBUST_FAULTS_H

#include "support/support.h"

/* Defines what the library calls in place of `name`, which remains as real_name. */
#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

typedef enum {
    FAULT_ALLOCATION,
    FAULT_THREAD,
    FAULT_CANCEL,
    FAULT_KINDS
} fault_kind;

/* Lets `spared` events of `kind` inside a STEP pass, fails the next, and then no more. */
void plan_fault(fault_kind kind, long spared);

/* Withdraws the plan, and returns whether the fault happened. */
int end_fault(void);

/* Blocks allocated, less blocks freed. */
long live_blocks(void);

/* The progress callback that FAULT_CANCEL works through. */
int faulty_progress(void *context, double fraction);

void begin_step(void);

/* Checks a call's status against the fault, and returns whether the call must be made again. */
int end_step(fcovcp_status status, const char *call);

/* Makes a call that must succeed, unless the fault hits it. Then it must give the fault's status,
 * and succeed when it is repeated. */
#define STEP(call)                                                                                 \
    do {                                                                                           \
        begin_step();                                                                              \
    } while (end_step(call, #call))

/* The same for a call that makes `handle`, which a failure must leave NULL. */
#define STEP_INTO(handle, call)                                                                    \
    do {                                                                                           \
        ck_assert_ptr_null(handle);                                                                \
        begin_step();                                                                              \
    } while (end_step(call, #call))

/* From now on, the calling thread waits at each allocation and free until `released` is set. */
void hold_allocations(const _Atomic int *released);

#endif
