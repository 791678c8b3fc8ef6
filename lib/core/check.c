#include "core/check.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/parallel.h"

#include <float.h>
#include <math.h>

fcovcp_status fcp_check_weight(double gamma) {
    FCP_REQUIRE(gamma >= 0 && gamma <= 1, "the weight must be in [0, 1], not %g", gamma);
    return FCOVCP_OK;
}

fcovcp_status fcp_check_trim(double trim) {
    FCP_REQUIRE(trim >= 0 && trim < 0.5, "the trim must be in [0, 0.5), not %g", trim);
    return FCOVCP_OK;
}

fcovcp_status fcp_check_replicates(size_t replicates) {
    FCP_REQUIRE(replicates >= 1 && replicates <= FCP_MAX_REPLICATES,
                "replicates must be in 1..%d, not %zu", FCP_MAX_REPLICATES, replicates);
    return FCOVCP_OK;
}

fcovcp_status fcp_check_threads(size_t threads) {
    FCP_REQUIRE(threads <= FCP_MAX_THREADS, "threads must be at most %d, not %zu", FCP_MAX_THREADS,
                threads);
    return FCOVCP_OK;
}

fcovcp_status fcp_check_choice(const char *name, int value, int last) {
    FCP_REQUIRE(value >= 0 && value <= last, "%d is not a known %s", value, name);
    return FCOVCP_OK;
}

fcovcp_status fcp_check_probability(const char *name, double value) {
    FCP_REQUIRE(value > 0 && value < 1, "%s must be between 0 and 1, not %g", name, value);
    return FCOVCP_OK;
}

double fcp_snap_to_whole(double value) {
    const double whole = round(value);
    return fabs(value - whole) <= 16 * DBL_EPSILON * whole ? whole : value;
}

size_t fcp_first_untrimmed(size_t points, double trim) {
    size_t first = (size_t)ceil(fcp_snap_to_whole(trim * (double)points));
    return fcp_max(1, fcp_min(first, points / 2));
}
