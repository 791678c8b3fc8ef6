/* The noise of every feature, as seen within the states found so far, and what it takes for a step
 * to stand out from it. */
#ifndef FCP_SCAN_SURVEY_H
#define FCP_SCAN_SURVEY_H

#include "scan/cuts.h"
#include "scan/noise.h"
#include "scan/pass.h"

typedef struct {
    size_t members;
    fcp_noise noise;
    /* The squared relative error of a member's own scale. */
    double doubt;
    /* A member's step at one known time has the p-value `trials` times its own. */
    double trials;
} fcp_family;

typedef struct {
    fcp_widths widths;
    /* For each feature: its variance within blocks, which is 0 if it cannot be used; its ratios
     * (rows x FCP_WIDTHS x FCP_TEAM); and one over its scale relative to the family's noise. */
    float *within;
    float *ratios;
    float *precision;
    fcp_family *families;
    size_t family_count;
} fcp_survey;

fcovcp_status fcp_survey_make(const fcp_scan *scan, fcp_arena *arena, fcp_survey *survey);

/* Measures every feature, on bends that cross no cut. */
fcovcp_status fcp_survey_measure(fcp_scan *scan, const fcp_cuts *cuts, fcp_survey *survey);

/* Fits the families to the first `widths` of what was measured, or to all if there are fewer. A
 * change that has not been found yet hardly touches the narrowest bends. */
fcovcp_status fcp_survey_fit(const fcp_scan *scan, size_t widths, fcp_survey *survey);

/* Writes the z that each family needs after so many `looks`. */
void fcp_survey_critical(const fcp_scan *scan, const fcp_survey *survey, double looks,
                         double *critical);

/* The law of the step at `cut` in one series of `count` `values` that need not all be `usable`, by
 * its own noise on both sides. */
fcovcp_status fcp_survey_series(const fcp_scan *scan, const float *values, const float *usable,
                                size_t count, size_t cut, fcp_spread *spread);

#endif
