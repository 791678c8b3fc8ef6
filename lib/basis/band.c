#include "basis/band.h"

#include "basis/internal.h"
#include "core/error.h"

#include <math.h>

/* Far above the rounding of a rate that is a quotient of sums, and far below one sample. */
static const double WHOLE_TOLERANCE = 1e-12;

double fcp_snap(double value) {
    const double whole = round(value);
    return fabs(value - whole) <= WHOLE_TOLERANCE * fabs(whole) ? whole : value;
}

fcovcp_status fcp_band_harmonics(size_t points, double duration, double low, double high,
                                 fcp_harmonics *harmonics) {
    FCP_TRY(fcp_check_points(points));
    FCP_REQUIRE(duration > 0 && isfinite(duration), "the duration must be positive, not %g",
                duration);
    FCP_REQUIRE(low >= 0 && low <= high, "a band needs 0 <= low <= high, not %g:%g", low, high);
    const double first = ceil(fcp_snap(low * duration));
    const double last = floor(fcp_snap(high * duration));
    const double top = floor((double)points / 2);
    if (fmax(first, last) > top) {
        return FCP_FAIL(FCOVCP_ERROR_BAND,
                        "the band %g:%g reaches above the Nyquist frequency: with %zu points in an "
                        "epoch of %g, a band must lie within 0:%g",
                        low, high, points, duration, top / duration);
    }
    if (first > last) {
        return FCP_FAIL(FCOVCP_ERROR_BAND,
                        "the band %g:%g is empty: an epoch of %g has its harmonics %g apart, the "
                        "nearest at %g and %g; widen the band or lengthen the epoch",
                        low, high, duration, 1 / duration, last / duration, first / duration);
    }
    *harmonics = (fcp_harmonics){(size_t)first, (size_t)last};
    return FCOVCP_OK;
}

fcovcp_status fcovcp_basis_create_fourier(size_t points, double duration, double low, double high,
                                          fcovcp_basis **basis) {
    FCP_REQUIRE_POINTER(basis);
    fcp_harmonics harmonics = {0};
    FCP_TRY(fcp_band_harmonics(points, duration, low, high, &harmonics));
    return fcp_basis_create_harmonics(points, harmonics, basis);
}
