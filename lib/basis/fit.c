/* Missing points. The model is fitted by least squares to the points that are there. A missing
 * point gets the model's value plus the residual, interpolated from its neighbours, which carries
 * slow content outside the basis across the gap; the fit is then refined with those values. A curve
 * that lies in the model loses nothing. */
#include "basis/internal.h"
#include "basis/model.h"
#include "basis/samples.h"
#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"

#include <math.h>
#include <string.h>

/* Too few points remain when some function of the model has less than this share of its squared
 * norm on them. Least squares then inflates the variance of the noise by at most the inverse. */
static const double SMALLEST_SHARE = 0.05;

/* Refining ends when a step is this small beside the first. */
static const double SETTLED = 1e-3;

enum {
    MOST_STEPS = 32
};

/* A missing point, between its nearest neighbours that are there. */
typedef struct {
    size_t point;
    fcp_blend neighbours;
} hole;

/* Rows are holes, each scaled by the root of its weight. */
typedef struct {
    size_t count;
    size_t size;
    /* A: the model's functions. */
    double *functions;
    /* D: the functions less their interpolation. */
    double *bends;
    /* l: the interpolated curve. With coefficients c, the holes get z = l + D c. */
    double *lines;
    double *values;
    double *coefficients;
    /* Room for a row. */
    double *spare;
} equations;

static void find_holes(const fcp_grid *grid, const double *curve, hole *holes) {
    size_t first = 0;
    while (first < grid->points) {
        size_t end = first;
        while (end < grid->points && isnan(curve[end])) {
            end++;
        }
        const size_t left = first > 0 ? first - 1 : end;
        const size_t right = end < grid->points ? end : left;
        for (size_t j = first; j < end; j++) {
            const double run = grid->times[right] - grid->times[left];
            const double share = run > 0 ? (grid->times[j] - grid->times[left]) / run : 0;
            *holes++ = (hole){j, {left, right, share}};
        }
        first = end + 1;
    }
}

static void fill_rows(const fcp_model *model, const hole *holes, const double *known,
                      const equations *system) {
    for (size_t i = 0; i < system->count; i++) {
        const fcp_blend blend = holes[i].neighbours;
        const double scale = sqrt(model->basis->grid.weights[holes[i].point]);
        double *function = system->functions + i * model->size;
        double *bend = system->bends + i * model->size;
        fcp_model_column(model, holes[i].point, function);
        fcp_model_column(model, blend.left, bend);
        fcp_model_column(model, blend.right, system->spare);
        for (size_t k = 0; k < model->size; k++) {
            const double line = (1 - blend.share) * bend[k] + blend.share * system->spare[k];
            bend[k] = scale * (function[k] - line);
            function[k] *= scale;
        }
        system->lines[i] = scale * fcp_blend_value(blend, known);
    }
}

/* y += A x, or y += A' x. */
static void add_product(const equations *system, fcp_layout layout, const double *matrix,
                        const double *x, double *y) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    for (size_t i = 0; i < system->count; i++) {
        if (layout == FCP_PLAIN) {
            y[i] += vector->dot(matrix + i * system->size, x, system->size);
        } else {
            vector->add_scaled(x[i], matrix + i * system->size, system->size, y);
        }
    }
}

/* Writes the Cholesky factor of (1 - margin) I - AA' or of (1 - margin) I - A'A, whichever is
 * smaller. Both have the same smallest eigenvalue. */
static fcovcp_status factor(const equations *system, double margin, double *lower) {
    const size_t order = fcp_min(system->count, system->size);
    fcp_self_product(order < system->size ? FCP_PLAIN : FCP_TRANSPOSED, order,
                     fcp_max(system->count, system->size), -1, system->functions, 0, lower);
    for (size_t i = 0; i < order; i++) {
        lower[i * order + i] += 1 - margin;
    }
    return fcp_cholesky(order, lower);
}

/* The normal equations are (I - A'A) c = b. With fewer holes than functions, the smaller system is
 * c = b + A' (I - AA')^-1 A b. */
static fcovcp_status least_squares(const equations *system, const double *products) {
    const size_t order = fcp_min(system->count, system->size);
    FCP_SCRATCH(scratch);
    double *lower = fcp_arena_doubles(&scratch, order, order);
    if (!lower) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(factor(system, SMALLEST_SHARE, lower));
    FCP_TRY(factor(system, 0, lower));
    double *side = memcpy(system->coefficients, products, system->size * sizeof *products);
    if (order < system->size) {
        side = memset(system->spare, 0, order * sizeof *side);
        add_product(system, FCP_PLAIN, system->functions, products, side);
    }
    fcp_solve_lower(FCP_PLAIN, order, lower, 1, side);
    fcp_solve_lower(FCP_TRANSPOSED, order, lower, 1, side);
    if (order < system->size) {
        add_product(system, FCP_TRANSPOSED, system->functions, side, system->coefficients);
    }
    return FCOVCP_OK;
}

