/* From training epochs to the reference that later epochs are compared with. */
#ifndef FCP_MONITOR_REFERENCE_H
#define FCP_MONITOR_REFERENCE_H

#include "prepare/preparation.h"

/* Fits the steps of `preparation`, which has none yet, to `count` training `rows` that come from
 * samples as large as `magnitude`. In place of the rows it leaves the `reference`: prepared epochs
 * that later ones resemble if nothing changes. `correction` is that of the test's options. */
fcovcp_status fcp_reference_fit(const fcp_prepare_options *options, int correction, double *rows,
                                size_t count, double magnitude, fcp_preparation *preparation,
                                fcp_features *reference);

#endif
