/* Cubic B-splines on even knots, with fourfold knots at 0 and 1. */
#include "basis/internal.h"
#include "core/error.h"

#include <math.h>
#include <string.h>

enum {
    ORDER = 4
};

/* The Cox-de Boor recursion for the splines that are not zero at `place`, which lies in `interval`.
 * Knots are counted in intervals. */
static void local_values(size_t intervals, size_t interval, double place, double values[ORDER]) {
    values[0] = 1;
    for (size_t degree = 1; degree < ORDER; degree++) {
        double carried = 0;
        for (size_t i = 0; i < degree; i++) {
            const double end = (double)(interval + i + 1);
            const double right = fmin(end, (double)intervals);
            const double left = fmax(end - (double)degree, 0);
            const double share = values[i] / (right - left);
            values[i] = carried + (right - place) * share;
            carried = (place - left) * share;
        }
        values[degree] = carried;
    }
}

void fcp_bspline_values(size_t size, const double *times, size_t count, double *values) {
    const size_t intervals = size - (ORDER - 1);
    memset(values, 0, size * count * sizeof *values);
    for (size_t j = 0; j < count; j++) {
        const double place = times[j] * (double)intervals;
        const size_t interval = fcp_min((size_t)place, intervals - 1);
        double local[ORDER];
        local_values(intervals, interval, place, local);
        for (size_t i = 0; i < ORDER; i++) {
            values[(interval + i) * count + j] = local[i];
        }
    }
}

fcovcp_status fcovcp_basis_create_bspline(size_t points, size_t size, fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(basis);
    FCP_REQUIRE(size >= ORDER, "there must be at least %d cubic B-splines, not %zu", ORDER, size);
    FCP_TRY(fcp_check_table(points, size));
    fcovcp_basis *made = NULL;
    FCP_TRY(fcp_basis_begin(FCP_BASIS_BSPLINE, points, size, NULL, NULL, &made));
    fcp_bspline_values(size, made->grid.times, points, made->table.values);
    return fcp_basis_finish(made, fcp_table_orthonormalise(made), basis);
}
