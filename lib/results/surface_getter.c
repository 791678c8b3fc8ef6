#include "core/check.h"
#include "core/linalg.h"
#include "core/vector.h"
#include "results/result.h"

#include <string.h>

/* Writes the matrix of `surface` in the coordinates of the bases. */
static fcovcp_status choose(const fcovcp_result *result, fcovcp_surface surface, size_t index,
                            double *matrix) {
    const size_t entries = result->surface_size * result->surface_size;
    if (surface == FCOVCP_SURFACE_EIGENFUNCTION) {
        FCP_REQUIRE(index < result->eigenfunction_count,
                    "eigenfunction %zu is not among the %zu that were kept", index,
                    result->eigenfunction_count);
        memcpy(matrix, result->eigenfunctions + index * entries, entries * sizeof *matrix);
        return FCOVCP_OK;
    }
    if (!result->before) {
        return FCP_FAIL(FCOVCP_ERROR_STATE,
                        "the covariance was not kept: see fcovcp_options_set_keep_surfaces()");
    }
    FCP_REQUIRE(index == 0, "a covariance has the index 0, not %zu", index);
    memcpy(matrix, surface == FCOVCP_SURFACE_BEFORE ? result->before : result->after,
           entries * sizeof *matrix);
    if (surface == FCOVCP_SURFACE_DIFFERENCE) {
        fcp_vector_best()->add_scaled(-1, result->before, entries, matrix);
    }
    return FCOVCP_OK;
}

/* Fills the diagonal blocks of `functions`: a row for each coefficient, `count` columns a channel.
 */
static fcovcp_status evaluate_bases(const fcovcp_result *result, const double *times, size_t count,
                                    double *functions) {
    const size_t side = count * result->channel_count;
    for (size_t channel = 0; channel < result->channel_count; channel++) {
        const fcp_columns *columns = &result->columns[channel];
        if (!columns->basis) {
            return FCP_FAIL(FCOVCP_ERROR_STATE,
                            "the caller's own coefficients have no basis to draw a surface with");
        }
        FCP_SCRATCH(scratch);
        double *values = fcp_arena_doubles(&scratch, columns->size, count);
        if (!values) {
            return FCOVCP_ERROR_MEMORY;
        }
        FCP_TRY(fcovcp_basis_evaluate(columns->basis, times, count, values));
        for (size_t j = 0; j < columns->size; j++, functions += side) {
            memcpy(functions + channel * count, values + j * count, count * sizeof *values);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_result_surface(const fcovcp_result *result, fcovcp_surface surface,
                                    size_t index, const double *times, size_t count,
                                    double *values) {
    FCP_REQUIRE_POINTER(result);
    FCP_REQUIRE_POINTER(times);
    FCP_REQUIRE_POINTER(values);
    FCP_TRY(fcp_check_choice("surface", (int)surface, FCOVCP_SURFACE_EIGENFUNCTION));
    FCP_REQUIRE(count > 0, "a surface needs at least one time");
    if (result->status != FCOVCP_OK) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "the channel was not analysed: %s", result->error);
    }
    const size_t size = result->surface_size;
    const size_t side = fcp_times(count, result->channel_count);
    if (side > FCP_MAX_DIMENSION) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "a surface on %zu times overflows a size", count);
    }
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, size, size);
    double *functions = fcp_arena_zeros(&scratch, size, side);
    double *half = fcp_arena_doubles(&scratch, size, side);
    if (!half) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(choose(result, surface, index, matrix));
    FCP_TRY(evaluate_bases(result, times, count, functions));
    fcp_multiply(FCP_PLAIN, FCP_PLAIN, size, side, size, 1, matrix, functions, 0, half);
    fcp_multiply(FCP_TRANSPOSED, FCP_PLAIN, side, side, size, 1, functions, half, 0, values);
    return FCOVCP_OK;
}
