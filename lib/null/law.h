/* The law of sup sum_d rho_d B_d(theta)^2 (theorem 1), as the detector and the monitor use it: many
 * laws from one set of draws. */
#ifndef FCP_NULL_LAW_H
#define FCP_NULL_LAW_H

#include "core/parallel.h"

#include <fcovcp/null.h>

/* What the laws of one simulation share. */
typedef struct {
    fcovcp_law law;
    size_t points;
    fcovcp_statistic statistic;
    double gamma;
    double trim;
    /* Brownian motions on [0, 1] in place of bridges, for the unweighted maximum alone. The
     * variance theta (1 - theta) is then theta. */
    int motion;
    size_t replicates;
    uint64_t seed;
    size_t threads;
} fcp_null_settings;

/* The process sum_d weights[d] B_d(theta)^2 + drift * theta (1 - theta). */
typedef struct {
    /* Positive and descending. */
    const double *weights;
    size_t count;
    /* Not negative. */
    double drift;
    /* Sums of dependent terms are smoother than a random walk, so their maximum falls further short
     * of the continuous one. FCOVCP_LAW_POINTS multiplies its allowance by this; 1 for independent
     * terms. */
    double smoothness;
} fcp_spectrum;

/* The draws of one spectrum, with what its tail needs. */
typedef struct fcp_law fcp_law;

/* Draws laws[i] for spectra[i]. A law is the same whichever others are drawn with it. It holds four
 * bytes a replicate, so callers with many spectra pass some dozens at a time. */
fcovcp_status fcp_law_simulate(const fcp_null_settings *settings, const fcp_spectrum *spectra,
                               size_t count, const fcp_progress *progress, fcp_law **laws);
void fcp_law_destroy(fcp_law *law);

/* As fcovcp_null_quantile() and fcovcp_null_p_value(), far tails included; `error` may be NULL. */
double fcp_law_quantile(const fcp_law *law, double level, double *error);
double fcp_law_p_value(const fcp_law *law, double statistic, double *error);

/* The saddlepoint formula alone, with no draws: microseconds, monotone in `statistic`, in (0, 1],
 * and meant for values below about 0.05. */
double fcp_law_tail(const fcp_null_settings *settings, const fcp_spectrum *spectrum,
                    double statistic);

#endif
