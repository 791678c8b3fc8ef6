/* A dataset of samples or of time stamps, read a stretch of frames at a time. */
#ifndef FCP_IO_FORMATS_NWB_SAMPLES_H
#define FCP_IO_FORMATS_NWB_SAMPLES_H

#include "io/formats/hdf5/objects.h"

/* It starts as {0}, and its `dataset` is released also after a failure. */
typedef struct {
    hid_t dataset;
    int axes;
    /* Whether time is its second axis, against the rule of NWB. */
    int is_transposed;
    uint64_t frames;
    uint64_t channels;
} fcp_nwb_samples;

/* Opens the member `name` of a series that has so many `electrodes`; its `axes` stay 0 if there is
 * no such member. */
fcovcp_status fcp_nwb_open_samples(const fcp_file_source *source, hid_t series, const char *name,
                                   size_t electrodes, fcp_nwb_samples *samples);

/* The values come in the dataset's own order of axes. */
fcovcp_status fcp_nwb_read_samples(const fcp_nwb_samples *samples, uint64_t first, size_t frames,
                                   size_t first_channel, size_t channels, double *values);

#endif
