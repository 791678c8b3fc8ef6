/* The trace of the covariance is the mean of the epochs' squared norms. */
#include "core/rows.h"
#include "inference/target.h"

fcovcp_status fcp_trace_features(const fcp_test_options *options, const fcp_features *rows,
                                 fcp_arena *arena, fcp_features *features) {
    (void)options;
    double *squares = fcp_arena_doubles(arena, rows->epochs, 1);
    if (!squares) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_rows_squared_norms(rows->rows, rows->epochs, rows->size, squares);
    *features = (fcp_features){squares, rows->epochs, 1, 0};
    return FCOVCP_OK;
}
