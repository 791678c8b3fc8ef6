/* The paper's target (section 3.1): the outer product of each epoch with itself. */
#include "inference/target.h"

fcovcp_status fcp_covariance_features(const fcp_test_options *options, const fcp_features *rows,
                                      fcp_arena *arena, fcp_features *features) {
    (void)options;
    (void)arena;
    *features = (fcp_features){rows->rows, rows->epochs, rows->size, 1};
    return FCOVCP_OK;
}
