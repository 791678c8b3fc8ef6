/* What the detector reads from a dataset. */
#ifndef FCP_DATASET_SERIES_H
#define FCP_DATASET_SERIES_H

#include "dataset/timeline.h"

#include <fcovcp/dataset.h>

/* One channel in one band. Its pointers belong to the dataset. */
typedef struct {
    const char *channel;
    const char *band;
    /* The channel's place in the dataset, and the band's among the bands of that channel. */
    size_t channel_index;
    size_t band_index;
    double rate;
    const fcp_timeline *timeline;
    /* Unless this is FCOVCP_OK, `error` names the cause and the place, but neither the channel nor
     * the band, and there may be no coefficients. */
    fcovcp_status status;
    const char *error;
    /* NULL for the caller's own coefficients. */
    const fcovcp_basis *basis;
    /* Row i is epoch first_epoch + i of the input. */
    size_t first_epoch;
    size_t epochs;
    size_t size;
    const double *coefficients;
    /* Not zero for a row that has no data; NULL if there is none. */
    const unsigned char *skipped;
    /* The largest absolute value that went into a projection: rounding errors are relative to it.
     */
    double magnitude;
    /* Rows that are not skipped although all their samples are equal. */
    size_t flat_epochs;
} fcp_series;

fcp_series fcp_dataset_series(const fcovcp_dataset *dataset, size_t index);

/* Appends a deep copy of `count` `series`, which are the bands of one channel and share its epochs.
 */
fcovcp_status fcp_dataset_add_series(fcovcp_dataset *dataset, const fcp_series *series,
                                     size_t count);

#endif
