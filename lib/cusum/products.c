#include "cusum/products.h"

#include <math.h>
#include <string.h>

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

/* A few columns at a time, so that the running sum stays in a register. */
static void walk(const double *rows, size_t width, const size_t *order, size_t count, double *work,
                 double *norms) {
    lanes *squares = (lanes *)work;
    memset(work, 0, count * sizeof *squares);
    for (const double *column = rows; column < rows + width; column += FCP_WALK_LANES) {
        lanes mean = {0};
        for (size_t i = 0; i < count; i++) {
            mean += *(const lanes *)(column + order[i] * width);
        }
        mean /= (double)count;
        lanes sum = {0};
        for (size_t i = 0; i < count; i++) {
            sum += *(const lanes *)(column + order[i] * width) - mean;
            squares[i] += sum * sum;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const double *part = work + i * FCP_WALK_LANES;
        norms[i] = ((part[0] + part[4]) + (part[2] + part[6])) +
                   ((part[1] + part[5]) + (part[3] + part[7]));
    }
}

const fcp_product_kernels FCP_ISA_NAME(fcp_products) = {outer, walk};
