/** @file
 * The data of the paper's simulation study.
 *
 * A curve has eight coefficients, on the cosine and sine of harmonics 1 to 4. Each is a stationary
 * autoregression x_i = phi x_(i-1) + e_i plus independent noise, whose standard deviation for
 * coefficient d = 1..8 is sqrt(sigma) / d. The innovations e have standard deviation 1 or 0.5, and
 * the two swap at the change, where the autoregression starts afresh:
 *
 * | Setting | Before the change |
 * |---|---|
 * | 1 | 1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5 |
 * | 2 | 1, 1, 0.5, 0.5, 1, 1, 0.5, 0.5 |
 * | 3 | 1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5 |
 *
 * A seed has many independent *runs*, and the same run always gives the same data.
 */
#ifndef FCOVCP_SIM_H
#define FCOVCP_SIM_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** The number of coefficients of a simulated curve. */
#define FCOVCP_SIM_COEFFICIENTS 8

/** A model, and the recording that is being read from it. */
typedef struct fcovcp_sim fcovcp_sim;

/** Makes a generator of setting 1, with sigma = 3, phi = 0, no white noise and a fixed seed. */
FCOVCP_API fcovcp_status fcovcp_sim_create(fcovcp_sim **sim);

/** Ends a generator. */
FCOVCP_API void fcovcp_sim_destroy(fcovcp_sim *sim);

/** Chooses setting 1, 2 or 3. */
FCOVCP_API fcovcp_status fcovcp_sim_set_setting(fcovcp_sim *sim, int setting);

/** Sets the paper's noise level, from 0 to 1e100. */
FCOVCP_API fcovcp_status fcovcp_sim_set_sigma(fcovcp_sim *sim, double sigma);

/** Sets the autoregression, in (-1, 1). The paper has 0 and 0.5. */
FCOVCP_API fcovcp_status fcovcp_sim_set_phi(fcovcp_sim *sim, double phi);

/** Adds white noise of standard `deviation`, from 0 to 1e100, to each sample of curves and
 * recordings. The paper has none, which leaves every band above harmonic 4 empty. */
FCOVCP_API fcovcp_status fcovcp_sim_set_white_noise(fcovcp_sim *sim, double deviation);

/** Sets the seed. */
FCOVCP_API fcovcp_status fcovcp_sim_set_seed(fcovcp_sim *sim, uint64_t seed);

/** Writes the `coefficients` ((`before` + `after`) x 8) of `run`. With `after` = 0 nothing
 * changes. */
FCOVCP_API fcovcp_status fcovcp_sim_coefficients(const fcovcp_sim *sim, uint64_t run, size_t before,
                                                 size_t after, double *coefficients);

/** Writes the same run as `curves` ((`before` + `after`) x `points`), sampled at t = j / points.
 * Fewer than 9 points cannot tell the harmonics apart. */
FCOVCP_API fcovcp_status fcovcp_sim_curves(const fcovcp_sim *sim, uint64_t run, size_t before,
                                           size_t after, size_t points, double *curves);

/** Starts an endless recording of the model as it is now, with `points` frames an epoch. Channel c
 * is the curves of run c, end to end. The first `changing` of the `channels` change after `before`
 * epochs, and the others never do. */
FCOVCP_API fcovcp_status fcovcp_sim_start(fcovcp_sim *sim, size_t channels, size_t changing,
                                          size_t before, size_t points);

/** Writes the recording's next `frames` to `samples` (`frames` x channels). Blocks may have any
 * length. */
FCOVCP_API fcovcp_status fcovcp_sim_read(fcovcp_sim *sim, size_t frames, double *samples);

FCOVCP_END_DECLS

#endif
