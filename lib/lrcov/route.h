/* The choice between J coordinates and N. */
#ifndef FCP_LRCOV_ROUTE_H
#define FCP_LRCOV_ROUTE_H

#include "cusum/features.h"

#include <fcovcp/lrcov.h>

/* Fails, saying what to narrow, if neither route can take `epochs` of `size` coefficients. */
fcovcp_status fcp_check_width(size_t epochs, size_t size);

/* `wanted`, with the automatic choice made. */
fcovcp_route fcp_route_choose(const fcp_features *features, fcovcp_route wanted);

/* Gives features with the same inner products as `features`. On the Gram route they are the rows of
 * R, where R R' is the matrix of those inner products: at most N coordinates, from `arena`, and all
 * that follows is the same on both routes. */
fcovcp_status fcp_route_take(const fcp_features *features, fcovcp_route wanted, fcp_arena *arena,
                             fcp_features *routed);

#endif
