/* A result as the pipeline fills it in. */
#ifndef FCP_RESULTS_RESULT_H
#define FCP_RESULTS_RESULT_H

#include "core/error.h"
#include "core/memory.h"
#include "dataset/timeline.h"
#include "inference/eigenvalue_list.h"
#include "locate/interval.h"

#include <fcovcp/basis.h>
#include <fcovcp/options.h>
#include <fcovcp/results.h>

struct fcovcp_change {
    size_t epoch;
    double time;
    double p_value;

    int has_interval;
    size_t first;
    size_t last;
    fcp_walk walk;

    size_t frequency_count;
    const double *frequencies;
    const double *power_before;
    const double *power_after;
    double power_share;
};

/* One channel's columns among the coefficients. */
typedef struct {
    fcovcp_basis *basis;
    size_t size;
} fcp_columns;

typedef struct {
    fcovcp_warning kind;
    const char *text;
} fcp_warning;

/* All that it points to is in its arena, but for the timeline, the bases and the eigenvalues. */
struct fcovcp_result {
    fcp_arena arena;
    fcovcp_status status;
    const char *error;
    const char *channel;
    const char *band;
    double rate;
    fcp_timeline timeline;
    size_t first_epoch;
    size_t epoch_count;
    fcp_columns *columns;
    size_t channel_count;

    const fcovcp_change *change;
    fcovcp_change *changes;
    size_t change_count;
    double p_value;
    double p_error;
    double p_adjusted;
    int significant;
    fcp_warning *warnings;
    size_t warning_count;
    /* Set if the p-value is the smallest that its replicates can give. It is one more warning for
     * as long as the result is not significant, which later results can change either way. */
    const char *floor_text;
    const size_t *dropped;
    size_t dropped_count;

    fcovcp_target target;
    size_t window_first;
    size_t window_end;
    size_t peak;
    int exponent;
    double statistic;
    double critical_value;
    size_t basis_size;
    double bandwidth;
    size_t block;
    fcp_eigenvalue_list *eigenvalues;
    double *path;
    const double *amplitudes;
    const double *leading_p_values;
    const size_t *leading_changes;
    size_t leading_count;

    /* Squares of side `surface_size`, in the coordinates of the bases. */
    size_t surface_size;
    const double *before;
    const double *after;
    const double *eigenfunctions;
    size_t eigenfunction_count;
};

void fcp_result_destroy(fcovcp_result *result);

/* Records `status` and the thread's message as the reason that there is no answer. */
fcovcp_status fcp_result_fail(fcovcp_result *result, fcovcp_status status);

fcovcp_status fcp_result_warn(fcovcp_result *result, fcovcp_warning warning, const char *format,
                              ...) FCP_PRINTF(3, 4);

/* Takes over `count` results and adjusts all p-values. On failure nothing has changed hands. */
fcovcp_status fcp_results_append(fcovcp_results *results, fcovcp_result *const *added, size_t count,
                                 fcovcp_adjust adjust, double alpha);

#endif
