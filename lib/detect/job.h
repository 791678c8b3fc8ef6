/* The work for one result. */
#ifndef FCP_DETECT_JOB_H
#define FCP_DETECT_JOB_H

#include "dataset/series.h"
#include "null/law.h"
#include "results/result.h"

/* One series, or those that are tested together. */
typedef struct {
    const fcp_series *series;
    size_t count;
    fcovcp_result *result;
    /* What the null law still needs; the spectrum is empty if the result has its p-value. */
    fcp_spectrum spectrum;
    size_t epochs;
} fcp_job;

#endif
