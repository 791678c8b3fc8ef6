/* Brackets each BLAS and LAPACK call, to keep it clear of three faults of OpenBLAS:
 * - Built without threads, it shares its buffers between callers, so there the calls take turns.
 * - It maps a large buffer for each call that is under way, and tries for ever when it cannot. So
 *   a call starts only when a buffer is free or there is room for another.
 * - It does not survive a fork() during a call, so a fork() waits. */
#ifndef FCP_CORE_BLAS_GUARD_H
#define FCP_CORE_BLAS_GUARD_H

#include <fcovcp/common.h>

/* Has OpenBLAS map its first buffer, which it keeps, if there is room. Call it before starting
 * threads, which could take the room between the look and the mapping. */
void fcp_blas_prepare(void);

/* Whether the call may be made. If so, fcp_blas_leave() follows it. */
int fcp_blas_enter(void);
void fcp_blas_leave(void);

/* The failure for a call that could not enter. */
fcovcp_status fcp_blas_refusal(void);

#endif
