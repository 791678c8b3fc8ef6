#include "cusum/products.h"

#include "core/doubles.h"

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
        lanes norm = first ? (lanes){0} : squares[i];
        UNROLLED
        for (size_t v = 0; v < vectors; v++) {
            sums[v] += row[v] - ((const lanes *)mean)[v];
            norm += sums[v] * sums[v];
        }
        squares[i] = norm;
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

static void walk_rows(const double *rows, size_t count, size_t size, const double *mean,
                      double *restrict sum, double *restrict norms) {
    for (size_t i = 0; i < count; i++, rows += size) {
        doubles squares = {0};
        size_t j = 0;
        for (; j + FCP_DOUBLE_LANES <= size; j += FCP_DOUBLE_LANES) {
            const doubles moved = load(sum + j) + (load(rows + j) - load(mean + j));
            store(sum + j, moved);
            squares += moved * moved;
        }
        double norm = total(squares);
        for (; j < size; j++) {
            sum[j] += rows[j] - mean[j];
            norm += sum[j] * sum[j];
        }
        norms[i] = norm;
    }
}

/* One square tile of the running sum, which stays in registers for all the epochs. `mean` and `sum`
 * point at its corner, in row `a` and column `b`. */
static inline void walk_tile(const double *rows, size_t count, size_t width, size_t a, size_t b,
                             const double *mean, double *sum, doubles *restrict norms) {
    doubles sums[FCP_DOUBLE_LANES];
    doubles means[FCP_DOUBLE_LANES];
    UNROLLED
    for (size_t r = 0; r < FCP_DOUBLE_LANES; r++) {
        sums[r] = load(sum + r * width);
        means[r] = -load(mean + r * width);
    }
    /* A tile off the diagonal stands for its mirror image too. */
    const doubles weight = spread(a == b ? 1 : 2);
    for (size_t i = 0; i < count; i++, rows += width) {
        const doubles columns = load(rows + b);
        doubles squares = {0};
        UNROLLED
        for (size_t r = 0; r < FCP_DOUBLE_LANES; r++) {
            sums[r] += fused(spread(rows[a + r]), columns, means[r]);
            squares = fused(sums[r], sums[r], squares);
        }
        norms[i] = fused(weight, squares, norms[i]);
    }
    UNROLLED
    for (size_t r = 0; r < FCP_DOUBLE_LANES; r++) {
        store(sum + r * width, sums[r]);
    }
}

static void walk_products(const double *rows, size_t count, size_t size, const double *mean,
                          double *sum, double *norms) {
    const size_t width = fcp_whole_lanes(size);
    doubles parts[FCP_WALK_EPOCHS] = {{0}};
    for (size_t a = 0; a < size; a += FCP_DOUBLE_LANES) {
        for (size_t b = a; b < size; b += FCP_DOUBLE_LANES) {
            walk_tile(rows, count, width, a, b, mean + a * width + b, sum + a * width + b, parts);
        }
    }
    for (size_t i = 0; i < count; i++) {
        norms[i] = total(parts[i]);
    }
}

static void inner(const double *rows, size_t count, size_t size, const double *columns,
                  size_t width, double *out) {
    for (size_t j = 0; j < width; j += 2 * FCP_DOUBLE_LANES) {
        const double *strip = columns + (j - j % FCP_STRIP) * size + j % FCP_STRIP;
        for (size_t i = 0; i < count; i += FCP_MIRROR_ROWS) {
            doubles tile[FCP_MIRROR_ROWS][2] = {{{0}}};
            for (size_t a = 0; a < size; a++) {
                const doubles first = load(strip + a * FCP_STRIP);
                const doubles second = load(strip + a * FCP_STRIP + FCP_DOUBLE_LANES);
                UNROLLED
                for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
                    const doubles factor = spread(rows[(i + r) * size + a]);
                    tile[r][0] = fused(factor, first, tile[r][0]);
                    tile[r][1] = fused(factor, second, tile[r][1]);
                }
            }
            UNROLLED
            for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
                store(out + (i + r) * width + j, tile[r][0]);
                store(out + (i + r) * width + j + FCP_DOUBLE_LANES, tile[r][1]);
            }
        }
    }
}

static double square(double *values, size_t count, double *sums) {
    doubles parts[2] = {{0}};
    size_t j = 0;
    while (j + 2 * FCP_DOUBLE_LANES <= count) {
        UNROLLED
        for (size_t v = 0; v < 2; v++, j += FCP_DOUBLE_LANES) {
            const doubles squared = load(values + j) * load(values + j);
            store(values + j, squared);
            store(sums + j, load(sums + j) + squared);
            parts[v] += squared;
        }
    }
    double sum = total(parts[0] + parts[1]);
    for (; j < count; j++) {
        values[j] *= values[j];
        sums[j] += values[j];
        sum += values[j];
    }
    return sum;
}

static void mirror(const double *rows, size_t stride, size_t first, const double *vector,
                   double *image) {
    doubles factors[FCP_MIRROR_ROWS];
    doubles parts[FCP_MIRROR_ROWS] = {{0}};
    UNROLLED
    for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
        factors[r] = spread(vector[first + r]);
    }
    size_t j = 0;
    for (; j + FCP_DOUBLE_LANES <= first; j += FCP_DOUBLE_LANES) {
        const doubles given = load(vector + j);
        doubles sum = load(image + j);
        UNROLLED
        for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
            const doubles entries = load(rows + r * stride + j);
            parts[r] = fused(entries, given, parts[r]);
            sum = fused(entries, factors[r], sum);
        }
        store(image + j, sum);
    }
    UNROLLED
    for (size_t r = 0; r < FCP_MIRROR_ROWS; r++) {
        image[first + r] = total(parts[r]);
        for (size_t k = j; k < first; k++) {
            image[first + r] += rows[r * stride + k] * vector[k];
            image[k] += rows[r * stride + k] * vector[first + r];
        }
    }
}

const fcp_product_kernels FCP_ISA_NAME(fcp_products) = {outer, walk,   walk_rows, walk_products,
                                                        inner, square, mirror};
