/** @file
 * Stage 5: the statistic's law when nothing changes.
 *
 * With B_d independent Brownian bridges, it is the law of the maximum, or the integral, of
 *
 *     sum_d rho_d B_d(theta)^2 / (theta (1 - theta))^gamma,   trim <= theta <= 1 - trim.
 *
 * The draws depend on the seed and the settings alone, not on the number of threads.
 */
#ifndef FCOVCP_NULL_H
#define FCOVCP_NULL_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Where theta runs. */
typedef enum fcovcp_law {
    FCOVCP_LAW_CONTINUOUS = 0, /**< Over the whole interval: the limit for many epochs. */
    FCOVCP_LAW_POINTS = 1, /**< Over k / points, at a cost that does not grow with the points. */
    FCOVCP_LAW_GRID = 2,   /**< Over k / points, each one drawn: the paper's plain method. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_LAW_MAX_ENUM = 0x7FFFFFFF
} fcovcp_law;

/** A simulated law and its settings. */
typedef struct fcovcp_null fcovcp_null;

/** Makes a simulator of the continuous, unweighted maximum: 10,000 replicates on one thread, with a
 * fixed seed. */
FCOVCP_API fcovcp_status fcovcp_null_create(fcovcp_null **null);

/** Ends a simulator. */
FCOVCP_API void fcovcp_null_destroy(fcovcp_null *null);

/** Chooses the law; the continuous one ignores `points`, and the others need at least 2. The plain
 * grid takes at most 10,000,000. */
FCOVCP_API fcovcp_status fcovcp_null_set_law(fcovcp_null *null, fcovcp_law law, size_t points);

/** Chooses the maximum or the integral. */
FCOVCP_API fcovcp_status fcovcp_null_set_statistic(fcovcp_null *null, fcovcp_statistic statistic);

/** Sets gamma, in [0, 1]. The continuous maximum with gamma = 1 is infinite unless trimmed, and
 * any other stops 1e-300 from each end. */
FCOVCP_API fcovcp_status fcovcp_null_set_weight(fcovcp_null *null, double gamma);

/** Sets the trimming, in [0, 0.5). */
FCOVCP_API fcovcp_status fcovcp_null_set_trim(fcovcp_null *null, double trim);

/** Sets the number of draws, from 1 to 100,000,000. */
FCOVCP_API fcovcp_status fcovcp_null_set_replicates(fcovcp_null *null, size_t replicates);

/** Sets the seed. */
FCOVCP_API fcovcp_status fcovcp_null_set_seed(fcovcp_null *null, uint64_t seed);

/** Sets the number of threads, at most 1024; 0 means one for each core. */
FCOVCP_API fcovcp_status fcovcp_null_set_threads(fcovcp_null *null, size_t threads);

/** Sets the progress callback; NULL removes it. */
FCOVCP_API fcovcp_status fcovcp_null_set_progress(fcovcp_null *null, fcovcp_progress_fn progress,
                                                  void *context);

/** Draws the law for `count` `eigenvalues` rho, in any order. Negative ones count as zero, and one
 * at least must be positive. Setters take effect at the next call of this. */
FCOVCP_API fcovcp_status fcovcp_null_compute(fcovcp_null *null, const double *eigenvalues,
                                             size_t count);

/** The `quantile` at `level`, in (0, 1), and its Monte Carlo standard `error` (may be NULL). */
FCOVCP_API fcovcp_status fcovcp_null_quantile(const fcovcp_null *null, double level,
                                              double *quantile, double *error);

/** The chance of `statistic` or more, and its standard `error` (may be NULL). It is
 * (1 + exceedances) / (1 + replicates). Below 100 exceedances (or 2% of the replicates) a
 * saddlepoint formula continues the tail and the relative error is held as it is there, except on
 * the plain grid. It is never 0. */
FCOVCP_API fcovcp_status fcovcp_null_p_value(const fcovcp_null *null, double statistic,
                                             double *p_value, double *error);

FCOVCP_END_DECLS

#endif
