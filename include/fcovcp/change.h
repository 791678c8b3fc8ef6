/** @file
 * One change: when it happened, how surely, and what changed.
 *
 * A change and its arrays belong to the ::fcovcp_results that it came from. "Before" and "after"
 * reach to the neighbouring changes, or to the ends of the data. A getter that is given NULL
 * returns 0 or NULL, or 1 for the p-value.
 */
#ifndef FCOVCP_CHANGE_H
#define FCOVCP_CHANGE_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** A change, from fcovcp_result_change() or fcovcp_result_change_at(). */
typedef struct fcovcp_change fcovcp_change;

/** The number of the first epoch after the change. It is the best estimate, or the CUSUM's peak if
 * fcovcp_options_set_refine() was off. */
FCOVCP_API size_t fcovcp_change_epoch(const fcovcp_change *change);

/** The time at which that epoch begins, in seconds from the start of the input. */
FCOVCP_API double fcovcp_change_time(const fcovcp_change *change);

/** The p-value of the change, not adjusted for other results. With several changes it allows for
 * the whole search of its channel and band. */
FCOVCP_API double fcovcp_change_p_value(const fcovcp_change *change);

/** Gives the confidence interval for the epoch of the change, at the level of
 * fcovcp_options_set_confidence(), which is 95% by default. fcovcp_result_epoch_time() converts its
 * ends to times.
 * @param change The change.
 * @param[out] first The earliest epoch in the interval.
 * @param[out] last The latest epoch in it.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, or ::FCOVCP_ERROR_STATE if intervals were switched
 * off. */
FCOVCP_API fcovcp_status fcovcp_change_interval(const fcovcp_change *change, size_t *first,
                                                size_t *last);

/** Simulates the paper's limit law for the error of the CUSUM's peak, which is the place of the
 * maximum of a two-sided random walk. It is not the law of the best estimate, whose error is
 * usually far smaller.
 * @param change The change.
 * @param reach The largest error, in epochs: the walk takes this many steps each way.
 * @param replicates The number of walks to draw.
 * @param seed The seed of the draws.
 * @param[out] probabilities The caller's room for 2 `reach` + 1 numbers. Entry `reach` + j is the
 * chance that the peak lies j epochs after the true change.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE if `reach` times
 * `replicates` is above 1e9, or ::FCOVCP_ERROR_STATE if intervals were switched off. */
FCOVCP_API fcovcp_status fcovcp_change_error_law(const fcovcp_change *change, size_t reach,
                                                 size_t replicates, uint64_t seed,
                                                 double *probabilities);

/** Gives the frequencies at which the powers are stated.
 * @param change The change.
 * @param[out] count The length of the array; may be NULL.
 * @return The frequencies, ascending, in Hz or in cycles per curve. NULL if the input was the
 * caller's own coefficients, which have none. */
FCOVCP_API const double *fcovcp_change_frequencies(const fcovcp_change *change, size_t *count);

/** Gives the power before the change: the variance at each of those frequencies, summed over the
 * channels that were tested together.
 * @param change The change.
 * @param[out] count The length of the array; may be NULL.
 * @return The powers, in squared units of the data, or NULL if there are no frequencies. */
FCOVCP_API const double *fcovcp_change_power_before(const fcovcp_change *change, size_t *count);

/** Gives the power after the change, likewise.
 * @param change The change.
 * @param[out] count The length of the array; may be NULL.
 * @return The powers, in squared units of the data, or NULL if there are no frequencies. */
FCOVCP_API const double *fcovcp_change_power_after(const fcovcp_change *change, size_t *count);

/** The share, from 0 to 1, of the squared change in covariance that lies in the power at each
 * frequency. The rest lies in phase, or in coupling between frequencies or channels. Each of the
 * caller's own coefficients counts as a frequency. */
FCOVCP_API double fcovcp_change_power_share(const fcovcp_change *change);

FCOVCP_END_DECLS

#endif
