/* The inner loops over rows of doubles, for each instruction set. */
#ifndef FCP_CORE_VECTOR_H
#define FCP_CORE_VECTOR_H

#include "core/isa.h"

#include <stddef.h>

typedef struct {
    double (*dot)(const double *a, const double *b, size_t count);
    /* y += alpha x */
    void (*add_scaled)(double alpha, const double *x, size_t count, double *y);
    /* y += x, and returns |y|^2 */
    double (*accumulate)(const double *x, size_t count, double *y);
} fcp_vector_kernels;

FCP_ISA_DECLARE(fcp_vector_kernels, fcp_vector);

static inline const fcp_vector_kernels *fcp_vector_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_vector);
}

#endif
