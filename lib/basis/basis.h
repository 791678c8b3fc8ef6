/* What the rest of the library needs from a basis beyond its public calls. */
#ifndef FCP_BASIS_BASIS_H
#define FCP_BASIS_BASIS_H

#include <fcovcp/basis.h>

/* One more owner, who ends it with fcovcp_basis_destroy(). NULL stays NULL. */
fcovcp_basis *fcp_basis_share(const fcovcp_basis *basis);

/* The number of Fourier coefficients that describe a curve of this basis. */
size_t fcp_basis_spectral_size(const fcovcp_basis *basis);

/* The harmonic, in cycles per curve, of spectral column `index`. It never decreases. */
size_t fcp_basis_spectral_harmonic(const fcovcp_basis *basis, size_t index);

/* Turns `count` rows of coefficients, `stride` apart, into rows of Fourier coefficients of the same
 * curves, `spectral_stride` apart. For a Fourier basis that is a copy. */
fcovcp_status fcp_basis_to_spectral(const fcovcp_basis *basis, const double *coefficients,
                                    size_t count, size_t stride, double *spectral,
                                    size_t spectral_stride);

#endif
