/* Epochs that are far louder or quieter than the rest, judged by the `squares` of their norms. */
#ifndef FCP_PREPARE_OUTLIERS_H
#define FCP_PREPARE_OUTLIERS_H

#include "prepare/transform.h"

/* A few epochs that outweigh all the others in the statistic. */
typedef struct {
    size_t count;
    const size_t *epochs;
    /* Their part of the statistic's weight, from 0 to 1. */
    double share;
} fcp_dominance;

/* Looks among `count` epochs, which have the given `numbers`. The list comes from `arena`. */
fcovcp_status fcp_find_dominance(const double *squares, const size_t *numbers, size_t count,
                                 fcp_arena *arena, fcp_dominance *dominance);

int fcp_is_outlier(const fcp_fences *fences, double square);

/* Of `total` outliers, `count` lie in the epochs `first` to `last`, which is more than chance
 * explains. The count is 0 if there is no such stretch. */
typedef struct {
    size_t count;
    size_t total;
    size_t first;
    size_t last;
} fcp_cluster;

fcp_cluster fcp_find_cluster(const fcp_fences *fences, const double *squares, const size_t *numbers,
                             size_t count);

#endif
