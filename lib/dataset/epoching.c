#include "dataset/epoching.h"

#include "basis/band.h"
#include "basis/basis.h"
#include "core/error.h"

#include <math.h>

fcovcp_status fcp_check_rate(double rate) {
    FCP_REQUIRE(rate > 0 && isfinite(rate), "the rate must be positive and finite, not %g", rate);
    return FCOVCP_OK;
}

fcovcp_status fcp_epoching_make(double rate, double seconds, fcp_epoching *epoching) {
    FCP_TRY(fcp_check_rate(rate));
    const double length = fcp_snap(rate * seconds);
    FCP_REQUIRE(length >= 1, "an epoch of %g s holds no sample at %g Hz; lengthen the epoch",
                seconds, rate);
    if (length > (double)FCP_MAX_POINTS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "an epoch of %g s at %g Hz has more than %d samples; shorten the epoch",
                        seconds, rate, FCP_MAX_POINTS);
    }
    *epoching = (fcp_epoching){seconds, length, (size_t)length};
    return FCOVCP_OK;
}

/* The whole part is kept in integers, so rounding can never make two epochs overlap. */
uint64_t fcp_epoch_begin(const fcp_epoching *epoching, uint64_t epoch) {
    const double fraction = epoching->length - (double)epoching->points;
    return epoch * epoching->points + (uint64_t)((double)epoch * fraction + 0.5);
}

uint64_t fcp_epochs_within(const fcp_epoching *epoching, uint64_t samples) {
    uint64_t count = (uint64_t)((double)samples / epoching->length) + 2;
    while (count > 0 && fcp_epoch_begin(epoching, count - 1) + epoching->points > samples) {
        count--;
    }
    return count;
}
