#include "locate/locate.h"

#include "core/check.h"
#include "core/error.h"
#include "locate/interval.h"
#include "locate/refine.h"
#include "options/targets.h"

fcovcp_status fcp_locate(const fcp_locate_options *options, double alpha,
                         const fcp_features *tested, const fcp_test *test,
                         const fcp_progress *progress, fcp_arena *arena, fcp_segmentation *found) {
    FCP_SCRATCH(scratch);
    fcp_features rows = {0};
    *found = (fcp_segmentation){.p_value = 1};
    if (options->multiple || options->refine) {
        FCP_TRY(fcp_search_rows(tested, &scratch, &rows));
    }
    if (options->multiple) {
        FCP_TRY(fcp_segment(&test->options, options->min_segment, alpha, &rows, progress, arena,
                            found));
    }
    if (found->count == 0) {
        fcp_split single = {0, test->path.change, tested->epochs, found->p_value, {0}};
        const size_t untrimmed = fcp_first_untrimmed(tested->epochs, fcp_test_trim(&test->options));
        if (rows.rows) {
            FCP_TRY(fcp_refine(&rows, (fcp_range){untrimmed, tested->epochs - untrimmed}, &single));
        }
        found->splits = fcp_arena_copy(arena, &single, 1, sizeof single);
        if (!found->splits) {
            return FCOVCP_ERROR_MEMORY;
        }
    }
    for (size_t i = 0; options->confidence > 0 && i < fcp_max(found->count, 1); i++) {
        fcp_split *split = &found->splits[i];
        FCP_TRY(rows.rows ? fcp_likelihood_interval(&rows, split, split->p_value <= alpha,
                                                    options->confidence, &split->interval)
                          : fcp_cusum_interval(test, options->confidence, &split->interval));
    }
    return FCOVCP_OK;
}
