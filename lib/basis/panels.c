#include "basis/panels.h"

#include "basis/lanes.h"

enum {
    /* The sums that run side by side, to hide their latency. */
    SUMS = 8,
    /* The most panels in a tile. */
    WIDEST = 4,
    /* Measured; the portable loop has no fused multiply-add. */
    SPEED = LANES * 3 / 4
};

/* Point j of function i is at i * function_step + j * point_step. */
typedef struct {
    const double *start;
    size_t function_step;
    size_t point_step;
} operand;

/* One vector of each of `width` panels against `height` functions; the sums stay in registers. */
ALWAYS_INLINE void multiply_tile(size_t height, size_t width, operand left, size_t length,
                                 const double *panels, size_t columns, double *products) {
    lanes sums[SUMS] = {{0}};
    for (size_t j = 0; j < length; j++) {
#pragma GCC unroll 8
        for (size_t k = 0; k < height * width; k++) {
            const double factor = left.start[k / width * left.function_step + j * left.point_step];
            sums[k] = lanes_add_product(sums[k], factor,
                                        lanes_load(panels + (k % width * length + j) * FCP_PANEL));
        }
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < height * width; k++) {
        lanes_store(sums[k], products + k / width * columns + k % width * FCP_PANEL);
    }
}

ALWAYS_INLINE void multiply_strip(size_t height, operand left, size_t length, const double *panels,
                                  size_t size, double *products) {
    const size_t columns = fcp_padded(size);
    const size_t width = height == 1 ? WIDEST : SUMS / height;
    size_t first = 0;
    for (; first + width * FCP_PANEL <= size; first += width * FCP_PANEL) {
        for (size_t lane = 0; lane < FCP_PANEL; lane += LANES) {
            multiply_tile(height, width, left, length, panels + first * length + lane, columns,
                          products + first + lane);
        }
    }
    for (; first < size; first += LANES) {
        multiply_tile(height, 1, left, length, panels + fcp_panel_index(length, first, 0), columns,
                      products + first);
    }
}

/* No strip crosses the edge of a panel of `left`, since the tallest ones come first. */
ALWAYS_INLINE void multiply(int in_panels, const double *left, size_t count, size_t length,
                            const double *panels, size_t size, double *products) {
    const size_t pitch = fcp_pitch(length);
    for (size_t i = 0; i < count;) {
        const operand strip = in_panels
                                  ? (operand){left + fcp_panel_index(length, i, 0), 1, FCP_PANEL}
                                  : (operand){left + i * pitch, pitch, 1};
        double *rows = products + i * fcp_padded(size);
        if (count - i >= SUMS) {
            multiply_strip(SUMS, strip, length, panels, size, rows);
            i += SUMS;
        } else if (count - i >= SUMS / 2) {
            multiply_strip(SUMS / 2, strip, length, panels, size, rows);
            i += SUMS / 2;
        } else {
            multiply_strip(1, strip, length, panels, size, rows);
            i++;
        }
    }
}

static void from_rows(const double *left, size_t count, size_t length, const double *panels,
                      size_t size, double *products) {
    multiply(0, left, count, length, panels, size, products);
}

static void from_panels(const double *left, size_t count, size_t length, const double *panels,
                        size_t size, double *products) {
    multiply(1, left, count, length, panels, size, products);
}

const fcp_panel_kernels FCP_ISA_NAME(fcp_panel_loops) = {SPEED, from_rows, from_panels};
