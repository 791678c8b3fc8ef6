/* Missing points. The model is the basis together with a straight line, fitted by least squares to
 * the points that are there. A missing point gets the model's value, plus the residual interpolated
 * from its neighbours, which carries slow content outside the basis across the gap. The completed
 * curve is then projected like any other, so a curve that lies in the model loses nothing. */
#include "basis/internal.h"
#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"

#include <fcovcp/lrcov.h>
#include <math.h>
#include <string.h>

enum {
    /* The constant and the ramp. */
    TRENDS = 2
};

/* Too few points remain when some function of the model has less than this share of its squared
 * norm on them. The variance of the noise then grows by at most the inverse, in any direction. */
static const double SMALLEST_SHARE = 0.05;

/* A trend with less than this share of its squared norm outside the basis counts as inside. */
static const double NEGLIGIBLE_SHARE = 1e-8;

/* Orthonormal functions: those of the basis, then what each trend adds to those before it. */
typedef struct {
    const fcovcp_basis *basis;
    size_t size;
    /* Added function i is (trend[i] - overlap[i] . the functions before it) / norm[i]. */
    const double *trend[TRENDS];
    double *overlap[TRENDS];
    double norm[TRENDS];
    /* The inner products with the curve, zero where it is missing; in the end, the fit. */
    double *coefficients;
    /* Room for the functions at one point. */
    double *column;
} model;

static double inner_product(const fcp_grid *grid, const double *a, const double *b) {
    double sum = 0;
    for (size_t j = 0; j < grid->points; j++) {
        sum += grid->weights[j] * a[j] * b[j];
    }
    return sum;
}

/* Given the inner `products` of `curve` with the functions before added function `index`, appends
 * that with this one. */
static void extend(const model *fit, size_t index, const double *curve, double *products) {
    const size_t before = fit->basis->size + index;
    products[before] = (inner_product(&fit->basis->grid, fit->trend[index], curve) -
                        fcp_vector_best()->dot(fit->overlap[index], products, before)) /
                       fit->norm[index];
}

/* `overlap` holds the coefficients of `trend`, whose norm is 1, in the basis. */
static void add_trend(model *fit, const double *trend, double *overlap, const double *known) {
    const size_t added = fit->size - fit->basis->size;
    for (size_t i = 0; i < added; i++) {
        extend(fit, i, trend, overlap);
    }
    const double outside = 1 - fcp_vector_best()->dot(overlap, overlap, fit->size);
    if (outside > NEGLIGIBLE_SHARE) {
        fit->trend[added] = trend;
        fit->overlap[added] = overlap;
        fit->norm[added] = sqrt(outside);
        extend(fit, added, known, fit->coefficients);
        fit->size++;
    }
}

static fcovcp_status build_model(fcp_arena *arena, const double *known, model *fit) {
    const fcovcp_basis *basis = fit->basis;
    const size_t room = basis->size + TRENDS;
    double *work = fcp_arena_doubles(arena, fcp_basis_work_size(basis), 1);
    double *ones = fcp_arena_doubles(arena, basis->grid.points, 1);
    double *rows = fcp_arena_doubles(arena, TRENDS + 2, room);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < basis->grid.points; j++) {
        ones[j] = 1;
    }
    const double *curves[] = {ones, basis->grid.ramp, known};
    double *const products[] = {rows, rows + room, rows + TRENDS * room};
    fcp_basis_project_batch(basis, curves, TRENDS + 1, work, products);
    fit->size = basis->size;
    fit->coefficients = products[TRENDS];
    fit->column = products[TRENDS] + room;
    for (size_t i = 0; i < TRENDS; i++) {
        add_trend(fit, curves[i], products[i], known);
    }
    return FCOVCP_OK;
}

static void model_column(const model *fit, size_t point, double *values) {
    fcp_basis_column(fit->basis, point, values);
    for (size_t k = fit->basis->size, i = 0; k < fit->size; k++, i++) {
        values[k] = (fit->trend[i][point] - fcp_vector_best()->dot(fit->overlap[i], values, k)) /
                    fit->norm[i];
    }
}

/* Zero for a model without functions. */
static double model_value(const model *fit, size_t point) {
    if (fit->size == 0) {
        return 0;
    }
    model_column(fit, point, fit->column);
    return fcp_vector_best()->dot(fit->column, fit->coefficients, fit->size);
}

/* Writes the Cholesky factor of (1 - margin) I - op(A) op(A)', where op(A) is order x inner. */
static fcovcp_status factor(fcp_layout layout, size_t order, size_t inner, const double *a,
                            double margin, double *lower) {
    fcp_self_product(layout, order, inner, -1, a, 0, lower);
    for (size_t i = 0; i < order; i++) {
        lower[i * order + i] += 1 - margin;
    }
    return fcp_cholesky(order, lower);
}

