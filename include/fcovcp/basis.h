/** @file
 * Stage 1: from curves to their coordinates in an orthonormal basis.
 *
 * A *curve* is one epoch of one channel. It lives on [0, 1] and is sampled at t = j / points; inner
 * products are means over that grid, unless fcovcp_basis_create_uneven() gives another. A basis
 * never changes once made, so threads may share it. A curve has at most 4,194,304 points, each at
 * most 1e290 in size.
 */
#ifndef FCOVCP_BASIS_H
#define FCOVCP_BASIS_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Orthonormal functions on a grid. */
typedef struct fcovcp_basis fcovcp_basis;

/** Makes the Fourier basis of a band: each harmonic k with `low` <= k / `duration` <= `high`, in
 * the order 1, sqrt(2) cos(2 pi k t), sqrt(2) sin(2 pi k t). The Nyquist harmonic has a cosine
 * alone, without the sqrt(2).
 * @param points The number of samples in a curve.
 * @param duration The length of a curve. In seconds, the band is in Hz; with 1 it counts cycles per
 * curve.
 * @param low The lower edge of the band, at least 0.
 * @param high The upper edge, at least `low`.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_BAND if the band holds no harmonic or reaches above the Nyquist frequency. */
FCOVCP_API fcovcp_status fcovcp_basis_create_fourier(size_t points, double duration, double low,
                                                     double high, fcovcp_basis **basis);

/** Makes the basis with one coordinate for each sample, so that nothing is lost.
 * @param points The number of samples in a curve.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY.
 */
FCOVCP_API fcovcp_status fcovcp_basis_create_grid(size_t points, fcovcp_basis **basis);

/** Makes an orthonormal basis for the span of cubic B-splines on evenly spaced knots.
 * @param points The number of samples in a curve.
 * @param size The number of splines: at least 4, and at most `points`.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_NUMERICAL if the functions are linearly dependent on the grid. */
FCOVCP_API fcovcp_status fcovcp_basis_create_bspline(size_t points, size_t size,
                                                     fcovcp_basis **basis);

/** Makes an orthonormal basis for the span of your own functions. They are scaled to norm 1 and
 * orthonormalised symmetrically, so an orthonormal set stays as it is.
 * @param points The number of samples in a curve.
 * @param size The number of functions, from 1 to `points`.
 * @param functions Their values, one function a row (`size` x `points`). They are copied.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_NOT_FINITE for a NaN or an infinity; ::FCOVCP_ERROR_NUMERICAL if the functions are
 * linearly dependent on the grid. */
FCOVCP_API fcovcp_status fcovcp_basis_create_custom(size_t points, size_t size,
                                                    const double *functions, fcovcp_basis **basis);

/** Makes the basis of the leading principal components of some curves.
 * @param points The number of samples in a curve.
 * @param size How many components to keep.
 * @param curves One curve a row (`count` x `points`). They are not needed after the call.
 * @param count The number of curves, which must be more than `size`.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_TOO_FEW_EPOCHS for too few curves; ::FCOVCP_ERROR_NOT_FINITE for a NaN or an
 * infinity; ::FCOVCP_ERROR_NUMERICAL if the curves vary in fewer than `size` directions. */
FCOVCP_API fcovcp_status fcovcp_basis_create_principal(size_t points, size_t size,
                                                       const double *curves, size_t count,
                                                       fcovcp_basis **basis);

/** Moves a basis to unevenly spaced times, and orthonormalises its functions again there.
 * @param even A basis on the even grid. It may be freed after the call.
 * @param times Increasing times in [0, 1], one for each point of `even`.
 * @param weights A positive quadrature weight for each time; they are scaled to sum to 1. NULL
 * gives the trapezoid rule.
 * @param[out] basis The new basis, to be freed with fcovcp_basis_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_NUMERICAL if the functions are linearly dependent on the grid. */
FCOVCP_API fcovcp_status fcovcp_basis_create_uneven(const fcovcp_basis *even, const double *times,
                                                    const double *weights, fcovcp_basis **basis);

/** Frees a basis. Options and datasets that were given it keep their own reference.
 * @param basis The basis, or NULL. */
FCOVCP_API void fcovcp_basis_destroy(fcovcp_basis *basis);

/** Tells how long its curves are.
 * @param basis The basis.
 * @return The number of samples in a curve. */
FCOVCP_API size_t fcovcp_basis_points(const fcovcp_basis *basis);

/** Counts its functions.
 * @param basis The basis.
 * @return The number of coefficients for each curve. */
FCOVCP_API size_t fcovcp_basis_size(const fcovcp_basis *basis);

/** Computes the coefficients of curves: their inner products with the functions.
 * @param basis The basis.
 * @param samples Point j of curve i is at `i * curve_stride + j * point_stride`.
 * @param type The type of the samples.
 * @param count The number of curves.
 * @param curve_stride In samples; the number of points if one curve follows another.
 * @param point_stride In samples; 1 if one curve follows another.
 * @param[out] coefficients Room for `count` rows of fcovcp_basis_size() numbers.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_NOT_FINITE for a NaN or an infinity. */
FCOVCP_API fcovcp_status fcovcp_basis_project(const fcovcp_basis *basis, const void *samples,
                                              fcovcp_sample_type type, size_t count,
                                              size_t curve_stride, size_t point_stride,
                                              double *coefficients);

/** Computes the coefficients of one curve that has missing points. The basis and a straight line
 * are fitted by least squares to the other points, and the residual is interpolated across the
 * gaps, so that an offset or a drift does not leak into the coefficients. A basis that holds every
 * curve, such as the grid, interpolates linearly.
 * @param basis The basis.
 * @param curve Its fcovcp_basis_points() samples, with NaN for a missing one.
 * @param[out] coefficients Room for fcovcp_basis_size() numbers.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_NOT_FINITE for an infinity; ::FCOVCP_ERROR_NUMERICAL if too few points remain.
 * That is when some curve of the basis has under 5% of its squared norm on them or, for
 * interpolation, when over half are missing. */
FCOVCP_API fcovcp_status fcovcp_basis_fit(const fcovcp_basis *basis, const double *curve,
                                          double *coefficients);

/** Computes the functions at any times, for a plot or to turn coefficients back into a curve.
 * Functions known only on the grid are interpolated linearly, and keep their last value beyond it.
 * @param basis The basis.
 * @param times Times in [0, 1], in any order.
 * @param count The number of times.
 * @param[out] values Room for one function a row (fcovcp_basis_size() x `count`).
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY.
 */
FCOVCP_API fcovcp_status fcovcp_basis_evaluate(const fcovcp_basis *basis, const double *times,
                                               size_t count, double *values);

FCOVCP_END_DECLS

#endif
