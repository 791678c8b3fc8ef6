#include "core/check.h"
#include "core/error.h"
#include "lrcov/estimate.h"
#include "lrcov/handle.h"
#include "lrcov/route.h"

fcovcp_status fcovcp_lrcov_create(fcovcp_lrcov **lrcov) {
    FCP_REQUIRE_POINTER(lrcov);
    fcovcp_lrcov *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    *lrcov = made;
    return FCOVCP_OK;
}

void fcovcp_lrcov_destroy(fcovcp_lrcov *lrcov) {
    if (lrcov) {
        fcp_arena_release(&lrcov->last.arena);
        free(lrcov);
    }
}

fcovcp_status fcovcp_lrcov_set_kernel(fcovcp_lrcov *lrcov, fcovcp_kernel kernel) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_kernel(&lrcov->settings.rule, kernel);
}

fcovcp_status fcovcp_lrcov_set_kernel_function(fcovcp_lrcov *lrcov, fcovcp_kernel_fn function,
                                               void *context) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_function(&lrcov->settings.rule, function, context);
}

fcovcp_status fcovcp_lrcov_set_bandwidth(fcovcp_lrcov *lrcov, fcovcp_bandwidth rule, double value) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_bandwidth(&lrcov->settings.rule, rule, value);
}

fcovcp_status fcovcp_lrcov_set_route(fcovcp_lrcov *lrcov, fcovcp_route route) {
    FCP_REQUIRE_POINTER(lrcov);
    FCP_TRY(fcp_check_choice("route", (int)route, FCOVCP_ROUTE_GRAM));
    lrcov->settings.route = route;
    return FCOVCP_OK;
}

static fcovcp_status estimate(const double *coefficients, size_t epochs, size_t size,
                              fcp_lrcov_estimate *made) {
    FCP_TRY(fcp_features_from_caller(coefficients, epochs, size, &made->arena, &made->features,
                                     &made->exponent));
    FCP_REQUIRE(made->change < epochs, "the change must be below the %zu epochs, not %zu", epochs,
                made->change);
    FCP_SCRATCH(scratch);
    fcp_features routed;
    FCP_TRY(fcp_route_take(&made->features, made->settings.route, &scratch, &routed));
    fcp_estimator estimator;
    FCP_TRY(fcp_estimator_make(&routed, made->change, &made->settings.rule, &scratch, &estimator));
    made->route = fcp_route_choose(&made->features, made->settings.route);
    made->bandwidth = estimator.window.bandwidth;
    made->order = estimator.residuals.dimension;
    double *matrix = fcp_arena_doubles(&made->arena, made->order, made->order);
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->matrix = matrix;
    FCP_TRY(fcp_estimator_matrix(&estimator, NULL, matrix));
    return fcp_restore_units(matrix, made->order * made->order, made->exponent);
}

fcovcp_status fcovcp_lrcov_compute(fcovcp_lrcov *lrcov, const double *coefficients, size_t epochs,
                                   size_t size, size_t change) {
    FCP_REQUIRE_POINTER(lrcov);
    FCP_TRY(fcp_check_order(epochs, size));
    fcp_lrcov_estimate made = {.settings = lrcov->settings, .change = change};
    const fcovcp_status status = estimate(coefficients, epochs, size, &made);
    if (status != FCOVCP_OK) {
        fcp_arena_release(&made.arena);
        return status;
    }
    fcp_arena_release(&lrcov->last.arena);
    lrcov->last = made;
    return FCOVCP_OK;
}

const double *fcovcp_lrcov_matrix(const fcovcp_lrcov *lrcov, size_t *order) {
    return lrcov ? fcp_give_array(lrcov->last.matrix, lrcov->last.order, order)
                 : fcp_give_array(NULL, 0, order);
}

double fcovcp_lrcov_bandwidth(const fcovcp_lrcov *lrcov) {
    return lrcov ? lrcov->last.bandwidth : 0;
}

fcovcp_route fcovcp_lrcov_route(const fcovcp_lrcov *lrcov) {
    return lrcov ? lrcov->last.route : FCOVCP_ROUTE_AUTO;
}
