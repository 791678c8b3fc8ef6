/* The reasons to read a result with care. Each function adds its warnings only if they apply. */
#ifndef FCP_RESULTS_WARNINGS_H
#define FCP_RESULTS_WARNINGS_H

#include "inference/test.h"
#include "prepare/sample.h"
#include "results/result.h"

/* Of epochs that dominate the statistic, and of dropped ones that cluster. */
fcovcp_status fcp_warn_of_outliers(const fcp_sample *sample, fcovcp_result *result);

/* The mean curve changes at `epoch`, unless that is 0. */
fcovcp_status fcp_warn_of_mean_change(size_t epoch, fcovcp_result *result);

fcovcp_status fcp_warn_of_flat_epochs(size_t flat, fcovcp_result *result);

/* Of too few epochs, too much dependence, a peak that hides the change, and negative eigenvalues.
 * `change` is the best estimate. */
fcovcp_status fcp_warn_of_test(const fcp_test *test, size_t change, const fcp_null_options *null,
                               double alpha, fcovcp_result *result);

/* Of the options that a search for several changes cannot honour. */
fcovcp_status fcp_warn_of_ignored(const fcp_null_options *null, const fcp_locate_options *locate,
                                  fcovcp_result *result);

/* Resampling and the plain grid give no p-value below 1 / (replicates + 1), which an adjustment can
 * lift above alpha however strong the change. */
fcovcp_status fcp_warn_of_floor(size_t replicates, fcovcp_result *result);

#endif
