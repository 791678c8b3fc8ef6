/* The vectors x_i whose mean is tested for a change. For the covariance they are outer products,
 * the paper's X_i(t, s) (section 2), which are never all stored. */
#ifndef FCP_CUSUM_FEATURES_H
#define FCP_CUSUM_FEATURES_H

#include "core/memory.h"

typedef struct {
    const double *rows;
    size_t epochs;
    size_t size;
    /* x_i is the outer product of row i, or else that row itself. */
    int products;
} fcp_features;

size_t fcp_features_dimension(const fcp_features *features);

/* Writes x_first .. x_{first + count - 1}, one a row. */
void fcp_features_get(const fcp_features *features, size_t first, size_t count, double *out);

/* From an outer product, or a sum of them, to its symmetric matrix, with rows `stride` apart. */
void fcp_product_unpack(const double *packed, size_t size, size_t stride, double *matrix);

/* The mean of `count` of them. */
fcovcp_status fcp_features_mean(const fcp_features *features, size_t first, size_t count,
                                double *mean);

/* scores[i] = <direction, x_i>. */
fcovcp_status fcp_features_project(const fcp_features *features, const double *direction,
                                   double *scores);

/* sum = the sum of weights[i] x_i, for outer products. */
fcovcp_status fcp_features_combine(const fcp_features *features, const double *weights,
                                   double *sum);

/* Checks a caller's coefficients, and gives their outer products after fcp_rows_normalise(). */
fcovcp_status fcp_features_from_caller(const double *coefficients, size_t epochs, size_t size,
                                       fcp_arena *arena, fcp_features *features, int *exponent);

/* Multiplies `values`, which are fourth powers of normalised coefficients, back into the caller's
 * units. It fails if a double cannot hold them. */
fcovcp_status fcp_restore_units(double *values, size_t count, int exponent);

#endif
