/* The tests of single eigenvalues, which go with the eigenvalue target. */
#ifndef FCP_INFERENCE_TARGET_EIGENVALUES_H
#define FCP_INFERENCE_TARGET_EIGENVALUES_H

#include "inference/test.h"

typedef struct {
    size_t count;
    double *p_values;
    /* The row at which each path peaks. */
    size_t *changes;
} fcp_leading_tests;

/* Tests each leading eigenvalue of the centred `rows` alone. The arrays come from `arena`. */
fcovcp_status fcp_test_each_eigenvalue(const fcp_test_options *options,
                                       const fcp_null_options *null, size_t threads,
                                       const fcp_features *rows, const fcp_progress *progress,
                                       fcp_arena *arena, fcp_leading_tests *tests);

#endif
