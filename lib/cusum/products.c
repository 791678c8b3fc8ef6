#include "cusum/products.h"

#include <math.h>

typedef double lanes __attribute__((vector_size(FCP_WALK_LANES * sizeof(double)),
                                    aligned(sizeof(double)), may_alias));

static void outer(const double *restrict rows, size_t count, size_t size,
                  double *restrict products) {
    for (const double *row = rows; row < rows + count * size; row += size) {
        for (size_t a = 0; a < size; a++) {
            const double scaled = M_SQRT2 * row[a];
            *products++ = row[a] * row[a];
            for (size_t b = a + 1; b < size; b++) {
                *products++ = scaled * row[b];
            }
        }
    }
}

#define UNROLLED _Pragma("GCC unroll 8")

enum {
    MOST_VECTORS = 6
};

/* `vectors` is a constant wherever this is inlined, so the running sums stay in registers. */
static inline __attribute__((always_inline)) void
walk_columns(const double *columns, size_t vectors, size_t width, const double *mean,
             const size_t *order, size_t count, int first, lanes *restrict squares) {
    lanes sums[MOST_VECTORS] = {{0}};
    for (size_t i = 0; i < count; i++) {
        const lanes *row = (const lanes *)(columns + order[i] * width);
        lanes square = first ? (lanes){0} : squares[i];
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            sums[v] += row[v] - ((const lanes *)mean)[v];
            square += sums[v] * sums[v];
        }
        squares[i] = square;
    }
}

static void walk(const double *rows, size_t width, const double *mean, const size_t *order,
                 size_t count, double *work, double *norms) {
    for (size_t done = 0; done < width; done += (size_t)MOST_VECTORS * FCP_WALK_LANES) {
        UNROLLED
        for (size_t vectors = 1; vectors <= MOST_VECTORS; vectors++) {
            if (vectors == fcp_min((width - done) / FCP_WALK_LANES, MOST_VECTORS)) {
                walk_columns(rows + done, vectors, width, mean + done, order, count, done == 0,
                             (lanes *)work);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        const double *part = work + i * FCP_WALK_LANES;
        norms[i] = ((part[0] + part[4]) + (part[2] + part[6])) +
                   ((part[1] + part[5]) + (part[3] + part[7]));
    }
}

const fcp_product_kernels FCP_ISA_NAME(fcp_products) = {outer, walk};
