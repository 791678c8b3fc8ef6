/* The caller's samples: their layout and their values. */
#ifndef FCP_BASIS_SAMPLES_H
#define FCP_BASIS_SAMPLES_H

#include "basis/kernels.h"

/* No sum in a projection overflows for samples up to this size. */
#define FCP_LARGEST_SAMPLE 1e290

/* Checks the type, and that `count` curves of `points` fit in the address space. */
fcovcp_status fcp_check_samples(const fcp_samples *samples, size_t count, size_t points);

/* The same layout, from `point` of `curve` on. */
fcp_samples fcp_samples_from(const fcp_samples *samples, size_t curve, size_t point);

/* Whether the curves can be read where they are. */
static inline int fcp_samples_are_rows(const fcp_samples *samples) {
    return samples->type == FCOVCP_SAMPLE_DOUBLE && samples->point_stride == 1;
}

static inline double fcp_magnitude(fcp_extremes range) {
    return -range.low > range.high ? -range.low : range.high;
}

/* Whether a curve with this `range` can be projected as it is. */
static inline int fcp_is_usable(fcp_extremes range) {
    return range.finite && fcp_magnitude(range) <= FCP_LARGEST_SAMPLE;
}

/* The first point that is infinite, too large or, unless `allow_missing`, NaN; or `points`. */
size_t fcp_first_bad_point(const double *curve, size_t points, int allow_missing);

/* The status for such a value. */
fcovcp_status fcp_bad_value_status(double value);

/* Fails if `curve`, which the message calls `noun` `index`, has such a point. */
fcovcp_status fcp_check_curve(const char *noun, size_t index, const double *curve, size_t points,
                              int allow_missing);

/* Checks `count` packed curves, in which nothing may be missing. */
fcovcp_status fcp_check_curves(const char *noun, const double *curves, size_t count, size_t points);

#endif
