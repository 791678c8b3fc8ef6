/* Outer products as vectors, with <x(a), x(b)> = (a . b)^2. The coordinates are those of the
 * symmetric basis Phi_j of section 3.3, scaled to length 1, so that its matrix G is the identity.
 */
#ifndef FCP_CUSUM_PRODUCTS_H
#define FCP_CUSUM_PRODUCTS_H

#include "core/isa.h"
#include "core/memory.h"

/* J = size (size + 1) / 2, or a number too large to allocate. */
static inline size_t fcp_product_size(size_t size) {
    return size == SIZE_MAX ? size : fcp_times(size, size + 1) / 2;
}

typedef struct {
    /* For each of `count` rows, the upper triangle of row row', with the entries off the diagonal
     * times sqrt(2). */
    void (*outer)(const double *rows, size_t count, size_t size, double *products);
    /* The squared norms of the partial sums of rows[order[i]] - mean. `width` is a
     * multiple of FCP_WALK_LANES, and `work` holds count * FCP_WALK_LANES numbers. */
    void (*walk)(const double *rows, size_t width, const double *mean, const size_t *order,
                 size_t count, double *work, double *norms);
    /* Adds each of `count` rows less `mean` to `sum`, and writes the squared norm after each. */
    void (*walk_rows)(const double *rows, size_t count, size_t size, const double *mean,
                      double *sum, double *norms);
    /* The same for the outer products of at most FCP_WALK_EPOCHS rows. The rows, and the square
     * matrices `mean` and `sum`, are padded with zeros to fcp_whole_lanes(size). */
    void (*walk_products)(const double *rows, size_t count, size_t size, const double *mean,
                          double *sum, double *norms);
    /* out[i * width + j] = rows[i] . columns[][j], for i < count and j < width. `columns` holds the
     * coefficients in strips of FCP_STRIP epochs, each strip a `size` x FCP_STRIP matrix. `count`
     * is a multiple of FCP_MIRROR_ROWS, and `width` of FCP_STRIP. */
    void (*inner)(const double *rows, size_t count, size_t size, const double *columns,
                  size_t width, double *out);
    /* Squares each value and adds it to its entry of `sums`. Returns the sum of the squares. */
    double (*square)(double *values, size_t count, double *sums);
    /* Multiplies FCP_MIRROR_ROWS rows of a symmetric matrix, from row `first` and left of column
     * `first`, by `vector`, and sets their entries of `image`. Their mirror image is multiplied
     * too, and added to the entries before. `first` is a multiple of FCP_MIRROR_ROWS. */
    void (*mirror)(const double *rows, size_t stride, size_t first, const double *vector,
                   double *image);
} fcp_product_kernels;

enum {
    FCP_WALK_LANES = 8,
    FCP_WALK_EPOCHS = 64,
    FCP_MIRROR_ROWS = 4,
    FCP_STRIP = 16
};

static inline size_t fcp_whole_lanes(size_t size) {
    return (size + FCP_WALK_LANES - 1) / FCP_WALK_LANES * FCP_WALK_LANES;
}

FCP_ISA_DECLARE(fcp_product_kernels, fcp_products);

static inline const fcp_product_kernels *fcp_products_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_products);
}

#endif