/* Alternates z = l + D c with the projection c = b + A' z, as long as the steps shrink. */
static void refine(const equations *system, const double *products) {
    double first_step = 0;
    double last_step = INFINITY;
    for (int i = 0; i < MOST_STEPS; i++) {
        memcpy(system->values, system->lines, system->count * sizeof(double));
        add_product(system, FCP_PLAIN, system->bends, system->coefficients, system->values);
        double *next = memcpy(system->spare, products, system->size * sizeof *products);
        add_product(system, FCP_TRANSPOSED, system->functions, system->values, next);
        double step = 0;
        for (size_t k = 0; k < system->size; k++) {
            step += fabs(next[k] - system->coefficients[k]);
            system->coefficients[k] = next[k];
        }
        first_step = i == 0 ? step : first_step;
        if (step >= last_step || step <= SETTLED * first_step) {
            return;
        }
        last_step = step;
    }
}

/* Writes the value of each hole into `known`. */
static fcovcp_status fit_holes(const fcp_model *model, const hole *holes, size_t count,
                               double *known) {
    const fcp_grid *grid = &model->basis->grid;
    if (fcp_min(count, model->size) > FCOVCP_MAX_ORDER || count + model->size > grid->points) {
        return FCOVCP_ERROR_NUMERICAL;
    }
    FCP_SCRATCH(scratch);
    double *matrices = fcp_arena_doubles(&scratch, 2 * count + 2, model->size);
    double *columns = fcp_arena_doubles(&scratch, 2, count);
    if (!columns) {
        return FCOVCP_ERROR_MEMORY;
    }
    const equations system = {.count = count,
                              .size = model->size,
                              .coefficients = matrices,
                              .spare = matrices + model->size,
                              .functions = matrices + 2 * model->size,
                              .bends = matrices + (2 + count) * model->size,
                              .lines = columns,
                              .values = columns + count};
    fill_rows(model, holes, known, &system);
    FCP_TRY(least_squares(&system, model->products));
    refine(&system, model->products);
    for (size_t i = 0; i < count; i++) {
        known[holes[i].point] = system.values[i] / sqrt(grid->weights[holes[i].point]);
    }
    return FCOVCP_OK;
}

static fcovcp_status interpolate_holes(size_t points, const hole *holes, size_t count,
                                       double *known) {
    for (size_t i = 0; i < count; i++) {
        known[holes[i].point] = fcp_blend_value(holes[i].neighbours, known);
    }
    return 2 * count <= points ? FCOVCP_OK : FCOVCP_ERROR_NUMERICAL;
}

static fcovcp_status fill_holes(const fcovcp_basis *basis, const double *curve, size_t count,
                                double *known) {
    const size_t points = basis->grid.points;
    if (count == points) {
        return FCOVCP_ERROR_NUMERICAL;
    }
    FCP_SCRATCH(scratch);
    hole *holes = fcp_arena_take(&scratch, count, sizeof *holes);
    if (!holes) {
        return FCOVCP_ERROR_MEMORY;
    }
    find_holes(&basis->grid, curve, holes);
    fcp_model model = {.size = points};
    if (basis->size < points) {
        FCP_TRY(fcp_model_build(&scratch, basis, known, &model));
    }
    /* A model that holds every curve settles no missing point. */
    if (model.size >= points) {
        return interpolate_holes(points, holes, count, known);
    }
    const fcovcp_status status = fit_holes(&model, holes, count, known);
    /* What the ramp adds to a wide basis lies at the ends, so a gap there can hide it. */
    if (status == FCOVCP_ERROR_NUMERICAL && fcp_model_drop_ramp(&model)) {
        return fit_holes(&model, holes, count, known);
    }
    return status;
}

/* The work is done on the curve less its first point, so that an offset costs no precision. */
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
    const fcovcp_status status = missing > 0 ? fill_holes(basis, curve, missing, known) : FCOVCP_OK;
    if (status == FCOVCP_ERROR_NUMERICAL) {
        return FCP_FAIL(status, "with %zu of %zu points missing, too few remain for %zu functions",
                        missing, points, basis->size);
    }
    for (size_t j = 0; j < points && status == FCOVCP_OK; j++) {
        curve[j] = isnan(curve[j]) ? origin + known[j] : curve[j];
    }
    return status;
}

fcovcp_status fcovcp_basis_fit(const fcovcp_basis *basis, const double *curve,
                               double *coefficients) {
    FCP_REQUIRE_POINTER(basis);
    FCP_REQUIRE_POINTER(curve);
    FCP_REQUIRE_POINTER(coefficients);
    const size_t points = basis->grid.points;
    FCP_TRY(fcp_check_curve("curve", 0, curve, points, 1));
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, fcp_basis_work_size(basis), 1);
    double *whole = fcp_arena_doubles(&scratch, points, 1);
    if (!whole) {
        return FCOVCP_ERROR_MEMORY;
    }
    memcpy(whole, curve, points * sizeof *whole);
    FCP_TRY(fcp_basis_complete(basis, whole));
    fcp_basis_project_batch(basis, (const double *[]){whole}, 1, work, &coefficients);
    return FCOVCP_OK;
}
