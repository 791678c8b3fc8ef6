/* From an epoch's coefficients to its bins in the store.
 *
 * An epoch cut from a recording ends where it does not begin, and that jump leaks slow waves and
 * hum into every frequency. So the epoch is detrended and tapered, both on its Fourier
 * coefficients. */
#ifndef FCP_SCAN_INTAKE_H
#define FCP_SCAN_INTAKE_H

#include "scan/store.h"

/* One thread's working space. Its arrays hold a cosine and a sine for each harmonic from `lowest`,
 * with a margin either side. */
typedef struct {
    const fcp_store *store;
    size_t lowest;
    size_t length;
    double *row;
    double *spectrum;
    float *plain;
    float *tapered;
    /* For the bins of the last channel: which harmonics it has, 1 / k for the sines of those, and
     * one over the weight of each harmonic's neighbours. */
    const unsigned char *has_bin;
    float *present;
    float *slope;
    float *gain;
} fcp_intake;

fcovcp_status fcp_intake_init(fcp_intake *intake, const fcp_store *store, fcp_arena *arena);

/* Stores `epoch` of `channel`, from the `coefficients` of each of its series. Rounding errors are
 * relative to `magnitude`, and an epoch that has nothing else is flat. */
fcovcp_status fcp_intake_put(fcp_intake *intake, size_t channel, size_t epoch,
                             const double *const *coefficients, double magnitude);

#endif
