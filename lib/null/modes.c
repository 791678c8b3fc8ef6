#include "null/modes.h"

#include "null/nodes.h"

#include <math.h>

enum {
    BISECTIONS = 30
};

/* The number of eigenvalues above `value`. The process is Markov, so a Kalman recursion gives the
 * pivots of I - covariance / value, and the negative ones count them. */
static size_t count_above(const fcp_node *nodes, size_t count, double value) {
    size_t above = 0;
    double variance = 0;
    for (size_t j = 0; j < count; j++) {
        double memory = nodes[j].memory;
        variance = memory * memory * variance + (double)nodes[j].innovation * nodes[j].innovation;
        double pivot = value - nodes[j].factor * variance;
        above += pivot <= 0;
        variance *= value / (pivot == 0 ? -1e-30 * value : pivot);
    }
    return above;
}

static double eigenvalue(const fcp_node *nodes, size_t count, size_t rank, double high) {
    double low = 0;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(count_above(nodes, count, middle) > rank ? &low : &high) = middle;
    }
    return high;
}

size_t fcp_integral_modes(const fcp_null_settings *settings, fcp_chi_term modes[FCP_MAX_MODES],
                          double *mean) {
    fcp_node nodes[FCP_MAX_INTEGRAL_NODES];
    size_t count = fcp_nodes_lay(settings, nodes);
    double trace = 0;
    double squares = 0;
    double earlier = 0;
    for (size_t j = 0; j < count; j++) {
        double mass = nodes[j].factor;
        earlier *= (double)nodes[j].memory * nodes[j].memory;
        trace += mass;
        squares += mass * (mass + 2 * earlier);
        earlier += mass;
    }
    *mean = trace;
    size_t found = 0;
    for (double bound = trace; found + 1 < FCP_MAX_MODES && found < count; found++) {
        bound = eigenvalue(nodes, count, found, bound);
        modes[found] = (fcp_chi_term){bound, 1};
        trace -= bound;
        squares -= bound * bound;
    }
    if (found < count && trace > 0 && squares > 0) {
        double weight = fmin(squares / trace, modes[found - 1].weight);
        modes[found++] = (fcp_chi_term){weight, squares / (weight * weight)};
    }
    return found;
}
