/* Where the points of a curve lie, and what each weighs in an inner product. */
#ifndef FCP_BASIS_GRID_H
#define FCP_BASIS_GRID_H

#include "core/memory.h"

typedef struct {
    size_t points;
    double *times;
    /* They sum to 1. */
    double *weights;
    /* The line with mean 0 and norm 1 (all zero for one point), and that times the weights. */
    double *ramp;
    double *weighted_ramp;
} fcp_grid;

/* The times j / points. The grid's memory belongs to `arena`. */
fcovcp_status fcp_grid_even(fcp_arena *arena, size_t points, fcp_grid *grid);

/* Checks and copies `times` and `weights`; see fcovcp_basis_create_uneven(). */
fcovcp_status fcp_grid_uneven(fcp_arena *arena, size_t points, const double *times,
                              const double *weights, fcp_grid *grid);

/* Linear interpolation: (1 - share) of point `left` and `share` of point `right`. */
typedef struct {
    size_t left;
    size_t right;
    double share;
} fcp_blend;

/* Beyond either end of the grid, a curve keeps its last value. */
fcp_blend fcp_grid_locate(const fcp_grid *grid, double time);

static inline double fcp_blend_value(fcp_blend blend, const double *curve) {
    return (1 - blend.share) * curve[blend.left] + blend.share * curve[blend.right];
}

#endif
