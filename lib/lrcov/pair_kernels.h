/* The inner loops over pairs of epochs, for each instruction set. */
#ifndef FCP_LRCOV_PAIR_KERNELS_H
#define FCP_LRCOV_PAIR_KERNELS_H

#include "core/isa.h"

#include <stddef.h>

/* `lagged` and `filter` work on whole runs of this many numbers: they read and write past `count`,
 * up to fcp_whole_runs(count). */
enum {
    FCP_RUN = 32
};

static inline size_t fcp_whole_runs(size_t count) {
    return (count + FCP_RUN - 1) / FCP_RUN * FCP_RUN;
}

typedef struct {
    /* out[i] = the sum over a < size of columns[a][i] * columns[a][i + lag], squared if asked. The
     * rows of `columns` are `stride` apart. */
    void (*lagged)(const double *columns, size_t size, size_t stride, size_t lag, size_t count,
                   int squared, double *out);
    /* out[i] = the sum over |h| <= lags of taps[|h|] * values[i + h * stride]. */
    void (*filter)(const double *values, size_t stride, const double *taps, size_t lags,
                   size_t count, double *out);
    /* out[i] = values[i] - first[i] - second[i] - constant; `second` may be NULL. */
    void (*subtract)(const double *values, const double *first, const double *second,
                     double constant, size_t count, double *out);
    /* sums[0] += the sum of the values, and sums[1] += that of their squares. */
    void (*add_moments)(const double *values, size_t count, double sums[2]);
} fcp_pair_kernels;

FCP_ISA_DECLARE(fcp_pair_kernels, fcp_pair_kernel);

static inline const fcp_pair_kernels *fcp_pair_kernels_best(void) {
    const fcp_isa isa = fcp_isa_best();
    return FCP_ISA_CHOOSE(isa, fcp_pair_kernel);
}

#endif
