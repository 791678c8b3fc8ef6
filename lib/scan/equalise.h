/* Divides each bin by its usual power, so that the lowest frequency of a band does not decide for
 * all of it, and units drop out. */
#ifndef FCP_SCAN_EQUALISE_H
#define FCP_SCAN_EQUALISE_H

#include "scan/kernels.h"

#include <math.h>

/* Each array is rows x the store's pitch. */
typedef struct {
    /* For each bin, the log of the power that it is divided by, in the units of the input. */
    float *usual;
    /* For each bin, the factor of its coefficients; for each band, what its scale loses. */
    float *gains;
    float *offsets;
} fcp_equaliser;

fcovcp_status fcp_equaliser_make(const fcp_store *store, fcp_arena *arena,
                                 fcp_equaliser *equaliser);

/* Takes as usual the mean log power over the usable epochs from `first` to before `end`, which are
 * not equalised yet. `spectra` is from fcp_features_spectra(). */
void fcp_equaliser_learn(const fcp_equaliser *equaliser, const fcp_store *store,
                         const fcp_feature_set *spectra, size_t first, size_t end);

/* Takes as usual what has been written to equaliser->usual for `channel`. */
void fcp_equaliser_settle(const fcp_equaliser *equaliser, const fcp_store *store, size_t channel);

/* Equalises `count` epochs from `first`, which lie in one chunk. */
void fcp_equalise(const fcp_equaliser *equaliser, const fcp_store *store, size_t first,
                  size_t count);

/* The log of the sum, over a band's bins, of their power over the usual, once equalised. */
static inline float fcp_log_power(const fcp_store *store, size_t channel, size_t band,
                                  size_t epoch) {
    return fcp_store_scales(store, band, epoch)[channel] + 2 * logf(FCP_UNIT);
}

#endif
