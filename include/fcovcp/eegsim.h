/** @file
 * A simulated recording that wanders and has artefacts, as real EEG does, with known changes.
 *
 * The samples are in microvolts, and made of these parts:
 *
 * | Part | Model |
 * |---|---|
 * | Background | Gaussian noise with a spectrum of 100 / f squared microvolts for each Hz |
 * | Alpha rhythm | A peak at 10 Hz, which grows from the first channel to the last |
 * | Correlation | 0.5 between neighbouring channels, 0.25 between the next, and so on |
 * | Wander | The log amplitude drifts on every time scale from seconds to hours |
 * | Artefacts | Blinks, bursts of muscle and electrode pops, of up to 2 s, at random times |
 * | Changes | None, until some are added |
 *
 * A change applies to the frequencies from `low` to `high` Hz, on `count` channels from `first` on.
 * It begins at `time` seconds and grows evenly for `duration` seconds. With a `duration` of 0 it is
 * a step, which fades in over the second around the nearest whole second. It then lasts, unless a
 * later change undoes it.
 *
 * The same seed gives the same noise, whatever the wander, the artefacts and the changes.
 *
 * @code
 * fcovcp_eegsim *sim = NULL;
 * fcovcp_eegsim_create(16, 250, 1, &sim);
 * fcovcp_eegsim_add_power(sim, 300, 0, 4, 8, 0, 4, 3); // theta triples at 300 s on 4 channels
 * fcovcp_eegsim_read(sim, frames, samples);
 * fcovcp_eegsim_destroy(sim);
 * @endcode
 */
#ifndef FCOVCP_EEGSIM_H
#define FCOVCP_EEGSIM_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** An endless simulated recording. */
typedef struct fcovcp_eegsim fcovcp_eegsim;

/** @name The recording
 * @{ */
/** Makes a recording with the default wander and artefacts, and no change.
 * @param channels The number of channels, at least 1.
 * @param rate Frames a second: a whole number from 8 to 1,000,000.
 * @param seed The seed of the random numbers.
 * @param[out] sim The new recording, to be freed with fcovcp_eegsim_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_eegsim_create(size_t channels, double rate, uint64_t seed,
                                              fcovcp_eegsim **sim);

/** Frees a recording.
 * @param sim The recording, or NULL. */
FCOVCP_API void fcovcp_eegsim_destroy(fcovcp_eegsim *sim);

/** Writes the next block. The samples do not depend on the lengths of the blocks, and the call
 * allocates nothing. The recording is made up to two seconds ahead, so a setting or a change that
 * is made between blocks takes that long to show.
 * @param sim The recording.
 * @param frames The length of the block.
 * @param[out] samples The caller's array of `frames` interleaved frames.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_TOO_LARGE. */
FCOVCP_API fcovcp_status fcovcp_eegsim_read(fcovcp_eegsim *sim, size_t frames, double *samples);

/** Sets how far the amplitude wanders. Half of the wander's variance is common to all channels.
 * @param sim The recording.
 * @param deviation The standard deviation of the log amplitude, from 0 to 2. The default is 0.15.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_eegsim_set_wander(fcovcp_eegsim *sim, double deviation);

/** Sets how often artefacts come. One never begins during another.
 * @param sim The recording.
 * @param per_minute Artefacts for each clean minute, from 0 to 60. The default is 1.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_eegsim_set_artefacts(fcovcp_eegsim *sim, double per_minute);
/** @} */

/** @name Changes
 * @{ */
/** Multiplies the power. Ratios that apply to the same channel and frequency multiply, and their
 * product is kept between 1e-12 and 1e12.
 * @param sim The recording.
 * @param time,duration When the change begins and how long it takes, in seconds, 0 or more.
 * @param low,high The frequencies, in Hz. They must hold a multiple of 0.5 Hz that is above 0 and
 * below half the rate.
 * @param first,count The first channel, from 0, and how many change; at least 1.
 * @param ratio The power after over the power before, from 1e-12 to 1e12.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_BAND or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_eegsim_add_power(fcovcp_eegsim *sim, double time, double duration,
                                                 double low, double high, size_t first,
                                                 size_t count, double ratio);

/** Couples channels through a common source, and leaves the spectrum of each as it is. Shares add
 * up, and their sum is kept between 0 and 1. With a sum of s, a correlation of r between two of the
 * channels becomes s + (1 - s) r.
 * @param sim The recording.
 * @param time,duration,low,high,first,count As for fcovcp_eegsim_add_power().
 * @param share The share of the power that passes to the common source, from -1 to 1.
 * @return As fcovcp_eegsim_add_power(). */
FCOVCP_API fcovcp_status fcovcp_eegsim_add_coupling(fcovcp_eegsim *sim, double time,
                                                    double duration, double low, double high,
                                                    size_t first, size_t count, double share);

/** Locks the phase to the whole seconds, as a stimulus that comes once a second would, and leaves
 * the spectrum as it is. This changes the shape of the covariance, as the paper's setting 3 does.
 * Shares add up, and their sum is kept between 0 and 1.
 * @param sim The recording.
 * @param time,duration,low,high,first,count As for fcovcp_eegsim_add_power().
 * @param share The share of the sines' power that passes to the cosines, from -1 to 1.
 * @return As fcovcp_eegsim_add_power(). */
FCOVCP_API fcovcp_status fcovcp_eegsim_add_locking(fcovcp_eegsim *sim, double time, double duration,
                                                   double low, double high, size_t first,
                                                   size_t count, double share);
/** @} */

FCOVCP_END_DECLS

#endif
