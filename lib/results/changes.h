/* From the changes among the rows of a sample to those that a result reports. */
#ifndef FCP_RESULTS_CHANGES_H
#define FCP_RESULTS_CHANGES_H

#include "locate/segment.h"
#include "prepare/sample.h"
#include "results/result.h"

/* What each change is described by. */
typedef struct {
    const fcp_sample *sample;
    /* What the test looks for a change in, and its weight: they make the paper's walk U(k). */
    const fcp_features *features;
    double gamma;
    /* The long-run variance of the outer products over their variance. */
    double tau;
    int keep_surfaces;
} fcp_description;

/* The long-run variance of the test's features over their variance, and at least 1. */
double fcp_dependence_factor(const fcp_test *test);

/* Numbers the changes as the input does, and says what changed at each. */
fcovcp_status fcp_keep_changes(const fcp_description *description, const fcp_segmentation *found,
                               fcovcp_result *result);

#endif
