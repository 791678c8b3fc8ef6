/* What a curve with missing points is fitted with: a basis together with a straight line. */
#ifndef FCP_BASIS_MODEL_H
#define FCP_BASIS_MODEL_H

#include "core/memory.h"

#include <fcovcp/basis.h>

enum {
    /* The constant and the ramp. */
    FCP_TRENDS = 2
};

/* Orthonormal functions: those of the basis, then what each trend adds to those before it. */
typedef struct {
    const fcovcp_basis *basis;
    size_t size;
    /* Added function i is (trend[i] - overlap[i] . the functions before it) / norm[i]. */
    const double *trend[FCP_TRENDS];
    double *overlap[FCP_TRENDS];
    double norm[FCP_TRENDS];
    /* The inner products of the functions with the known curve. */
    double *products;
} fcp_model;

/* `known` is zero where the curve is missing. The model's memory belongs to `arena`. */
fcovcp_status fcp_model_build(fcp_arena *arena, const fcovcp_basis *basis, const double *known,
                              fcp_model *model);

/* Writes each function at one `point` of the grid. */
void fcp_model_column(const fcp_model *model, size_t point, double *values);

/* Removes what the ramp added, and returns whether it had added anything. */
int fcp_model_drop_ramp(fcp_model *model);

#endif
