/* The loops over samples, for each instruction set. */
#ifndef FCP_BASIS_KERNELS_H
#define FCP_BASIS_KERNELS_H

#include "basis/basis.h"
#include "basis/panels.h"

/* The extremes of a curve. They mean nothing unless it is `finite`. */
typedef struct {
    double low;
    double high;
    int finite;
} fcp_extremes;

/* Point j of curve i is sample i * curve_stride + j * point_stride from `start`. */
typedef struct {
    const void *start;
    fcovcp_sample_type type;
    size_t curve_stride;
    size_t point_stride;
} fcp_samples;

static inline size_t fcp_sample_size(fcovcp_sample_type type) {
    if (type == FCOVCP_SAMPLE_DOUBLE) {
        return sizeof(double);
    }
    return type == FCOVCP_SAMPLE_INT16 ? sizeof(int16_t) : sizeof(int32_t);
}

static inline double fcp_sample_at(const void *start, fcovcp_sample_type type, size_t index) {
    switch (type) {
    case FCOVCP_SAMPLE_FLOAT:
        return ((const float *)start)[index];
    case FCOVCP_SAMPLE_INT16:
        return ((const int16_t *)start)[index];
    case FCOVCP_SAMPLE_INT32:
        return ((const int32_t *)start)[index];
    default:
        return ((const double *)start)[index];
    }
}

typedef struct {
    /* Converts `count` curves to `rows`, which are `pitch` apart. */
    void (*load)(const fcp_samples *samples, size_t count, size_t points, size_t pitch,
                 double *rows);
    /* `points` is at least 1. */
    fcp_extremes (*scan)(const double *curve, size_t points);
    /* cbrt(x_j - centre), where that is NaN or at most 1e291 in size; `roots` may be `curve`. */
    void (*cube_root)(const double *curve, size_t points, double centre, double *roots);
    /* x_j - x_0 */
    void (*shift)(const double *curve, size_t points, double *shifted);
    /* x_j + x_(points-j) - 2 x_0 and x_j - x_(points-j), for j = 1..points/2. */
    void (*fold)(const double *curve, size_t points, double *even, double *odd);
    /* Scans and folds `count` interleaved curves, into panels. `count` is a multiple of FCP_PANEL,
     * at most FCP_MAX_GROUP. */
    void (*fold_frames)(const fcp_samples *samples, size_t count, size_t points,
                        fcp_extremes *extremes, double *even, double *odd);
} fcp_basis_kernels;

FCP_ISA_DECLARE(fcp_basis_kernels, fcp_basis_loops);

static inline const fcp_basis_kernels *fcp_basis_kernels_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_basis_loops);
}

#endif
