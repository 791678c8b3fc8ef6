#include "core/error.h"
#include "core/linalg.h"
#include "core/memory.h"
#include "core/rows.h"

#include <fcovcp/eigen.h>
#include <math.h>

/* Relative to the largest entry: far above rounding, far below a matrix passed by mistake. */
static const double ASYMMETRY_LIMIT = 1e-6;

struct fcovcp_eigen {
    int wants_vectors;
    size_t order;
    double *values;
    double *vectors;
};

fcovcp_status fcovcp_eigen_create(fcovcp_eigen **eigen) {
    FCP_REQUIRE_POINTER(eigen);
    fcovcp_eigen *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    *eigen = made;
    return FCOVCP_OK;
}

void fcovcp_eigen_destroy(fcovcp_eigen *eigen) {
    if (eigen) {
        free(eigen->values);
        free(eigen->vectors);
        free(eigen);
    }
}

fcovcp_status fcovcp_eigen_set_vectors(fcovcp_eigen *eigen, int enabled) {
    FCP_REQUIRE_POINTER(eigen);
    eigen->wants_vectors = enabled != 0;
    return FCOVCP_OK;
}

static fcovcp_status check_symmetry(const double *matrix, size_t order) {
    const double limit = ASYMMETRY_LIMIT * fcp_largest_magnitude(matrix, order * order);
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < i; j++) {
            const double lower = matrix[i * order + j];
            const double upper = matrix[j * order + i];
            FCP_REQUIRE(!(fabs(lower - upper) > limit),
                        "the matrix is not symmetric: entry (%zu, %zu) is %g and its mirror %g", i,
                        j, lower, upper);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_eigen_compute(fcovcp_eigen *eigen, const double *matrix, size_t order) {
    FCP_REQUIRE_POINTER(eigen);
    FCP_REQUIRE_POINTER(matrix);
    FCP_REQUIRE(order > 0, "the matrix has order 0");
    if (order > FCOVCP_MAX_ORDER) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "a matrix of order %zu is past the limit of %d",
                        order, FCOVCP_MAX_ORDER);
    }
    FCP_TRY(check_symmetry(matrix, order));
    double *vectors = fcp_duplicate(matrix, order * order, sizeof *matrix);
    double *values = fcp_malloc(order, sizeof *values);
    fcovcp_status status = vectors && values
                               ? fcp_symmetric_eigen(order, vectors, eigen->wants_vectors, values)
                               : FCOVCP_ERROR_MEMORY;
    if (status != FCOVCP_OK || !eigen->wants_vectors) {
        free(vectors);
        vectors = NULL;
    }
    if (status != FCOVCP_OK) {
        free(values);
        return status;
    }
    for (size_t i = 0; vectors && i < order; i++) {
        fcp_fix_sign(vectors + i * order, order);
    }
    free(eigen->values);
    free(eigen->vectors);
    *eigen = (fcovcp_eigen){eigen->wants_vectors, order, values, vectors};
    return FCOVCP_OK;
}

const double *fcovcp_eigen_values(const fcovcp_eigen *eigen, size_t *count) {
    return eigen ? fcp_give_array(eigen->values, eigen->order, count)
                 : fcp_give_array(NULL, 0, count);
}

const double *fcovcp_eigen_vectors(const fcovcp_eigen *eigen, size_t *order) {
    return eigen ? fcp_give_array(eigen->vectors, eigen->order, order)
                 : fcp_give_array(NULL, 0, order);
}
