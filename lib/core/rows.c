#include "core/rows.h"

#include "core/vector.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAFE_EXPONENT = 900
};

double fcp_largest_magnitude(const double *values, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
    }
    return largest;
}

void fcp_fix_sign(double *values, size_t count) {
    double extreme = 0;
    for (size_t i = 0; i < count; i++) {
        extreme = fabs(values[i]) > fabs(extreme) ? values[i] : extreme;
    }
    for (size_t i = 0; extreme < 0 && i < count; i++) {
        values[i] = -values[i];
    }
}

void fcp_scale_by_power(double *values, size_t count, int exponent) {
    /* In two factors, since one may not fit a double. */
    const double first = ldexp(1, exponent / 2);
    const double second = ldexp(1, exponent - exponent / 2);
    for (size_t i = 0; i < count; i++) {
        values[i] = values[i] * first * second;
    }
}

int fcp_power_fits(int exponent) {
    return abs(exponent) <= SAFE_EXPONENT;
}

int fcp_scale_to_unit(double *values, size_t count) {
    int exponent = 0;
    (void)frexp(fcp_largest_magnitude(values, count), &exponent);
    fcp_scale_by_power(values, count, -exponent);
    return exponent;
}

void fcp_rows_mean(const double *restrict rows, size_t count, size_t size, double *restrict mean) {
    memset(mean, 0, size * sizeof *mean);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < size; j++) {
            mean[j] += rows[i * size + j];
        }
    }
    for (size_t j = 0; j < size; j++) {
        mean[j] /= (double)count;
    }
}

void fcp_rows_subtract(double *restrict rows, size_t count, size_t size,
                       const double *restrict centre) {
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < size; j++) {
            rows[i * size + j] -= centre[j];
        }
    }
}

void fcp_rows_centre(double *rows, size_t count, size_t size, double *work) {
    /* The first row goes first: then equal rows cancel exactly, and an offset costs no precision.
     */
    memcpy(work, rows, size * sizeof *work);
    fcp_rows_subtract(rows, count, size, work);
    fcp_rows_mean(rows, count, size, work);
    fcp_rows_subtract(rows, count, size, work);
}

int fcp_rows_normalise(double *rows, size_t count, size_t size, double *work) {
    const int exponent = fcp_scale_to_unit(rows, count * size);
    fcp_rows_centre(rows, count, size, work);
    return exponent + fcp_scale_to_unit(rows, count * size);
}

void fcp_rows_squared_norms(const double *rows, size_t count, size_t size, double *squares) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    for (size_t i = 0; i < count; i++) {
        squares[i] = vector->dot(rows + i * size, rows + i * size, size);
    }
}
