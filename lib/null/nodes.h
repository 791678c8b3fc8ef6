/* Where the process is drawn.
 *
 * In the time u = log(theta / (1 - theta)), Z = B / sqrt(theta (1 - theta)) is a stationary
 * Ornstein-Uhlenbeck process with correlation exp(-|du| / 2). So is W / sqrt(theta) in the time
 * u = log theta. Each law is therefore that of envelope(u) * (sum rho Z^2 + drift). */
#ifndef FCP_NULL_NODES_H
#define FCP_NULL_NODES_H

#include "null/law.h"

typedef struct {
    /* Z = memory * (Z at the node before) + innovation * (a normal number). */
    float memory;
    float innovation;
    /* The envelope; for the integral, times the node's share of theta. */
    float factor;
    /* The time since the node before, or 0 if no point of the law lies between them. */
    float span;
    /* How far a random walk of unit variance on the law's points falls short of the continuous
     * maximum, and how much of that the nodes show by themselves: all of it if `span` is 0. */
    float shortfall;
    float shown;
} fcp_node;

enum {
    /* Except on the plain grid. The integral's nodes end by |u| = 8.6, which takes fewer than 40 a
     * side. */
    FCP_MAX_INTEGRAL_NODES = 96
};

/* Fails if the settings give too few points or too many, or an infinite maximum. */
fcovcp_status fcp_nodes_check(const fcp_null_settings *settings);

/* Returns the number of nodes, and writes them unless `nodes` is NULL. */
size_t fcp_nodes_lay(const fcp_null_settings *settings, fcp_node *nodes);

/* theta (1 - theta), or theta for a motion, at the time -distance. */
double fcp_variance_at(const fcp_null_settings *settings, double distance);

/* The distance at which the variance has fallen to exp(log_share) of its peak, or that of the last
 * untrimmed point if it is nearer. */
double fcp_reach(const fcp_null_settings *settings, double log_share);

enum {
    FCP_SIMPSON_STEPS = 32
};

/* Simpson's weight of point 0..FCP_SIMPSON_STEPS on an interval of length 1. */
static inline double fcp_simpson_weight(int point) {
    int share = point == 0 || point == FCP_SIMPSON_STEPS ? 1 : 2 + 2 * (point % 2);
    return share / (3.0 * (double)FCP_SIMPSON_STEPS);
}

#endif
