/* The pipeline for one result. It stops short of the null law, which many results share. */
#ifndef FCP_DETECT_ANALYSE_H
#define FCP_DETECT_ANALYSE_H

#include "locate/locate.h"

/* One series, or those that are tested together. */
typedef struct {
    const fcp_series *series;
    size_t count;
    fcovcp_result *result;
    /* What the null law still needs; the spectrum is empty if the result has its p-value. */
    fcp_spectrum spectrum;
    size_t epochs;
} fcp_job;

/* Fills in the result but for what comes from the simulated law. */
fcovcp_status fcp_analyse(const fcovcp_options *options, fcp_job *job,
                          const fcp_progress *progress);

/* Sets the changes of `result`, with their intervals and what changed. */
fcovcp_status fcp_report_changes(const fcovcp_options *options, const fcp_sample *sample,
                                 const fcp_test *test, const fcp_progress *progress,
                                 fcovcp_result *result);

/* Takes the outcome of the one CUSUM over all the epochs. */
void fcp_conclude(const fcovcp_options *options, double p_value, double p_error,
                  double critical_value, fcovcp_result *result);

#endif
