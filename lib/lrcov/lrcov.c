#include "core/check.h"
#include "core/error.h"
#include "lrcov/estimate.h"
#include "lrcov/route.h"

struct fcovcp_lrcov {
    fcp_window_rule rule;
    fcovcp_route wanted_route;
    fcovcp_route route;
    double bandwidth;
    size_t order;
    double *matrix;
};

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
        free(lrcov->matrix);
        free(lrcov);
    }
}

fcovcp_status fcovcp_lrcov_set_kernel(fcovcp_lrcov *lrcov, fcovcp_kernel kernel) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_kernel(&lrcov->rule, kernel);
}

fcovcp_status fcovcp_lrcov_set_kernel_function(fcovcp_lrcov *lrcov, fcovcp_kernel_fn function,
                                               void *context) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_function(&lrcov->rule, function, context);
}

fcovcp_status fcovcp_lrcov_set_bandwidth(fcovcp_lrcov *lrcov, fcovcp_bandwidth rule, double value) {
    FCP_REQUIRE_POINTER(lrcov);
    return fcp_window_set_bandwidth(&lrcov->rule, rule, value);
}

fcovcp_status fcovcp_lrcov_set_route(fcovcp_lrcov *lrcov, fcovcp_route route) {
    FCP_REQUIRE_POINTER(lrcov);
    FCP_TRY(fcp_check_choice("route", (int)route, FCOVCP_ROUTE_GRAM));
    lrcov->wanted_route = route;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_lrcov_compute(fcovcp_lrcov *lrcov, const double *coefficients, size_t epochs,
                                   size_t size, size_t change) {
    FCP_REQUIRE_POINTER(lrcov);
    FCP_TRY(fcp_check_width(epochs, size));
    FCP_SCRATCH(scratch);
    fcp_features features;
    int exponent = 0;
    FCP_TRY(fcp_features_from_caller(coefficients, epochs, size, &scratch, &features, &exponent));
    FCP_REQUIRE(change < epochs, "the change must be below the %zu epochs, not %zu", epochs,
                change);
    fcp_features routed;
    FCP_TRY(fcp_route_take(&features, lrcov->wanted_route, &scratch, &routed));
    fcp_estimator estimator;
    FCP_TRY(fcp_estimator_make(&routed, change, &lrcov->rule, &scratch, &estimator));

    const size_t order = estimator.residuals.dimension;
    double *matrix = fcp_malloc(order * order, sizeof *matrix);
    fcovcp_status status =
        matrix ? fcp_estimator_matrix(&estimator, NULL, matrix) : FCOVCP_ERROR_MEMORY;
    if (status == FCOVCP_OK) {
        status = fcp_restore_units(matrix, order * order, exponent);
    }
    if (status != FCOVCP_OK) {
        free(matrix);
        return status;
    }
    free(lrcov->matrix);
    lrcov->matrix = matrix;
    lrcov->order = order;
    lrcov->bandwidth = estimator.window.bandwidth;
    lrcov->route = fcp_route_choose(&features, lrcov->wanted_route);
    return FCOVCP_OK;
}

const double *fcovcp_lrcov_matrix(const fcovcp_lrcov *lrcov, size_t *order) {
    return lrcov ? fcp_give_array(lrcov->matrix, lrcov->order, order)
                 : fcp_give_array(NULL, 0, order);
}

double fcovcp_lrcov_bandwidth(const fcovcp_lrcov *lrcov) {
    return lrcov ? lrcov->bandwidth : 0;
}

fcovcp_route fcovcp_lrcov_route(const fcovcp_lrcov *lrcov) {
    return lrcov ? lrcov->route : FCOVCP_ROUTE_AUTO;
}
