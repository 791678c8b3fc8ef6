/* The mean of every feature in every state, and the evidence that two states differ. */
#ifndef FCP_SCAN_STATES_H
#define FCP_SCAN_STATES_H

#include "scan/survey.h"

/* What a change must reach, as shares of the critical z and of the smallest size. */
typedef struct {
    double z;
    double size;
} fcp_bar;

typedef struct {
    size_t epochs;
    /* For each feature; and for each channel of the store, its usable epochs. */
    float *means;
    float *usable;
} fcp_state_means;

/* One more state than cuts. It starts as {0}. */
typedef struct {
    fcp_arena arena;
    fcp_state_means *items;
    /* For each feature, the mean square of its epochs about the means of their states. */
    float *variances;
} fcp_states;

/* Replaces `states` by the `count` that lie between `edges`. */
fcovcp_status fcp_states_measure(fcp_scan *scan, const size_t *edges, size_t count,
                                 fcp_states *states);

/* Two states side by side. */
typedef struct {
    const fcp_scan *scan;
    const fcp_survey *survey;
    const fcp_state_means *before;
    const fcp_state_means *after;
    double looks;
    /* For each family, the law of a step at unit scale, and the z and the t that it needs. */
    fcp_spread *spreads;
    double *critical_z;
    double *critical;
    /* For each feature, the step over its standard error; 0 if either state lacks the data. */
    float *t;
} fcp_contrast;

fcovcp_status fcp_contrast_make(const fcp_scan *scan, const fcp_survey *survey, fcp_arena *arena,
                                fcp_contrast *contrast);
void fcp_contrast_set(fcp_contrast *contrast, const fcp_state_means *before,
                      const fcp_state_means *after);

static inline float fcp_contrast_step(const fcp_contrast *contrast, size_t feature) {
    return contrast->after->means[feature] - contrast->before->means[feature];
}

static inline float fcp_contrast_size(const fcp_contrast *contrast, size_t feature) {
    return fcp_feature_size(&contrast->scan->features, contrast->before->means,
                            contrast->after->means, feature);
}

/* The signed normal z of a feature's step. */
double fcp_contrast_z(const fcp_contrast *contrast, size_t feature);

/* The feature whose t is the largest share of what it needs. */
size_t fcp_contrast_clearest(const fcp_contrast *contrast);

/* The best feature's worse share of the two things that `bar` asks, when the states show the share
 * `shown` of the change. From 1 on, the bar is cleared. */
double fcp_contrast_strength(const fcp_contrast *contrast, fcp_bar bar, double shown);

/* Removes the weakest cut, and joins its states, until every cut clears `bar`. */
fcovcp_status fcp_states_prune(const fcp_scan *scan, const fcp_survey *survey, fcp_bar bar,
                               fcp_cuts *cuts, fcp_states *states);

#endif
