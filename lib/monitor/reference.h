/* From training epochs to the reference that later epochs are compared with. */
#ifndef FCP_MONITOR_REFERENCE_H
#define FCP_MONITOR_REFERENCE_H

#include "prepare/preparation.h"

/* Prepared epochs that later ones resemble if nothing changes: the last of the training, times a
 * `factor` that makes up for their lying closer to their own mean. */
typedef struct {
    fcp_features rows;
    double factor;
} fcp_reference;

/* Fits the steps of `preparation`, which has none yet, to `count` training `rows` that come from
 * samples as large as `magnitude`. In place of the rows it leaves the `reference`.
 * `correction` is that of the test's options. */
fcovcp_status fcp_reference_fit(const fcp_prepare_options *options, int correction, double *rows,
                                size_t count, double magnitude, fcp_preparation *preparation,
                                fcp_reference *reference);

#endif
