/** @file
 * The data of the paper's simulation study (its section 4.1). eegsim.h simulates a realistic
 * recording instead.
 *
 * A curve has eight coefficients, on the cosine and sine of harmonics 1 to 4. Each is a stationary
 * autoregression x_i = phi x_(i-1) + e_i plus independent noise, whose standard deviation for
 * coefficient d = 1..8 is sqrt(sigma) / d. (The paper prints sigma / d, but its tables come out
 * only with the square root.) The innovations e have standard deviation 1 or 0.5, and the two swap
 * at the change, where the autoregression starts afresh:
 *
 * | Setting | Before the change | What changes |
 * |---|---|---|
 * | 1 | 1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5 | Power moves from harmonics 1 and 2 to 3 and 4 |
 * | 2 | 1, 1, 0.5, 0.5, 1, 1, 0.5, 0.5 | Power moves from harmonics 1 and 3 to 2 and 4 |
 * | 3 | 1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5 | The phase, and not the spectrum |
 *
 * A seed has many independent *runs*, numbered from 0, and the same run always gives the same data.
 * Every call that takes a generator returns ::FCOVCP_ERROR_ARGUMENT for a NULL pointer or a value
 * out of range.
 */
#ifndef FCOVCP_SIM_H
#define FCOVCP_SIM_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** The number of coefficients of a simulated curve. */
#define FCOVCP_SIM_COEFFICIENTS 8

/** A generator of the paper's data: the model's settings, and the place that fcovcp_sim_read() has
 * reached. */
typedef struct fcovcp_sim fcovcp_sim;

/** @name The model
 * @{ */
/** Makes a generator with the default of each setting below.
 * @param[out] sim The caller frees it with fcovcp_sim_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_sim_create(fcovcp_sim **sim);

/** Frees a generator.
 * @param sim The generator, or NULL. */
FCOVCP_API void fcovcp_sim_destroy(fcovcp_sim *sim);

/** Chooses what changes.
 * @param sim The generator.
 * @param setting 1, 2 or 3, as in the table above. The default is 1.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_sim_set_setting(fcovcp_sim *sim, int setting);

/** Sets the level of the noise in the coefficients.
 * @param sim The generator.
 * @param sigma From 0 to 1e100. The paper has 3, 4, 5 and 6; the default is 3.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_sim_set_sigma(fcovcp_sim *sim, double sigma);

/** Sets how much of each curve carries over to the next.
 * @param sim The generator.
 * @param phi Above -1 and below 1. The paper has 0 (the default) for independent curves, and 0.5
 * for its FAR(1) process.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_sim_set_phi(fcovcp_sim *sim, double phi);

/** Adds white noise to each sample of curves and recordings. The paper has none, which leaves every
 * band above harmonic 4 empty.
 * @param sim The generator.
 * @param deviation The noise's standard deviation, from 0 (the default) to 1e100.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_sim_set_white_noise(fcovcp_sim *sim, double deviation);

/** Sets the seed of the random numbers.
 * @param sim The generator.
 * @param seed Any value. The default is 1.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_sim_set_seed(fcovcp_sim *sim, uint64_t seed);
/** @} */

/** @name One run
 * @{ */
/** Writes the coefficients of one run.
 * @param sim The generator.
 * @param run The number of the run.
 * @param before,after The number of curves on each side of the change. With `after` = 0 nothing
 * changes.
 * @param[out] coefficients The caller's array of `before` + `after` rows of 8.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_TOO_LARGE. */
FCOVCP_API fcovcp_status fcovcp_sim_coefficients(const fcovcp_sim *sim, uint64_t run, size_t before,
                                                 size_t after, double *coefficients);

/** Writes the same run as curves, sampled at t = j / `points`.
 * @param sim The generator.
 * @param run The number of the run.
 * @param before,after The number of curves on each side of the change.
 * @param points Samples in a curve, at least 1. Fewer than 9 cannot tell the harmonics apart.
 * @param[out] curves The caller's array of `before` + `after` rows of `points`.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or
 * ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_sim_curves(const fcovcp_sim *sim, uint64_t run, size_t before,
                                           size_t after, size_t points, double *curves);
/** @} */

/** @name Many runs as a recording
 * @{ */
/** Starts an endless recording, in which channel c is the curves of run c, end to end. Later
 * changes to the model do not affect it. It replaces any recording that was started before.
 * @param sim The generator.
 * @param channels The number of channels, at least 1.
 * @param changing How many of them change, from the first on. The others never do.
 * @param before The number of curves before the change.
 * @param points Frames in a curve, at least 1: the sampling rate, if a curve lasts a second.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_sim_start(fcovcp_sim *sim, size_t channels, size_t changing,
                                          size_t before, size_t points);

/** Writes the next block of the recording. The samples do not depend on the lengths of the blocks.
 * @param sim The generator.
 * @param frames The length of the block.
 * @param[out] samples The caller's array of `frames` interleaved frames.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_STATE before fcovcp_sim_start(); ::FCOVCP_ERROR_ARGUMENT or
 * ::FCOVCP_ERROR_TOO_LARGE. */
FCOVCP_API fcovcp_status fcovcp_sim_read(fcovcp_sim *sim, size_t frames, double *samples);
/** @} */

FCOVCP_END_DECLS

#endif
