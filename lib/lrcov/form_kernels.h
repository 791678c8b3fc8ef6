/* The two passes of Sigma v over the coefficients, in single precision, for each instruction set.
 *
 * A block holds FCP_FORM_EPOCHS rows of fcp_form_width() floats, with zeros for the coefficients
 * and epochs that it lacks. */
#ifndef FCP_LRCOV_FORM_KERNELS_H
#define FCP_LRCOV_FORM_KERNELS_H

#include "core/isa.h"

#include <stddef.h>

enum {
    FCP_FORM_EPOCHS = 144,
    /* Two of the widest vectors. */
    FCP_FORM_PANEL = 32
};

/* Whole panels, and half a panel more: rows a power of two apart would share a few lines of the
 * cache, and a tile may reach five rows of a matrix past its size. */
static inline size_t fcp_form_width(size_t size) {
    return (size + FCP_FORM_PANEL - 1) / FCP_FORM_PANEL * FCP_FORM_PANEL + FCP_FORM_PANEL / 2;
}

/* Blocks and matrices of floats are aligned to a cache line. The matrices are squares of side
 * fcp_form_width(size). */
typedef struct {
    /* Fills a block with `count` rows times `scale`, each also times weights[i] unless that is
     * NULL. The block's padding is left as it is. */
    void (*narrow)(const double *rows, size_t count, size_t size, double scale,
                   const double *weights, float *block);
    /* forms[i] = x_i' U x_i for each row of the block and an upper triangular U. */
    void (*forms)(const float *block, size_t size, const float *upper, double *forms);
    /* Adds the sum of weighted_i x_i' to the upper triangle of `sum`, and spoils the rest. */
    void (*add_products)(const float *block, const float *weighted, size_t size, float *sum);
} fcp_form_kernels;

FCP_ISA_DECLARE(fcp_form_kernels, fcp_form_kernel);

#endif
