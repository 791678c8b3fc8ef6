/* All the eigenvalues of a test's long-run covariance. A wide test does not need them, and they
 * cost many times what it does, so they are worked out when somebody first asks. */
#ifndef FCP_INFERENCE_EIGENVALUE_LIST_H
#define FCP_INFERENCE_EIGENVALUE_LIST_H

#include "inference/test.h"

typedef struct fcp_eigenvalue_list fcp_eigenvalue_list;

/* The list of `test`, times `unit`. It keeps what it needs, so the test may go. It is NULL if it is
 * never wanted, or if the matrix is past FCOVCP_MAX_ORDER. */
fcovcp_status fcp_eigenvalue_list_make(const fcp_test *test, double unit, fcovcp_keep when,
                                       const fcp_progress *progress, fcp_eigenvalue_list **list);

/* Descending. Several threads may ask at once. NULL for a NULL list; or if the work fails, and then
 * the thread's message says why. */
const double *fcp_eigenvalue_list_get(fcp_eigenvalue_list *list, size_t *count);

void fcp_eigenvalue_list_destroy(fcp_eigenvalue_list *list);

#endif
