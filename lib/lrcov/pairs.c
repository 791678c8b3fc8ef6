#include "lrcov/pairs.h"

#include "core/error.h"
#include "core/linalg.h"
#include "lrcov/pair_kernels.h"

#include <string.h>

enum {
    LONGEST_BLOCK = 256,
    /* The numbers of a block that stay in the second cache. */
    BLOCK_NUMBERS = 16384
};

/* The length of the vectors whose inner products are taken. */
static size_t width_of(const fcp_residuals *residuals) {
    return residuals->by_formula ? residuals->features.size : residuals->dimension;
}

size_t fcp_pairs_block(const fcp_residuals *residuals) {
    const size_t fitting = fcp_whole_runs(1 + BLOCK_NUMBERS / width_of(residuals));
    return fcp_min(residuals->gram ? LONGEST_BLOCK : fcp_min(fitting, LONGEST_BLOCK),
                   residuals->features.epochs);
}

static size_t side_of(const fcp_residuals *residuals, size_t epoch) {
    return epoch >= residuals->change;
}

/* Turns values[i - first] from <x_i, x_{i+lag}> into <z_i, z_{i+lag}>. */
static void centre_lag(const fcp_residuals *residuals, fcp_epochs epochs, size_t lag,
                       double *values) {
    const size_t change = residuals->change;
    /* Both epochs are before the change, then one is, then neither. */
    const size_t ends[3] = {change - fcp_min(lag, change), change, epochs.end};
    size_t i = epochs.first;
    for (size_t part = 0; part < 3; part++) {
        const size_t end = fcp_min(ends[part], epochs.end);
        if (i < end) {
            double *at = values + (i - epochs.first);
            fcp_pair_kernels_best()->subtract(at, residuals->along[part > 0] + i,
                                              residuals->along[part > 1] + i + lag,
                                              -residuals->mean_products[part], end - i, at);
            i = end;
        }
    }
}

