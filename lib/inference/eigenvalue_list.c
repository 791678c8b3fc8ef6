#include "inference/eigenvalue_list.h"

#include "core/error.h"
#include "lrcov/eigenvalues.h"
#include "lrcov/route.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>

typedef struct {
    size_t count;
    double values[];
} numbers;

struct fcp_eigenvalue_list {
    /* Set once. Threads that find it NULL each do the work, and the first to finish sets it: so
     * there is no lock for a fork to leave shut. */
    _Atomic(numbers *) known;
    double unit;
    /* Its rows and window are in the arena. */
    fcp_estimator estimator;
    fcp_arena arena;
};

/* What lies within the solver's rounding is given as 0: its digits, and even its sign, differ from
 * one LAPACK to the next. */
static numbers *scaled(const double *values, size_t count, double unit) {
    numbers *made = fcp_malloc(sizeof *made + count * sizeof *values, 1);
    if (made) {
        made->count = count;
        for (size_t d = 0; d < count; d++) {
            const double rounding = (double)count * DBL_EPSILON * values[0];
            made->values[d] = fabs(values[d]) <= rounding ? 0 : unit * values[d];
        }
    }
    return made;
}

static fcovcp_status work_out(const fcp_estimator *estimator, double unit,
                              const fcp_progress *progress, numbers **found) {
    FCP_SCRATCH(scratch);
    double *values = fcp_arena_doubles(&scratch, FCOVCP_MAX_ORDER, 1);
    size_t count = 0;
    FCP_TRY(values ? fcp_all_eigenvalues(estimator, progress, values, &count)
                   : FCOVCP_ERROR_MEMORY);
    *found = scaled(values, count, unit);
    return *found ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status keep_for_later(const fcp_estimator *estimator, fcp_eigenvalue_list *list) {
    fcp_features features = estimator->residuals.features;
    fcp_window window = estimator->window;
    features.rows = fcp_arena_copy(&list->arena, features.rows, features.epochs * features.size,
                                   sizeof(double));
    window.entries = fcp_arena_copy(&list->arena, window.entries, window.lags + 1, sizeof(double));
    list->estimator =
        (fcp_estimator){.residuals = {.features = features, .change = estimator->residuals.change},
                        .window = window};
    return window.entries ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status fill(const fcp_calibration *calibration, fcovcp_keep when,
                          const fcp_progress *progress, fcp_eigenvalue_list *list) {
    numbers *found = NULL;
    if (calibration->eigenvalues) {
        found = scaled(calibration->eigenvalues, calibration->estimator.residuals.dimension,
                       list->unit);
        FCP_TRY(found ? FCOVCP_OK : FCOVCP_ERROR_MEMORY);
    } else if (when == FCOVCP_KEEP_AT_ONCE) {
        FCP_TRY(work_out(&calibration->estimator, list->unit, progress, &found));
    } else {
        FCP_TRY(keep_for_later(&calibration->estimator, list));
    }
    atomic_init(&list->known, found);
    return FCOVCP_OK;
}

fcovcp_status fcp_eigenvalue_list_make(const fcp_test *test, double unit, fcovcp_keep when,
                                       const fcp_progress *progress, fcp_eigenvalue_list **list) {
    *list = NULL;
    if (when == FCOVCP_KEEP_NEVER || !fcp_order_fits(&test->features)) {
        return FCOVCP_OK;
    }
    fcp_eigenvalue_list *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->unit = unit;
    const fcovcp_status status = fill(&test->calibration, when, progress, made);
    if (status != FCOVCP_OK) {
        fcp_eigenvalue_list_destroy(made);
        return status;
    }
    *list = made;
    return FCOVCP_OK;
}

const double *fcp_eigenvalue_list_get(fcp_eigenvalue_list *list, size_t *count) {
    numbers *known = list ? atomic_load(&list->known) : NULL;
    numbers *found = NULL;
    if (list && !known && work_out(&list->estimator, list->unit, NULL, &found) == FCOVCP_OK) {
        if (atomic_compare_exchange_strong(&list->known, &known, found)) {
            known = found;
        } else {
            free(found);
        }
    }
    return known ? fcp_give_array(known->values, known->count, count)
                 : fcp_give_array(NULL, 0, count);
}

void fcp_eigenvalue_list_destroy(fcp_eigenvalue_list *list) {
    if (list) {
        free(atomic_load(&list->known));
        fcp_arena_release(&list->arena);
        free(list);
    }
}
