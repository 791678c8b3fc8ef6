#include "basis/model.h"

#include "basis/internal.h"
#include "core/vector.h"

#include <math.h>

/* A trend with less than this share of its squared norm outside the basis counts as inside. */
static const double NEGLIGIBLE_SHARE = 1e-8;

static double inner_product(const fcp_grid *grid, const double *a, const double *b) {
    double sum = 0;
    for (size_t j = 0; j < grid->points; j++) {
        sum += grid->weights[j] * a[j] * b[j];
    }
    return sum;
}

/* Given the inner `products` of `curve` with the functions before added function `index`, appends
 * that with this one. */
static void extend(const fcp_model *model, size_t index, const double *curve, double *products) {
    const size_t before = model->basis->size + index;
    products[before] = (inner_product(&model->basis->grid, model->trend[index], curve) -
                        fcp_vector_best()->dot(model->overlap[index], products, before)) /
                       model->norm[index];
}

/* `overlap` holds the coefficients of `trend`, whose norm is 1, in the basis. */
static void add_trend(fcp_model *model, const double *trend, double *overlap, const double *known) {
    const size_t added = model->size - model->basis->size;
    for (size_t i = 0; i < added; i++) {
        extend(model, i, trend, overlap);
    }
    const double outside = 1 - fcp_vector_best()->dot(overlap, overlap, model->size);
    if (outside > NEGLIGIBLE_SHARE) {
        model->trend[added] = trend;
        model->overlap[added] = overlap;
        model->norm[added] = sqrt(outside);
        extend(model, added, known, model->products);
        model->size++;
    }
}

fcovcp_status fcp_model_build(fcp_arena *arena, const fcovcp_basis *basis, const double *known,
                              fcp_model *model) {
    const size_t room = basis->size + FCP_TRENDS;
    double *work = fcp_arena_doubles(arena, fcp_basis_work_size(basis), 1);
    double *ones = fcp_arena_doubles(arena, basis->grid.points, 1);
    double *rows = fcp_arena_doubles(arena, FCP_TRENDS + 1, room);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < basis->grid.points; j++) {
        ones[j] = 1;
    }
    const double *curves[] = {ones, basis->grid.ramp, known};
    double *const products[] = {rows, rows + room, rows + FCP_TRENDS * room};
    fcp_basis_project_batch(basis, curves, FCP_TRENDS + 1, work, products);
    *model = (fcp_model){.basis = basis, .size = basis->size, .products = products[FCP_TRENDS]};
    for (size_t i = 0; i < FCP_TRENDS; i++) {
        add_trend(model, curves[i], products[i], known);
    }
    return FCOVCP_OK;
}

void fcp_model_column(const fcp_model *model, size_t point, double *values) {
    fcp_basis_column(model->basis, point, values);
    for (size_t k = model->basis->size, i = 0; k < model->size; k++, i++) {
        values[k] =
            (model->trend[i][point] - fcp_vector_best()->dot(model->overlap[i], values, k)) /
            model->norm[i];
    }
}

int fcp_model_drop_ramp(fcp_model *model) {
    const size_t added = model->size - model->basis->size;
    if (added == 0 || model->trend[added - 1] != model->basis->grid.ramp) {
        return 0;
    }
    model->size--;
    return 1;
}
