/* What each target tests for a change in its mean. The targets are listed in options/targets.h, and
 * each has a file target_NAME.c. */
#ifndef FCP_INFERENCE_TARGET_H
#define FCP_INFERENCE_TARGET_H

#include "cusum/features.h"
#include "options/targets.h"

/* Makes the features of the centred `rows`. What they point to is the rows' own, or comes from
 * `arena`. */
typedef fcovcp_status fcp_target_fn(const fcp_test_options *options, const fcp_features *rows,
                                    fcp_arena *arena, fcp_features *features);

#define FCP_DECLARE_TARGET(value, name, trimmed, features) fcp_target_fn features;
FCP_TARGETS(FCP_DECLARE_TARGET)
#undef FCP_DECLARE_TARGET

/* The features of the options' target. */
static inline fcovcp_status fcp_target_features(const fcp_test_options *options,
                                                const fcp_features *rows, fcp_arena *arena,
                                                fcp_features *features) {
#define FCP_TARGET_FUNCTION(value, name, trimmed, features) [value] = (features),
    static fcp_target_fn *const functions[] = {FCP_TARGETS(FCP_TARGET_FUNCTION)};
#undef FCP_TARGET_FUNCTION
    return functions[options->target](options, rows, arena, features);
}

#endif
