/* The choice between J coordinates and N. */
#ifndef FCP_LRCOV_ROUTE_H
#define FCP_LRCOV_ROUTE_H

#include "cusum/features.h"

#include <fcovcp/lrcov.h>

/* The most coefficients of a test with more than FCOVCP_MAX_ORDER epochs. Each step of Lanczos'
 * method then keeps 17 MB. */
enum {
    FCP_MAX_LONG_SIZE = 2048
};

/* Fails, saying what to narrow, if no test can take `epochs` of `size` coefficients. */
fcovcp_status fcp_check_width(size_t epochs, size_t size);

/* The same, if neither route can form the whole matrix. */
fcovcp_status fcp_check_order(size_t epochs, size_t size);

/* Whether one of the routes can. */
int fcp_order_fits(const fcp_features *features);

/* Whether a test that does without the whole matrix should keep the N x N inner products. */
int fcp_prefers_gram(const fcp_features *features);

/* `wanted`, with the automatic choice made. */
fcovcp_route fcp_route_choose(const fcp_features *features, fcovcp_route wanted);

/* The rows of an N x N triangle that are worked on at a time. */
enum {
    FCP_TRIANGLE_PANEL = 64
};

/* Column i of the N x N triangle `upper` gives epoch pivots[i] its `rank` coordinates, at least
 * one. They have the same inner products as the features. */
typedef struct {
    double *upper;
    size_t *pivots;
    size_t rank;
} fcp_gram_factor;

/* What `factor` points to comes from `arena`. */
fcovcp_status fcp_factor_inner_products(const fcp_features *features, fcp_arena *arena,
                                        fcp_gram_factor *factor);

/* Gives features with the same inner products as `features`. On the Gram route they are the rows of
 * R, where R R' is the matrix of those inner products: at most N coordinates, from `arena`, and all
 * that follows is the same on both routes. */
fcovcp_status fcp_route_take(const fcp_features *features, fcovcp_route wanted, fcp_arena *arena,
                             fcp_features *routed);

#endif
