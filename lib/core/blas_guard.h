/* Brackets each BLAS and LAPACK call. OpenBLAS built without threads shares its buffers between
 * callers and then gives wrong results, so there the calls take turns. With any BLAS, a fork()
 * waits for the calls that are under way. */
#ifndef FCP_CORE_BLAS_GUARD_H
#define FCP_CORE_BLAS_GUARD_H

void fcp_blas_enter(void);
void fcp_blas_leave(void);

#endif
