/* The numbers behind an answer, copied into the result in the units and numbering of the input. */
#ifndef FCP_RESULTS_EVIDENCE_H
#define FCP_RESULTS_EVIDENCE_H

#include "inference/target_eigenvalues.h"
#include "inference/test.h"
#include "prepare/sample.h"
#include "results/result.h"

/* The dropped epochs, and if asked each epoch's amplitude. */
fcovcp_status fcp_keep_input(const fcp_sample *sample, int keep_amplitudes, fcovcp_result *result);

/* What a unit of the test is worth in the result, apart from 2^exponent. The trace and eigenvalue
 * statistics are stated over their long-run variance, and a whitened one has no units. */
double fcp_result_unit(const fcp_sample *sample, int whitened, const fcp_test *test, int *exponent);

/* The statistic, its peak, the bandwidth, and if asked the path, of a test whose
 * epochs begin at row `first` of the sample. */
fcovcp_status fcp_keep_evidence(const fcp_sample *sample, size_t first, int with_path,
                                const fcp_test *test, double unit, fcovcp_result *result);

/* The spectrum of the null law, in the result's units and memory. */
fcovcp_status fcp_keep_spectrum(const fcp_test *test, double unit, fcovcp_result *result,
                                fcp_spectrum *kept);

/* `tests` are in the result's memory already, and their changes are renumbered. */
void fcp_keep_leading_tests(const fcp_sample *sample, const fcp_leading_tests *tests,
                            fcovcp_result *result);

#endif
