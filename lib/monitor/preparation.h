/* The steps from an epoch's coefficients to the vector whose outer product is watched. They are
 * fitted once, to the training epochs. */
#ifndef FCP_MONITOR_PREPARATION_H
#define FCP_MONITOR_PREPARATION_H

#include "cusum/features.h"
#include "options/options.h"
#include "prepare/transform.h"

/* Scaling, the cap if it has a median, the maps, and centring, in that order. */
typedef struct {
    size_t size;
    size_t prepared_size;
    int exponent;
    fcp_cap cap;
    fcp_map maps[2];
    size_t map_count;
    double *mean;
} fcp_preparation;

/* Fits the steps to `rows`, which come from samples as large as `magnitude`. In place of the rows
 * it leaves the `reference`: prepared epochs that later ones resemble if nothing changes. */
fcovcp_status fcp_preparation_fit(const fcovcp_options *options, double *rows, size_t count,
                                  size_t size, double magnitude, fcp_arena *arena,
                                  fcp_preparation *preparation, fcp_features *reference);

/* Prepares one epoch into `row`. That and `work` each hold `size` numbers. */
void fcp_preparation_apply(const fcp_preparation *preparation, const double *coefficients,
                           double *work, double *row);

#endif
