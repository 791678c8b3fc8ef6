/** @file
 * Stage 1: from curves to their coordinates in an orthonormal basis.
 *
 * A curve lives on [0, 1] and is sampled at t = j / points; inner products are means over that
 * grid, unless fcovcp_basis_create_uneven() gives another. A basis never changes once made, so
 * threads may share it. A curve has at most 4,194,304 points, each at most 1e290 in size.
 */
#ifndef FCOVCP_BASIS_H
#define FCOVCP_BASIS_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Orthonormal functions on a grid. */
typedef struct fcovcp_basis fcovcp_basis;

/** The harmonics k with `low` <= k / `duration` <= `high`, in the order 1, sqrt(2) cos(2 pi k t),
 * sqrt(2) sin(2 pi k t); the Nyquist harmonic has a cosine alone. With `duration` in seconds the
 * band is in Hz; with 1 it counts cycles per curve. */
FCOVCP_API fcovcp_status fcovcp_basis_create_fourier(size_t points, double duration, double low,
                                                     double high, fcovcp_basis **basis);

/** The grid itself: a coordinate for each point, so that nothing is lost. */
FCOVCP_API fcovcp_status fcovcp_basis_create_grid(size_t points, fcovcp_basis **basis);

/** The span of `size` cubic B-splines (at least 4) on evenly spaced knots. */
FCOVCP_API fcovcp_status fcovcp_basis_create_bspline(size_t points, size_t size,
                                                     fcovcp_basis **basis);

/** The span of the caller's `functions` (`size` x `points`), which must be linearly independent.
 * They are scaled to norm 1 and orthonormalised symmetrically, so an orthonormal set stays as it
 * is. */
FCOVCP_API fcovcp_status fcovcp_basis_create_custom(size_t points, size_t size,
                                                    const double *functions, fcovcp_basis **basis);

/** The `size` leading principal components of `curves` (`count` x `points`). */
FCOVCP_API fcovcp_status fcovcp_basis_create_principal(size_t points, size_t size,
                                                       const double *curves, size_t count,
                                                       fcovcp_basis **basis);

/** The functions of `even`, for curves sampled at the increasing `times` in [0, 1], one for each of
 * its points. Inner products use the positive quadrature `weights`, scaled to sum to 1; NULL gives
 * the trapezoid rule. The functions are orthonormalised again, and so must stay independent. */
FCOVCP_API fcovcp_status fcovcp_basis_create_uneven(const fcovcp_basis *even, const double *times,
                                                    const double *weights, fcovcp_basis **basis);

/** Ends a basis. */
FCOVCP_API void fcovcp_basis_destroy(fcovcp_basis *basis);

/** The number of points in a curve. */
FCOVCP_API size_t fcovcp_basis_points(const fcovcp_basis *basis);

/** The number of functions, and so of coefficients for each curve. */
FCOVCP_API size_t fcovcp_basis_size(const fcovcp_basis *basis);

/** Projects `count` curves into `coefficients` (`count` x size). Point j of curve i is sample
 * `i * curve_stride + j * point_stride`. NaN and infinities are errors. */
FCOVCP_API fcovcp_status fcovcp_basis_project(const fcovcp_basis *basis, const void *samples,
                                              fcovcp_sample_type type, size_t count,
                                              size_t curve_stride, size_t point_stride,
                                              double *coefficients);

/** Projects one `curve` in which NaN marks missing points. The basis and a straight line are fitted
 * by least squares to the other points, and the residual is interpolated across the gaps, so that
 * an offset or a drift does not leak into the `coefficients`. A basis that holds every curve, such
 * as the grid, interpolates linearly.
 *
 * Fails with ::FCOVCP_ERROR_NUMERICAL when too few points remain: when some curve of the basis has
 * under 5% of its squared norm on them or, for interpolation, when over half are missing. */
FCOVCP_API fcovcp_status fcovcp_basis_fit(const fcovcp_basis *basis, const double *curve,
                                          double *coefficients);

/** Writes the functions at any `count` `times` in [0, 1] to `values` (size x `count`). Functions
 * known only on the grid are interpolated linearly, and keep their last value beyond it. */
FCOVCP_API fcovcp_status fcovcp_basis_evaluate(const fcovcp_basis *basis, const double *times,
                                               size_t count, double *values);

FCOVCP_END_DECLS

#endif
