/* Matrix products that add the terms of each sum in order. Unlike with BLAS, an entry therefore
 * depends neither on the shape of the product nor on its place in it. */
#ifndef FCP_BASIS_PANELS_H
#define FCP_BASIS_PANELS_H

#include "core/isa.h"

#include <stddef.h>

enum {
    /* The functions in a panel, and the doubles in a cache line. */
    FCP_PANEL = 8
};

static inline size_t fcp_padded(size_t count) {
    return (count + FCP_PANEL - 1) / FCP_PANEL * FCP_PANEL;
}

/* The distance between rows: an odd number of cache lines, so that they fall in different sets. */
static inline size_t fcp_pitch(size_t length) {
    return fcp_padded(length) | FCP_PANEL;
}

/* Functions of `length` points are kept in panels, point by point; the last is filled with zeros.
 */
static inline size_t fcp_panel_index(size_t length, size_t function, size_t point) {
    return (function / FCP_PANEL * length + point) * FCP_PANEL + function % FCP_PANEL;
}

/* Multiplies `count` functions in `left` with the `size` in `panels`, and writes `count` rows of
 * fcp_padded(size) `products`. */
typedef void (*fcp_panel_product)(const double *left, size_t count, size_t length,
                                  const double *panels, size_t size, double *products);

typedef struct {
    /* Multiply-adds in the unit of fcp_fft_cost(). */
    double speed;
    /* `left` is rows, fcp_pitch(length) apart. */
    fcp_panel_product from_rows;
    /* `left` is panels too. */
    fcp_panel_product from_panels;
} fcp_panel_kernels;

FCP_ISA_DECLARE(fcp_panel_kernels, fcp_panel_loops);

static inline const fcp_panel_kernels *fcp_panel_kernels_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_panel_loops);
}

#endif
