/* With c_j = exp(-i pi j^2 / n), the transform is X_k = c_k sum_j (x_j c_j) conj(c_(k-j)): a
 * convolution, which transforms of a power-of-two length compute for any n. */
#include "core/chirp.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

typedef struct {
    double re;
    double im;
} number;

struct fcp_chirp {
    size_t points;
    size_t length;
    number *factors;
    /* Entry half + j is exp(-i pi j / half), for each power of two `half` below the length. */
    number *roots;
    /* The transform of conj(c), over the length, in bit-reversed order. */
    number *filter;
    number storage[];
};

static number times(number a, number b) {
    return (number){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static number conjugate(number a) {
    return (number){a.re, -a.im};
}

/* exp(-i pi numerator / denominator) */
static number rotation(uint64_t numerator, uint64_t denominator) {
    const double angle = M_PI * (double)(numerator % (2 * denominator)) / (double)denominator;
    return (number){cos(angle), -sin(angle)};
}

/* From natural to bit-reversed order. */
static void forward(const number *roots, size_t length, number *x) {
    for (size_t half = length / 2; half > 0; half /= 2) {
        for (number *low = x; low < x + length; low += 2 * half) {
            for (size_t j = 0; j < half; j++) {
                const number a = low[j];
                const number b = low[half + j];
                low[j] = (number){a.re + b.re, a.im + b.im};
                low[half + j] = times((number){a.re - b.re, a.im - b.im}, roots[half + j]);
            }
        }
    }
}

/* Undoes forward(), but for a factor of `length`. */
static void backward(const number *roots, size_t length, number *x) {
    for (size_t half = 1; half < length; half *= 2) {
        for (number *low = x; low < x + length; low += 2 * half) {
            for (size_t j = 0; j < half; j++) {
                const number a = low[j];
                const number b = times(low[half + j], conjugate(roots[half + j]));
                low[j] = (number){a.re + b.re, a.im + b.im};
                low[half + j] = (number){a.re - b.re, a.im - b.im};
            }
        }
    }
}

static void fill_tables(fcp_chirp *chirp) {
    const size_t length = chirp->length;
    for (size_t half = 1; half < length; half *= 2) {
        for (size_t j = 0; j < half; j++) {
            chirp->roots[half + j] = rotation(j, half);
        }
    }
    for (size_t j = 0; j < chirp->points; j++) {
        chirp->factors[j] = rotation((uint64_t)j * j, chirp->points);
        const number tap = times(conjugate(chirp->factors[j]), (number){1 / (double)length, 0});
        chirp->filter[(length - j) % length] = tap;
        if (j <= chirp->points / 2) {
            chirp->filter[j] = tap;
        }
    }
    forward(chirp->roots, length, chirp->filter);
}

fcovcp_status fcp_chirp_create(size_t points, fcp_chirp **chirp) {
    /* k - j runs from 1 - points to points / 2. */
    size_t length = 2;
    while (length < points + points / 2) {
        length *= 2;
    }
    fcp_chirp *made = fcp_calloc(1, sizeof *made + (points + 2 * length) * sizeof(number));
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->points = points;
    made->length = length;
    made->roots = made->storage;
    made->filter = made->roots + length;
    made->factors = made->filter + length;
    fill_tables(made);
    *chirp = made;
    return FCOVCP_OK;
}

void fcp_chirp_destroy(fcp_chirp *chirp) {
    free(chirp);
}

size_t fcp_chirp_work_size(const fcp_chirp *chirp) {
    return chirp->points + 2 * chirp->length;
}

const double *fcp_chirp_transform(const fcp_chirp *chirp, double *work) {
    number *x = (number *)(work + chirp->points);
    for (size_t j = 0; j < chirp->points; j++) {
        x[j] = (number){work[j] * chirp->factors[j].re, work[j] * chirp->factors[j].im};
    }
    memset(x + chirp->points, 0, (chirp->length - chirp->points) * sizeof *x);
    forward(chirp->roots, chirp->length, x);
    for (size_t j = 0; j < chirp->length; j++) {
        x[j] = times(x[j], chirp->filter[j]);
    }
    backward(chirp->roots, chirp->length, x);
    for (size_t k = 0; k <= chirp->points / 2; k++) {
        x[k] = times(x[k], chirp->factors[k]);
    }
    return work + chirp->points;
}
