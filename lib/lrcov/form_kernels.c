#include "lrcov/form_kernels.h"

#include "core/floats.h"
#include "core/memory.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

/* A tile of 6 rows by 2 vectors fills twelve of sixteen registers. */
enum {
    TILE_ROWS = 6,
    TILE_COLUMNS = 2 * FCP_LANES
};

/* Beside numbers near 1, less than this adds nothing but slow subnormal products. */
static const float NEGLIGIBLE = 1e-12F;

static void narrow(const double *restrict rows, size_t count, size_t size, double scale,
                   const double *weights, float *restrict block) {
    const size_t width = fcp_form_width(size);
    for (size_t i = 0; i < count; i++) {
        const double factor = weights ? scale * weights[i] : scale;
        for (size_t a = 0; a < size; a++) {
            const float value = (float)(factor * rows[i * size + a]);
            block[i * width + a] = fabsf(value) > NEGLIGIBLE ? value : 0;
        }
    }
    memset(block + count * width, 0, (FCP_FORM_EPOCHS - count) * width * sizeof *block);
}

/* tile[r] = the sum over k < depth of left[r * row_step + k * step] times row k of `right`. */
static inline __attribute__((always_inline)) void multiply_tile(const float *left, size_t row_step,
                                                                size_t step, const float *right,
                                                                size_t width, size_t depth,
                                                                floats tile[TILE_ROWS][2]) {
    UNROLLED
    for (size_t r = 0; r < TILE_ROWS; r++) {
        tile[r][0] = tile[r][1] = splat(0);
    }
    for (size_t k = 0; k < depth; k++, left += step, right += width) {
        const floats first = ((const floats *)right)[0];
        const floats second = ((const floats *)right)[1];
        UNROLLED
        for (size_t r = 0; r < TILE_ROWS; r++) {
            const floats factor = splat(left[r * row_step]);
            tile[r][0] = multiply_add(factor, first, tile[r][0]);
            tile[r][1] = multiply_add(factor, second, tile[r][1]);
        }
    }
}

static void forms(const float *block, size_t size, const float *upper, double *results) {
    const size_t width = fcp_form_width(size);
    floats parts[FCP_FORM_EPOCHS] = {{0}};
    for (size_t b = 0; b < size; b += TILE_COLUMNS) {
        for (size_t i = 0; i < FCP_FORM_EPOCHS; i += TILE_ROWS) {
            floats tile[TILE_ROWS][2];
            multiply_tile(block + i * width, width, 1, upper + b, width,
                          fcp_min(b + TILE_COLUMNS, size), tile);
            UNROLLED
            for (size_t r = 0; r < TILE_ROWS; r++) {
                const floats *row = (const floats *)(block + (i + r) * width + b);
                parts[i + r] = multiply_add(tile[r][0], row[0],
                                            multiply_add(tile[r][1], row[1], parts[i + r]));
            }
        }
    }
    for (size_t i = 0; i < FCP_FORM_EPOCHS; i++) {
        float sum = 0;
        UNROLLED
        for (size_t lane = 0; lane < FCP_LANES; lane++) {
            sum += parts[i][lane];
        }
        results[i] = sum;
    }
}

static void add_products(const float *block, const float *weighted, size_t size, float *sum) {
    const size_t width = fcp_form_width(size);
    for (size_t b = 0; b < size; b += TILE_COLUMNS) {
        for (size_t a = 0; a < fcp_min(b + TILE_COLUMNS, size); a += TILE_ROWS) {
            floats tile[TILE_ROWS][2];
            multiply_tile(weighted + a, 1, width, block + b, width, FCP_FORM_EPOCHS, tile);
            UNROLLED
            for (size_t r = 0; r < TILE_ROWS; r++) {
                floats *row = (floats *)(sum + (a + r) * width + b);
                row[0] += tile[r][0];
                row[1] += tile[r][1];
            }
        }
    }
}

const fcp_form_kernels FCP_ISA_NAME(fcp_form_kernel) = {narrow, forms, add_products};
