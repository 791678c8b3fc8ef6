/* To first order, an eigenvalue of the first k epochs' covariance is the partial sum of that
 * component's squared scores. Testing those sums needs no decomposition for each k, and keeps its
 * level when eigenvalues are close, where the eigenvalues themselves repel each other. */
#include "inference/target_eigenvalues.h"

#include "core/error.h"
#include "core/rows.h"
#include "inference/target.h"
#include "prepare/transform.h"

#include <math.h>

/* Of the largest eigenvalue: below it a component is rounding error. */
static const double LEAST_VARIANCE = 1e-12;

/* Each column has mean 1, so that a small eigenvalue counts as much as a large one. */
static fcovcp_status squared_scores(const fcp_test_options *options, const fcp_features *rows,
                                    fcp_arena *arena, double **scores, size_t *count) {
    FCP_SCRATCH(scratch);
    fcp_map principal;
    FCP_TRY(fcp_principal_fit(rows->rows, rows->epochs, rows->size, &scratch, &principal));
    size_t leading = fcp_min(options->leading, rows->size);
    while (leading > 0 &&
           !(principal.variances[leading - 1] > LEAST_VARIANCE * principal.variances[0])) {
        leading--;
    }
    if (leading == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "the epochs are all the same, so they have no eigenvalues");
    }
    double *values = fcp_arena_doubles(arena, rows->epochs, leading);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    principal.mapped_size = leading;
    fcp_map_apply(&principal, rows->rows, rows->epochs, values);
    for (size_t i = 0; i < rows->epochs * leading; i++) {
        values[i] *= values[i] / principal.variances[i % leading];
    }
    *scores = values;
    *count = leading;
    return FCOVCP_OK;
}

fcovcp_status fcp_eigenvalue_features(const fcp_test_options *options, const fcp_features *rows,
                                      fcp_arena *arena, fcp_features *features) {
    FCP_SCRATCH(scratch);
    double *scores = NULL;
    size_t count = 0;
    FCP_TRY(squared_scores(options, rows, &scratch, &scores, &count));
    double *centred = fcp_arena_copy(&scratch, scores, rows->epochs * count, sizeof *scores);
    double *work = fcp_arena_doubles(&scratch, 1, count);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_rows_centre(centred, rows->epochs, count, work);
    fcp_map whitening;
    FCP_TRY(fcp_whitening_fit(centred, rows->epochs, count, &scratch, &whitening));
    /* With their mean, against which the test tells variation from rounding. */
    return fcp_map_features(&whitening, &(fcp_features){scores, rows->epochs, count, 0}, arena,
                            features);
}

static fcovcp_status test_column(const fcp_test_options *options, const fcp_null_settings *settings,
                                 const fcp_features *scores, size_t column,
                                 const fcp_progress *progress, size_t *change, double *p_value) {
    FCP_SCRATCH(scratch);
    double *values = fcp_arena_doubles(&scratch, scores->epochs, 1);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scores->epochs; i++) {
        values[i] = scores->rows[i * scores->size + column];
    }
    fcp_test test;
    FCP_TRY(fcp_test_run(options, &(fcp_features){values, scores->epochs, 1, 0}, NULL, &scratch,
                         &test));
    fcp_law *law = NULL;
    FCP_TRY(fcp_law_simulate(settings, &test.calibration.spectrum, 1, progress, &law));
    *change = test.path.change;
    *p_value = fcp_law_p_value(law, test.statistic, NULL);
    fcp_law_destroy(law);
    return FCOVCP_OK;
}

fcovcp_status fcp_test_each_eigenvalue(const fcp_test_options *options,
                                       const fcp_null_options *null, size_t threads,
                                       const fcp_features *rows, const fcp_progress *progress,
                                       fcp_arena *arena, fcp_leading_tests *tests) {
    FCP_SCRATCH(scratch);
    double *scores = NULL;
    size_t count = 0;
    FCP_TRY(squared_scores(options, rows, &scratch, &scores, &count));
    double *p_values = fcp_arena_doubles(arena, count, 1);
    size_t *changes = fcp_arena_take(arena, count, sizeof *changes);
    if (!changes) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcp_null_settings settings = fcp_null_settings_of(options, null, threads, rows->epochs);
    for (size_t j = 0; j < count; j++) {
        const fcp_progress part =
            fcp_progress_part(progress, (double)j / (double)count, (double)(j + 1) / (double)count);
        FCP_TRY(test_column(options, &settings, &(fcp_features){scores, rows->epochs, count, 0}, j,
                            &part, &changes[j], &p_values[j]));
    }
    *tests = (fcp_leading_tests){count, p_values, changes};
    return FCOVCP_OK;
}
