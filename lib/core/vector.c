#include "core/vector.h"

/* Sums run in this many interleaved parts, which the compiler may then keep in vectors. */
enum {
    LANES = 8
};

static double total(const double parts[LANES]) {
    return ((parts[0] + parts[4]) + (parts[2] + parts[6])) +
           ((parts[1] + parts[5]) + (parts[3] + parts[7]));
}

static double dot(const double *a, const double *b, size_t count) {
    double parts[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            parts[lane] += a[i + lane] * b[i + lane];
        }
    }
    double sum = total(parts);
    for (; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static void add_scaled(double alpha, const double *restrict x, size_t count, double *restrict y) {
    for (size_t i = 0; i < count; i++) {
        y[i] += alpha * x[i];
    }
}

static double accumulate(const double *restrict x, size_t count, double *restrict y) {
    add_scaled(1, x, count, y);
    return dot(y, y, count);
}

const fcp_vector_kernels FCP_ISA_NAME(fcp_vector) = {dot, add_scaled, accumulate};
