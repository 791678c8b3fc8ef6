#include "core/check.h"
#include "core/error.h"
#include "cusum/path.h"

#include <fcovcp/cusum.h>
#include <string.h>

struct fcovcp_cusum {
    double gamma;
    double trim;
    size_t epochs;
    /* Its values begin with that of k = 0. */
    fcp_path path;
};

fcovcp_status fcovcp_cusum_create(fcovcp_cusum **cusum) {
    FCP_REQUIRE_POINTER(cusum);
    fcovcp_cusum *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    *cusum = made;
    return FCOVCP_OK;
}

void fcovcp_cusum_destroy(fcovcp_cusum *cusum) {
    if (cusum) {
        free(cusum->path.values);
        free(cusum);
    }
}

fcovcp_status fcovcp_cusum_set_weight(fcovcp_cusum *cusum, double gamma) {
    FCP_REQUIRE_POINTER(cusum);
    FCP_TRY(fcp_check_weight(gamma));
    cusum->gamma = gamma;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_cusum_set_trim(fcovcp_cusum *cusum, double trim) {
    FCP_REQUIRE_POINTER(cusum);
    FCP_TRY(fcp_check_trim(trim));
    cusum->trim = trim;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_cusum_compute(fcovcp_cusum *cusum, const double *coefficients, size_t epochs,
                                   size_t size) {
    FCP_REQUIRE_POINTER(cusum);
    FCP_SCRATCH(scratch);
    fcp_features features;
    int exponent = 0;
    FCP_TRY(fcp_features_from_caller(coefficients, epochs, size, &scratch, &features, &exponent));
    fcp_path path;
    FCP_TRY(fcp_path_compute(&features, cusum->gamma, cusum->trim, &scratch, &path));
    FCP_TRY(fcp_restore_units(path.values, epochs - 1, exponent));
    FCP_TRY(fcp_restore_units(&path.maximum, 1, exponent));
    FCP_TRY(fcp_restore_units(&path.integral, 1, exponent));
    double *values = fcp_calloc(epochs, sizeof *values);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    memcpy(values + 1, path.values, (epochs - 1) * sizeof *values);
    path.values = values;
    free(cusum->path.values);
    cusum->path = path;
    cusum->epochs = epochs;
    return FCOVCP_OK;
}

const double *fcovcp_cusum_path(const fcovcp_cusum *cusum, size_t *count) {
    return cusum ? fcp_give_array(cusum->path.values, cusum->epochs, count)
                 : fcp_give_array(NULL, 0, count);
}

double fcovcp_cusum_statistic(const fcovcp_cusum *cusum, fcovcp_statistic statistic) {
    const int known = statistic == FCOVCP_STATISTIC_MAX || statistic == FCOVCP_STATISTIC_INTEGRAL;
    return cusum && known ? fcp_path_statistic(&cusum->path, statistic) : 0;
}

size_t fcovcp_cusum_change(const fcovcp_cusum *cusum) {
    return cusum ? cusum->path.change : 0;
}
