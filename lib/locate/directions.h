/* An epoch as a power and a direction: xi xi' = |w|^2 u u', where w is xi after whitening and u is
 * w at unit length. A gain moves the power alone, and a loud epoch weighs no more than another. */
#ifndef FCP_LOCATE_DIRECTIONS_H
#define FCP_LOCATE_DIRECTIONS_H

#include "cusum/features.h"

typedef struct {
    fcp_features rows;
    /* w = factor^-1 (scales * xi). The lower triangular factor is NULL where it is the identity. */
    const double *scales;
    const double *factor;
    /* The correlation of products of coefficients from one epoch to the next, from 0 to below 1. */
    double memory;
} fcp_directions;

/* Fits the whitening to the centred `rows`, which must outlast it. Without `decorrelate` it only
 * evens out the variances, which is far cheaper. */
fcovcp_status fcp_directions_fit(const fcp_features *rows, int decorrelate, fcp_arena *arena,
                                 fcp_directions *directions);

/* Turns `count` rows, in place, into their directions, and writes each one's |w|^2 to `powers`. */
void fcp_directions_apply(const fcp_directions *directions, double *rows, size_t count,
                          double *powers);

/* Scales `count` rows to unit length, and writes their squared norms. A row of zeros stays so. */
void fcp_unit_rows(double *rows, size_t count, size_t size, double *squares);

/* The `most` leading principal components of centred `rows`, from `arena`; or the rows themselves
 * if they have no more. */
fcovcp_status fcp_leading_components(const fcp_features *rows, size_t most, fcp_arena *arena,
                                     fcp_features *leading);

#endif
