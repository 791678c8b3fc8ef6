/* Which side of a change each epoch of a stretch looks like. */
#ifndef FCP_LOCATE_LIKELIHOOD_H
#define FCP_LOCATE_LIKELIHOOD_H

#include "cusum/features.h"

/* A short stretch cannot support a whole covariance on each side. Its leading principal components
 * get one, and the others only a common scale. */
typedef struct {
    fcp_features white;
    /* Each epoch's squared norm in the `rest_size` other components. */
    const double *rest;
    size_t rest_size;
} fcp_likelihood;

fcovcp_status fcp_likelihood_make(const fcp_features *stretch, fcp_arena *arena,
                                  fcp_likelihood *likelihood);

/* ratios[i] is the log-likelihood of epoch i under the law of the first `change` epochs, less that
 * under the law of the others. */
fcovcp_status fcp_likelihood_ratios(const fcp_likelihood *likelihood, size_t change,
                                    double *ratios);

#endif