/* Writes the vectors of `count` epochs from `first` as the columns of a matrix. */
static fcovcp_status lay_columns(const fcp_residuals *residuals, size_t first, size_t count,
                                 size_t stride, double *columns) {
    const size_t width = width_of(residuals);
    FCP_SCRATCH(scratch);
    const double *rows = residuals->features.rows + first * width;
    if (!residuals->by_formula) {
        double *formed = fcp_arena_doubles(&scratch, count, width);
        if (!formed) {
            return FCOVCP_ERROR_MEMORY;
        }
        fcp_residuals_get(residuals, first, count, formed);
        rows = formed;
    }
    for (size_t a = 0; a < width; a++) {
        double *column = columns + a * stride;
        for (size_t i = 0; i < count; i++) {
            column[i] = rows[i * width + a];
        }
        memset(column + count, 0, (stride - count) * sizeof *column);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_pairs_by_lag(const fcp_residuals *residuals, fcp_epochs epochs, size_t lags,
                               size_t stride, double *out) {
    const size_t count = epochs.end - epochs.first;
    const size_t left = residuals->features.epochs - epochs.first;
    const size_t width = residuals->gram ? 0 : width_of(residuals);
    const size_t span = fcp_whole_runs(count) + (lags + 7) / 8 * 8;
    FCP_SCRATCH(scratch);
    double *columns = fcp_arena_doubles(&scratch, width + 1, span);
    if (!columns) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *products = columns + width * span;
    FCP_TRY(residuals->gram
                ? FCOVCP_OK
                : lay_columns(residuals, epochs.first, fcp_min(count + lags, left), span, columns));
    for (size_t h = 0; h <= lags; h++, out += stride) {
        const size_t present = fcp_min(count, left - fcp_min(h, left));
        if (residuals->gram) {
            for (size_t i = 0; i < present; i++) {
                out[i] = fcp_gram_row(residuals->gram, epochs.first + i + h)[epochs.first + i];
            }
        } else {
            fcp_pair_kernels_best()->lagged(columns, width, span, h, present, residuals->by_formula,
                                            products);
            memcpy(out, products, present * sizeof *out);
        }
        if (residuals->by_formula) {
            centre_lag(residuals, (fcp_epochs){epochs.first, epochs.first + present}, h, out);
        }
        memset(out + present, 0, (count - present) * sizeof *out);
    }
    return FCOVCP_OK;
}

/* From <x_i, x_j> to <z_i, z_j>, for each j of `columns`. */
static void centre_row(const fcp_pair_kernels *kernels, const fcp_residuals *residuals, size_t i,
                       fcp_epochs columns, const double *values, double *out) {
    const size_t side = side_of(residuals, i);
    const size_t middle = fcp_min(fcp_max(residuals->change, columns.first), columns.end);
    const size_t edges[3] = {columns.first, middle, columns.end};
    for (size_t other = 0; other < 2; other++) {
        const size_t offset = edges[other] - columns.first;
        kernels->subtract(values + offset, residuals->along[side] + edges[other], NULL,
                          residuals->along[other][i] - residuals->mean_products[side + other],
                          edges[other + 1] - edges[other], out + offset);
    }
}

/* K_ij for each j of `columns`: in the Gram matrix itself if they are stored there, or else in
 * `room`. */
static const double *stored_row(const fcp_gram *gram, size_t i, fcp_epochs columns, double *room) {
    const size_t width = fcp_gram_width(gram, i);
    const double *row = fcp_gram_row(gram, i);
    if (columns.end <= width) {
        return row + columns.first;
    }
    size_t j = columns.first;
    if (j < width) {
        memcpy(room, row + j, (width - j) * sizeof *room);
        j = width;
    }
    for (; j < columns.end; j++) {
        room[j - columns.first] = fcp_gram_row(gram, j)[i];
    }
    return room;
}

fcovcp_status fcp_pairs_between(const fcp_residuals *residuals, fcp_epochs rows, fcp_epochs columns,
                                size_t stride, double *out) {
    const fcp_features *features = &residuals->features;
    const fcp_pair_kernels *kernels = fcp_pair_kernels_best();
    if (residuals->gram) {
        for (size_t i = rows.first; i < rows.end; i++, out += stride) {
            centre_row(kernels, residuals, i, columns, stored_row(residuals->gram, i, columns, out),
                       out);
        }
        return FCOVCP_OK;
    }
    const size_t width = columns.end - columns.first;
    FCP_SCRATCH(scratch);
    double *row = fcp_arena_doubles(&scratch, rows.end - rows.first, width);
    if (!row) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, rows.end - rows.first, width, features->size, 1,
                 features->rows + rows.first * features->size,
                 features->rows + columns.first * features->size, 0, row);
    for (size_t i = rows.first; i < rows.end; i++, out += stride, row += width) {
        for (size_t j = 0; j < width; j++) {
            row[j] *= row[j];
        }
        centre_row(kernels, residuals, i, columns, row, out);
    }
    return FCOVCP_OK;
}

/* The inner products of the thinned epochs' coefficients, or of their residuals themselves. */
static fcovcp_status multiply_thinned(const fcp_residuals *residuals, size_t first, size_t step,
                                      size_t count, double *out) {
    const size_t width = width_of(residuals);
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_doubles(&scratch, count, width);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        if (residuals->by_formula) {
            memcpy(rows + i * width, residuals->features.rows + (first + i * step) * width,
                   width * sizeof *rows);
        } else {
            fcp_residuals_get(residuals, first + i * step, 1, rows + i * width);
        }
    }
    fcp_self_product(FCP_PLAIN, count, width, 1, rows, 0, out);
    return FCOVCP_OK;
}

fcovcp_status fcp_pairs_thinned(const fcp_residuals *residuals, size_t first, size_t step,
                                size_t count, double *out) {
    FCP_TRY(residuals->gram ? FCOVCP_OK : multiply_thinned(residuals, first, step, count, out));
    for (size_t a = 0; residuals->by_formula && a < count; a++) {
        const size_t i = first + a * step;
        const size_t side = side_of(residuals, i);
        const double *row = residuals->gram ? fcp_gram_row(residuals->gram, i) : NULL;
        for (size_t b = 0, j = first; b <= a; b++, j += step) {
            const size_t other = side_of(residuals, j);
            const double product = row ? row[j] : out[a * count + b] * out[a * count + b];
            out[a * count + b] = out[b * count + a] = product - residuals->along[other][i] -
                                                      residuals->along[side][j] +
                                                      residuals->mean_products[side + other];
        }
    }
    return FCOVCP_OK;
}
