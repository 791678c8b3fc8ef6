/** @file
 * One change: when it happened, how surely, and what changed.
 *
 * "Before" and "after" reach to the neighbouring changes, or to the ends of the data.
 */
#ifndef FCOVCP_CHANGE_H
#define FCOVCP_CHANGE_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** A change, which belongs to its result. */
typedef struct fcovcp_change fcovcp_change;

/** The first epoch after the change. */
FCOVCP_API size_t fcovcp_change_epoch(const fcovcp_change *change);

/** The time at which that epoch begins, in seconds. */
FCOVCP_API double fcovcp_change_time(const fcovcp_change *change);

/** Its p-value. With several changes it allows for the whole search of its channel and band. */
FCOVCP_API double fcovcp_change_p_value(const fcovcp_change *change);

/** The confidence interval for the epoch, ends included. Fails with ::FCOVCP_ERROR_STATE if
 * intervals were switched off. */
FCOVCP_API fcovcp_status fcovcp_change_interval(const fcovcp_change *change, size_t *first,
                                                size_t *last);

/** The paper's limit law of the CUSUM's estimate less the true change: the place of the maximum of
 * a two-sided random walk, drawn `replicates` times from `seed`. Entry `reach` + j of
 * `probabilities` (2 `reach` + 1 numbers) is the chance of an error of j epochs, and the walk ends
 * at +-`reach`. Fails with ::FCOVCP_ERROR_STATE if intervals were switched off. */
FCOVCP_API fcovcp_status fcovcp_change_error_law(const fcovcp_change *change, size_t reach,
                                                 size_t replicates, uint64_t seed,
                                                 double *probabilities);

/** The frequencies of the powers below, in Hz or cycles per curve. NULL for the caller's own
 * coefficients, which have none. */
FCOVCP_API const double *fcovcp_change_frequencies(const fcovcp_change *change, size_t *count);

/** The variance at each frequency before the change, summed over the channels tested together, in
 * squared units of the data. */
FCOVCP_API const double *fcovcp_change_power_before(const fcovcp_change *change, size_t *count);

/** The same after the change. */
FCOVCP_API const double *fcovcp_change_power_after(const fcovcp_change *change, size_t *count);

/** The share, from 0 to 1, of the squared change in covariance that lies in the power at each
 * frequency. The rest lies in phase, or in coupling between frequencies or channels. Each of the
 * caller's own coefficients counts as a frequency. */
FCOVCP_API double fcovcp_change_power_share(const fcovcp_change *change);

FCOVCP_END_DECLS

#endif
