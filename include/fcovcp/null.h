/** @file
 * Stage 5: the statistic's law when nothing changes (theorem 1 of the paper).
 *
 * With B_d independent Brownian bridges, it is the law of the maximum, or the integral, of
 *
 *     sum_d rho_d B_d(theta)^2 / (theta (1 - theta))^gamma,   trim <= theta <= 1 - trim.
 *
 * The law is simulated. The draws depend on the seed and the settings alone, not on the number of
 * threads. A call that fails leaves the handle as it was. Setters take effect when the law is next
 * drawn, by fcovcp_null_compute() or fcovcp_null_calibrate().
 */
#ifndef FCOVCP_NULL_H
#define FCOVCP_NULL_H

#include <fcovcp/common.h>
#include <fcovcp/lrcov.h>

FCOVCP_BEGIN_DECLS

/** Where the simulated bridges are evaluated. Theta is the place of a change as a share of the
 * recording, from 0 to 1. */
typedef enum fcovcp_law {
    FCOVCP_LAW_CONTINUOUS = 0, /**< Over the whole interval: the limit for many epochs. */
    FCOVCP_LAW_POINTS = 1, /**< Over k / points, at a cost that does not grow with the points. */
    FCOVCP_LAW_GRID = 2,   /**< Over k / points, each one drawn: the paper's plain method. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_LAW_MAX_ENUM = 0x7FFFFFFF
} fcovcp_law;

/** A simulated law and its settings. */
typedef struct fcovcp_null fcovcp_null;

/** Creates a simulator with the default settings.
 * @param[out] null The new handle. Free it with fcovcp_null_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_null_create(fcovcp_null **null);

/** Frees a simulator and its draws.
 * @param null The handle, or NULL. */
FCOVCP_API void fcovcp_null_destroy(fcovcp_null *null);

/** Chooses where the bridges are evaluated.
 * @param null The handle.
 * @param law The default is ::FCOVCP_LAW_CONTINUOUS. The detector's is ::FCOVCP_LAW_POINTS, with a
 * point for each epoch.
 * @param points At least 2, and for ::FCOVCP_LAW_GRID at most 10,000,000. The continuous law
 * ignores it.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_law(fcovcp_null *null, fcovcp_law law, size_t points);

/** Chooses the statistic whose law is drawn.
 * @param null The handle.
 * @param statistic The maximum (the default) or the integral.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_statistic(fcovcp_null *null, fcovcp_statistic statistic);

/** Sets the weight, which must be that of the CUSUM.
 * @param null The handle.
 * @param gamma From 0 (the default) to 1. With 1 the continuous maximum is infinite, and cannot be
 * drawn unless it is trimmed. With less, theta stops 1e-300 from each end.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_weight(fcovcp_null *null, double gamma);

/** Sets the trimming, which must be that of the CUSUM.
 * @param null The handle.
 * @param trim The share left out at each end: at least 0 (the default), and below 0.5.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_trim(fcovcp_null *null, double trim);

/** Sets the number of draws. Each takes four bytes.
 * @param null The handle.
 * @param replicates From 1 to 100,000,000. The default is 10,000.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_replicates(fcovcp_null *null, size_t replicates);

/** Sets the seed of the random numbers.
 * @param null The handle.
 * @param seed Any number. The default is 1, as for the detector.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_seed(fcovcp_null *null, uint64_t seed);

/** Sets the number of threads that draw.
 * @param null The handle.
 * @param threads At most 1024, or 0 for one on each core. The default is 1.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_threads(fcovcp_null *null, size_t threads);

/** Sets a function that is told how far the drawing has come, and can cancel it.
 * @param null The handle.
 * @param progress The function, or NULL (the default) for none.
 * @param context Passed to `progress`. You own it.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_set_progress(fcovcp_null *null, fcovcp_progress_fn progress,
                                                  void *context);

/** Draws the law of given eigenvalues. With estimated ones this is the paper's plug-in law, which
 * the detector uses when its correction is off.
 * @param null The handle.
 * @param eigenvalues The rho_d, in any order. Negative ones count as zero, and at least one must be
 * positive. They are not kept.
 * @param count Their number.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_NOT_FINITE for a NaN or an infinity; ::FCOVCP_ERROR_ARGUMENT,
 * also if the settings give no finite law; ::FCOVCP_ERROR_TOO_LARGE for too many points;
 * ::FCOVCP_ERROR_CANCELLED, ::FCOVCP_ERROR_THREAD or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_null_compute(fcovcp_null *null, const double *eigenvalues,
                                             size_t count);

/** Draws the law that the detector uses by default: the plug-in law, corrected for the error in the
 * estimated eigenvalues. The correction needs the epochs as well as the eigenvalues, so this takes
 * the estimator, and does stage 4 itself. With ::FCOVCP_LAW_POINTS and a point for each epoch, the
 * p-value of the CUSUM's statistic is that of fcovcp_detect() with the same settings.
 * @param null The handle.
 * @param lrcov An estimate made at the CUSUM's change. It is not kept.
 * @return ::FCOVCP_ERROR_STATE if `lrcov` has no estimate yet; ::FCOVCP_ERROR_FLAT if all epochs
 * have the same outer product; or any status of fcovcp_null_compute(). */
FCOVCP_API fcovcp_status fcovcp_null_calibrate(fcovcp_null *null, const fcovcp_lrcov *lrcov);

/** Gets a quantile of the law, such as the critical value of a test.
 * @param null The handle.
 * @param level Above 0 and below 1: 0.95 for a test at 0.05.
 * @param[out] quantile The value below which the statistic stays with that chance.
 * @param[out] error Its Monte Carlo standard error; may be NULL.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_STATE if no law is drawn yet; ::FCOVCP_ERROR_TOO_LARGE if the
 * quantile overflows; or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_quantile(const fcovcp_null *null, double level,
                                              double *quantile, double *error);

/** Gets the p-value of a statistic: (1 + draws at least as large) / (1 + replicates). Where fewer
 * than 100 draws (or 2% of them) are as large, a saddlepoint formula continues the tail, except
 * with ::FCOVCP_LAW_GRID.
 * @param null The handle.
 * @param statistic As from fcovcp_cusum_statistic().
 * @param[out] p_value The chance of that much or more. It is never 0.
 * @param[out] error Its Monte Carlo standard error; may be NULL. In the formula's range it is the
 * same share of the p-value as where that range begins.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_STATE if no law is drawn yet; ::FCOVCP_ERROR_NOT_FINITE for a
 * statistic that is NaN or infinite; or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_null_p_value(const fcovcp_null *null, double statistic,
                                             double *p_value, double *error);

FCOVCP_END_DECLS

#endif