/* Let A hold the functions at the missing points, times the roots of their weights. The normal
 * equations are (I - A'A) c = b, and with fewer missing points than functions the smaller system is
 * c = b + A' (I - AA')^-1 A b. Both have the same smallest eigenvalue. */
static fcovcp_status solve(model *fit, const double *curve, size_t missing) {
    const fcp_grid *grid = &fit->basis->grid;
    const int few = missing < fit->size;
    const size_t order = few ? missing : fit->size;
    if (order > FCOVCP_MAX_ORDER || missing + fit->size > grid->points) {
        return FCOVCP_ERROR_NUMERICAL;
    }
    FCP_SCRATCH(scratch);
    double *a = fcp_arena_doubles(&scratch, missing, fit->size);
    double *lower = fcp_arena_doubles(&scratch, order, order);
    if (!lower) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *row = a;
    for (size_t j = 0; j < grid->points; j++) {
        if (isnan(curve[j])) {
            model_column(fit, j, row);
            for (size_t k = 0; k < fit->size; k++) {
                *row++ *= sqrt(grid->weights[j]);
            }
        }
    }
    const fcp_layout layout = few ? FCP_PLAIN : FCP_TRANSPOSED;
    const size_t inner = few ? fit->size : missing;
    FCP_TRY(factor(layout, order, inner, a, SMALLEST_SHARE, lower));
    FCP_TRY(factor(layout, order, inner, a, 0, lower));
    double *side = few ? fit->column : fit->coefficients;
    if (few) {
        fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, 1, order, inner, 1, fit->coefficients, a, 0, side);
    }
    fcp_solve_lower(FCP_PLAIN, order, lower, 1, side);
    fcp_solve_lower(FCP_TRANSPOSED, order, lower, 1, side);
    if (few) {
        fcp_multiply(FCP_PLAIN, FCP_PLAIN, 1, inner, order, 1, side, a, 1, fit->coefficients);
    }
    return FCOVCP_OK;
}

/* Fills the gap from `first` to before `end`. `known` is the curve less `origin`. */
static void fill_gap(const model *fit, const double *known, double origin, size_t first, size_t end,
                     double *curve) {
    const fcp_grid *grid = &fit->basis->grid;
    const size_t left = first > 0 ? first - 1 : end;
    const size_t right = end < grid->points ? end : left;
    const double residual = known[left] - model_value(fit, left);
    const double rise = known[right] - model_value(fit, right) - residual;
    const double run = left == right ? 1 : grid->times[right] - grid->times[left];
    for (size_t j = first; j < end; j++) {
        const double share = (grid->times[j] - grid->times[left]) / run;
        curve[j] = origin + (model_value(fit, j) + residual + share * rise);
    }
}

static fcovcp_status fit_model(fcp_arena *arena, const double *curve, const double *known,
                               size_t missing, model *fit) {
    const size_t points = fit->basis->grid.points;
    if (fit->basis->size < points) {
        FCP_TRY(build_model(arena, known, fit));
    }
    /* A model that holds every curve settles no missing point; that leaves interpolation. */
    if (fit->size == 0 || fit->size >= points) {
        fit->size = 0;
        return 2 * missing <= points ? FCOVCP_OK : FCOVCP_ERROR_NUMERICAL;
    }
    fcovcp_status status = solve(fit, curve, missing);
    /* What the ramp adds to a wide basis lies at the ends, so a gap there can hide it. */
    if (status == FCOVCP_ERROR_NUMERICAL && fit->size > fit->basis->size &&
        fit->trend[fit->size - fit->basis->size - 1] == fit->basis->grid.ramp) {
        fit->size--;
        status = solve(fit, curve, missing);
    }
    return status;
}

fcovcp_status fcp_basis_complete(const fcovcp_basis *basis, double *curve) {
    const size_t points = basis->grid.points;
    FCP_SCRATCH(scratch);
    double *known = fcp_arena_doubles(&scratch, points, 1);
    if (!known) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t missing = 0;
    double origin = NAN;
    for (size_t j = 0; j < points; j++) {
        origin = isnan(origin) ? curve[j] : origin;
        missing += isnan(curve[j]) != 0;
        known[j] = isnan(curve[j]) ? 0 : curve[j] - origin;
    }
    model fit = {.basis = basis};
    const fcovcp_status status =
        missing > 0 ? fit_model(&scratch, curve, known, missing, &fit) : FCOVCP_OK;
    if (status == FCOVCP_ERROR_NUMERICAL) {
        return FCP_FAIL(status, "with %zu of %zu points missing, too few remain for %zu functions",
                        missing, points, basis->size);
    }
    FCP_TRY(status);
    for (size_t first = 0; first < points; first++) {
        size_t end = first;
        while (end < points && isnan(curve[end])) {
            end++;
        }
        if (end > first) {
            fill_gap(&fit, known, origin, first, end, curve);
        }
    }
    return FCOVCP_OK;
}
