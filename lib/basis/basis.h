/* What the rest of the library needs from a basis beyond its public calls. */
#ifndef FCP_BASIS_BASIS_H
#define FCP_BASIS_BASIS_H

#include <fcovcp/basis.h>

enum {
    /* The most points in a curve. */
    FCP_MAX_POINTS = 1 << 22,
    /* The most curves that are projected in one step. */
    FCP_BATCH = 8,
    /* The most interleaved channels that are read together. */
    FCP_MAX_GROUP = 32
};

/* Fails unless a curve can have so many `points`. */
fcovcp_status fcp_check_points(size_t points);

/* One more owner, who ends it with fcovcp_basis_destroy(). NULL stays NULL. */
fcovcp_basis *fcp_basis_share(const fcovcp_basis *basis);

/* Writes the `matrix` (size x points) whose product with a curve is its coefficients: the functions
 * times the quadrature weights. */
void fcp_basis_projection_matrix(const fcovcp_basis *basis, double *matrix);

/* Whether the coefficients are the curve's own points, scaled: that matrix is then diagonal. */
int fcp_basis_is_grid(const fcovcp_basis *basis);

/* The number of doubles that fcp_basis_project_batch() works in. */
size_t fcp_basis_work_size(const fcovcp_basis *basis);

/* Projects `count` finite `curves`, at most FCP_BATCH, and allocates nothing. `work` is aligned to
 * a cache line. A curve's coefficients do not depend on the others in its batch, even in the last
 * bit.
 */
void fcp_basis_project_batch(const fcovcp_basis *basis, const double *const *curves, size_t count,
                             double *work, double *const *coefficients);

/* Subtracts the mean of `curve`, or with `linear` its least-squares line, on the basis's grid. */
void fcp_basis_detrend(const fcovcp_basis *basis, int linear, double *curve);

/* Replaces each NaN in `curve` by its fitted value; see fcovcp_basis_fit(). */
fcovcp_status fcp_basis_complete(const fcovcp_basis *basis, double *curve);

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
