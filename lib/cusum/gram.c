#include "cusum/gram.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"
#include "cusum/products.h"

/* Up to this many coefficients, BLAS spends a third of its time clearing and repacking. */
enum {
    FEW_COEFFICIENTS = 64
};

/* The first `epochs` rows, as the kernel `inner` takes its columns. */
static void lay_strips(const fcp_features *features, size_t epochs, double *strips) {
    for (size_t i = 0; i < epochs; i++) {
        double *column = strips + (i - i % FCP_STRIP) * features->size + i % FCP_STRIP;
        for (size_t a = 0; a < features->size; a++) {
            column[a * FCP_STRIP] = features->rows[i * features->size + a];
        }
    }
}

fcovcp_status fcp_gram_make(const fcp_features *features, const fcp_progress *progress,
                            fcp_arena *arena, fcp_gram *gram) {
    const size_t epochs = features->epochs;
    const size_t whole = epochs - epochs % FCP_GRAM_PANEL;
    double *panel = fcp_arena_doubles(
        arena, whole * (whole + FCP_GRAM_PANEL) / 2 + (epochs - whole) * epochs, 1);
    double *sums = fcp_arena_zeros(arena, epochs, 1);
    double *left_sums = fcp_arena_doubles(arena, epochs, 1);
    FCP_SCRATCH(scratch);
    const size_t laid = features->size <= FEW_COEFFICIENTS ? whole : 0;
    double *strips = left_sums ? fcp_arena_doubles(&scratch, laid, features->size) : NULL;
    if (!strips) {
        return FCOVCP_ERROR_MEMORY;
    }
    lay_strips(features, laid, strips);
    *gram = (fcp_gram){epochs, panel, sums, left_sums};
    const fcp_product_kernels *kernels = fcp_products_best();
    for (size_t first = 0; first < epochs; first += FCP_GRAM_PANEL) {
        const double share = (double)first / (double)epochs;
        FCP_TRY(fcp_progress_report(progress, share * share));
        const size_t width = fcp_gram_width(gram, first);
        const double *rows = features->rows + first * features->size;
        if (width <= laid) {
            kernels->inner(rows, width - first, features->size, strips, width, panel);
        } else {
            fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, width - first, width, features->size, 1, rows,
                         features->rows, 0, panel);
        }
        for (size_t i = first; i < width; i++, panel += width) {
            left_sums[i] = kernels->square(panel, i, sums);
            for (size_t j = i; j < width; j++) {
                panel[j] *= panel[j];
            }
            sums[i] = left_sums[i] + panel[i];
        }
    }
    return FCOVCP_OK;
}

void fcp_gram_apply(const fcp_gram *gram, const double *vector, double *image) {
    const fcp_product_kernels *kernels = fcp_products_best();
    const size_t whole = gram->epochs - gram->epochs % FCP_MIRROR_ROWS;
    for (size_t first = 0; first < whole; first += FCP_MIRROR_ROWS) {
        const double *row = fcp_gram_row(gram, first);
        const size_t width = fcp_gram_width(gram, first);
        kernels->mirror(row, width, first, vector, image);
        for (size_t i = first; i < first + FCP_MIRROR_ROWS; i++, row += width) {
            double sum = 0;
            for (size_t j = first; j < first + FCP_MIRROR_ROWS; j++) {
                sum += row[j] * vector[j];
            }
            image[i] += sum;
        }
    }
    for (size_t i = whole; i < gram->epochs; i++) {
        const double *row = fcp_gram_row(gram, i);
        image[i] = fcp_vector_best()->dot(row, vector, gram->epochs);
        fcp_vector_best()->add_scaled(vector[i], row, whole, image);
    }
}
