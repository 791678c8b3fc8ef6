/* From the options to the bases and band names of one rate. */
#ifndef FCP_DATASET_BANDS_H
#define FCP_DATASET_BANDS_H

#include "options/options.h"

typedef struct {
    char name[FCP_BAND_NAME_SIZE];
    /* Unless this is FCOVCP_OK, `error` says why the band is impossible and there is no basis. */
    fcovcp_status status;
    char *error;
    fcovcp_basis *basis;
    size_t size;
} fcp_fitted_band;

typedef struct {
    fcp_fitted_band *items;
    size_t count;
    /* With several Fourier bands, the one that spans them, of which each is a slice. */
    fcovcp_basis *hull;
} fcp_band_set;

/* Makes the bands of `input`, or the default ones, for epochs of `points` that last `seconds`;
 * for `curves` that is 1. There is always at least one. An impossible band is marked, and only a
 * lack of memory fails the call. If the caller `will_truncate` the coefficients, the full band
 * takes the Fourier basis, whose last terms are the least important, in place of the grid. */
fcovcp_status fcp_bands_create(const fcp_input_options *input, size_t points, double seconds,
                               int curves, int will_truncate, fcp_band_set *set);

/* Makes the bands of `input`, each marked with `status` and the thread's message. */
fcovcp_status fcp_bands_create_failed(const fcp_input_options *input, fcovcp_status status,
                                      fcp_band_set *set);

/* Makes `count` bands that are all zero. */
fcovcp_status fcp_bands_create_blank(size_t count, fcp_band_set *set);

/* Marks `band` with `status` and a copy of `error`. */
fcovcp_status fcp_band_mark(fcp_fitted_band *band, fcovcp_status status, const char *error);

void fcp_bands_release(fcp_band_set *set);

#endif
