/* From frequencies to harmonics. */
#ifndef FCP_BASIS_BAND_H
#define FCP_BASIS_BAND_H

#include "core/memory.h"

#include <fcovcp/basis.h>

/* The harmonics from `first` to `last`, in cycles per curve. */
typedef struct {
    size_t first;
    size_t last;
} fcp_harmonics;

/* The whole number that `value` is but for rounding, as 30 * 0.1 is; otherwise `value`. */
double fcp_snap(double value);

/* The harmonics k with low <= k / duration <= high, as the paper's section 4.1 takes k = 1..4 for
 * the band 1-4 Hz. FCOVCP_ERROR_BAND if there is none, or if one
 * is above points / 2. */
fcovcp_status fcp_band_harmonics(size_t points, double duration, double low, double high,
                                 fcp_harmonics *harmonics);

/* The place of the cosine of `harmonic` in the whole Fourier basis. */
static inline size_t fcp_fourier_column(size_t harmonic) {
    return harmonic == 0 ? 0 : 2 * harmonic - 1;
}

static inline size_t fcp_fourier_size(size_t points, fcp_harmonics harmonics) {
    return fcp_min(2 * harmonics.last + 1, points) - fcp_fourier_column(harmonics.first);
}

/* The Fourier basis of `harmonics`, which are at most points / 2. */
fcovcp_status fcp_basis_create_harmonics(size_t points, fcp_harmonics harmonics,
                                         fcovcp_basis **basis);

/* The same, for some of the harmonics of the Fourier basis `hull`. It has no tables of its own: its
 * coefficients are a slice of the hull's, to the last bit. */
fcovcp_status fcp_basis_create_slice(const fcovcp_basis *hull, fcp_harmonics harmonics,
                                     fcovcp_basis **basis);

/* Whether `basis` was made as a slice of `hull`, and then the first of its columns there. */
int fcp_basis_is_slice(const fcovcp_basis *basis, const fcovcp_basis *hull);
size_t fcp_basis_slice_offset(const fcovcp_basis *basis);

#endif
