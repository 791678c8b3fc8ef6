#include "basis/samples.h"

#include "core/check.h"
#include "core/error.h"
#include "core/memory.h"

#include <math.h>

fcovcp_status fcp_check_samples(const fcp_samples *samples, size_t count, size_t points) {
    FCP_TRY(fcp_check_choice("sample type", (int)samples->type, FCOVCP_SAMPLE_INT32));
    FCP_REQUIRE((samples->curve_stride > 0 || count <= 1) &&
                    (samples->point_stride > 0 || points <= 1),
                "a stride must not be 0");
    if (count == 0 || points == 0) {
        return FCOVCP_OK;
    }
    /* No object comes near a quarter of the address space, and two such terms can be added. */
    const size_t limit = SIZE_MAX / 4 / fcp_sample_size(samples->type);
    if (fcp_times(count - 1, samples->curve_stride) > limit ||
        fcp_times(points - 1, samples->point_stride) > limit) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "%zu x %zu samples with strides %zu and %zu overflow the address space",
                        count, points, samples->curve_stride, samples->point_stride);
    }
    return FCOVCP_OK;
}

fcp_samples fcp_samples_from(const fcp_samples *samples, size_t curve, size_t point) {
    fcp_samples moved = *samples;
    const size_t index = curve * samples->curve_stride + point * samples->point_stride;
    moved.start = (const char *)samples->start + index * fcp_sample_size(samples->type);
    return moved;
}

size_t fcp_first_bad_point(const double *curve, size_t points, int allow_missing) {
    size_t j = 0;
    while (j < points &&
           (fabs(curve[j]) <= FCP_LARGEST_SAMPLE || (allow_missing && isnan(curve[j])))) {
        j++;
    }
    return j;
}

fcovcp_status fcp_bad_value_status(double value) {
    return isfinite(value) ? FCOVCP_ERROR_TOO_LARGE : FCOVCP_ERROR_NOT_FINITE;
}

fcovcp_status fcp_check_curve(const char *noun, size_t index, const double *curve, size_t points,
                              int allow_missing) {
    const size_t bad = fcp_first_bad_point(curve, points, allow_missing);
    if (bad == points) {
        return FCOVCP_OK;
    }
    return FCP_FAIL(fcp_bad_value_status(curve[bad]), "point %zu of %s %zu is %g%s", bad, noun,
                    index, curve[bad], isfinite(curve[bad]) ? ", which is too large" : "");
}

fcovcp_status fcp_check_curves(const char *noun, const double *curves, size_t count,
                               size_t points) {
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(fcp_check_curve(noun, i, curves + i * points, points, 0));
    }
    return FCOVCP_OK;
}
