/* A job's series as the rows that are tested, and what its result says about them. */
#ifndef FCP_DETECT_INPUT_H
#define FCP_DETECT_INPUT_H

#include "prepare/sample.h"
#include "results/result.h"

/* Prepares `count` series, in memory from `arena`. It tells `result` the dropped epochs, the
 * warnings, and with `keep_amplitudes` the epochs' amplitudes. */
fcovcp_status fcp_prepare_input(const fcp_prepare_options *options, int keep_amplitudes,
                                const fcp_series *series, size_t count, fcp_arena *arena,
                                fcp_sample *sample, fcovcp_result *result);

#endif
