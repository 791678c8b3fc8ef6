/* From a test's statistic to its p-value and critical value. */
#ifndef FCP_DETECT_LAWS_H
#define FCP_DETECT_LAWS_H

#include "detect/job.h"
#include "inference/test.h"

/* Resamples now, or leaves the spectrum in the job for fcp_finish_laws(). A unit of the test is
 * worth `unit` in the result. */
fcovcp_status fcp_start_law(const fcovcp_options *options, const fcp_test *test, double unit,
                            const fcp_progress *progress, fcp_job *job);

/* Simulates the laws that `count` jobs still need. Jobs with the same number of epochs share their
 * bridges. */
fcovcp_status fcp_finish_laws(const fcovcp_options *options, fcp_job *jobs, size_t count,
                              const fcp_progress *progress);

#endif
