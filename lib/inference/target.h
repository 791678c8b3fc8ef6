/* What each target tests for a change in its mean. */
#ifndef FCP_INFERENCE_TARGET_H
#define FCP_INFERENCE_TARGET_H

#include "inference/test.h"
#include "results/result.h"

/* For the covariance, the outer products of the centred `rows`. For the trace, their squared norms.
 * For the eigenvalues, their squared principal scores, scaled to unit covariance. */
fcovcp_status fcp_target_features(const fcovcp_options *options, const fcp_features *rows,
                                  fcp_arena *arena, fcp_features *features);

/* Tests each leading eigenvalue alone. */
fcovcp_status fcp_test_each_eigenvalue(const fcovcp_options *options, const fcp_features *rows,
                                       const size_t *numbers, const fcp_progress *progress,
                                       fcovcp_result *result);

#endif
