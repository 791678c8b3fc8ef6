/* z_i: the features less the mean of their own side of the change. */
#ifndef FCP_LRCOV_RESIDUALS_H
#define FCP_LRCOV_RESIDUALS_H

#include "cusum/features.h"

typedef struct {
    fcp_features features;
    size_t dimension;
    /* 0 when all epochs are centred together, by `after`. */
    size_t change;
    const double *before;
    const double *after;
} fcp_residuals;

/* The means come from `arena`. */
fcovcp_status fcp_residuals_make(const fcp_features *features, size_t change, fcp_arena *arena,
                                 fcp_residuals *residuals);

/* Writes z_first .. z_{first + count - 1}, with zeros for those past the last epoch. */
void fcp_residuals_get(const fcp_residuals *residuals, size_t first, size_t count, double *out);

/* |before - after|^2, or 0 without a change. */
double fcp_residuals_jump(const fcp_residuals *residuals);

/* How many epochs to take at a time in a matrix product that also needs `reach` neighbours. */
size_t fcp_residuals_block(const fcp_residuals *residuals, size_t reach);

#endif
