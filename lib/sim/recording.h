/* Several runs side by side, read in blocks of any length. */
#ifndef FCP_SIM_RECORDING_H
#define FCP_SIM_RECORDING_H

#include "sim/source.h"

typedef struct {
    fcp_model model;
    size_t channels;
    size_t points;
    /* The next frame's place in its epoch. */
    size_t point;
    double *waves;
    fcp_source *sources;
} fcp_recording;

/* Replaces `recording`, which starts as {0}; a failure leaves it as it is. */
fcovcp_status fcp_recording_start(fcp_recording *recording, const fcp_model *model, size_t channels,
                                  size_t changing, size_t before, size_t points);
void fcp_recording_read(fcp_recording *recording, size_t frames, double *samples);
void fcp_recording_release(fcp_recording *recording);

#endif
