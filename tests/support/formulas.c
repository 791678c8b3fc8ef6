#include "support/formulas.h"

#include "support/support.h"

static double column_mean(const double *rows, size_t width, size_t column, size_t first,
                          size_t end) {
    double sum = 0;
    for (size_t i = first; i < end; i++) {
        sum += rows[i * width + column];
    }
    return sum / (double)(end - first);
}

double *formula_products(const double *coefficients, size_t epochs, size_t size) {
    const size_t dimension = size * (size + 1) / 2;
    double *products = new_zeros(epochs * dimension);
    for (size_t a = 0, j = 0; a < size; a++) {
        for (size_t b = a; b < size; b++, j++) {
            const double mean_a = column_mean(coefficients, size, a, 0, epochs);
            const double mean_b = column_mean(coefficients, size, b, 0, epochs);
            for (size_t i = 0; i < epochs; i++) {
                products[i * dimension + j] = (coefficients[i * size + a] - mean_a) *
                                              (coefficients[i * size + b] - mean_b) *
                                              (a == b ? 1 : sqrt(2));
            }
        }
    }
    return products;
}

double *formula_path(const double *features, size_t epochs, size_t dimension, double gamma) {
    double *path = new_zeros(epochs);
    for (size_t k = 1; k < epochs; k++) {
        const double theta = (double)k / (double)epochs;
        for (size_t j = 0; j < dimension; j++) {
            const double sum = (double)k * (column_mean(features, dimension, j, 0, k) -
                                            column_mean(features, dimension, j, 0, epochs));
            path[k - 1] += sum * sum / (double)epochs / pow(theta * (1 - theta), gamma);
        }
    }
    return path;
}

double formula_kernel(fcovcp_kernel kernel, double u) {
    const double a = 6 * M_PI * u / 5;
    const double weights[] = {
        [FCOVCP_KERNEL_TRUNCATED] = 1,
        [FCOVCP_KERNEL_BARTLETT] = 1 - u,
        [FCOVCP_KERNEL_PARZEN] = u <= 0.5 ? 1 - 6 * pow(u, 2) + 6 * pow(u, 3) : 2 * pow(1 - u, 3),
        [FCOVCP_KERNEL_TUKEY_HANNING] = pow(cos(M_PI * u / 2), 2),
        [FCOVCP_KERNEL_FLAT_TOP] = u < 0.5 ? 1 : 2 - 2 * u,
        [FCOVCP_KERNEL_QUADRATIC_SPECTRAL] =
            25 / (12 * M_PI * M_PI * u * u) * (sin(a) / a - cos(a)),
    };
    return weights[kernel];
}

double *formula_long_run(const double *features, size_t epochs, size_t dimension, size_t change,
                         fcovcp_kernel kernel, double bandwidth) {
    double *z = new_zeros(epochs * dimension);
    for (size_t i = 0; i < epochs * dimension; i++) {
        const int early = i / dimension < change;
        z[i] = features[i] - column_mean(features, dimension, i % dimension, early ? 0 : change,
                                         early ? change : epochs);
    }
    double *sigma = new_zeros(dimension * dimension);
    for (size_t i = 0; i < epochs; i++) {
        for (size_t j = 0; j < epochs; j++) {
            const double lag = fabs((double)i - (double)j);
            if (lag > bandwidth) {
                continue;
            }
            const double weight =
                (i == j ? 1 : formula_kernel(kernel, lag / bandwidth)) / ((double)epochs - lag);
            for (size_t e = 0; e < dimension * dimension; e++) {
                sigma[e] +=
                    weight * z[i * dimension + e / dimension] * z[j * dimension + e % dimension];
            }
        }
    }
    free(z);
    return sigma;
}

static void rotate(double *first, double *second, size_t stride, size_t count, double angle) {
    const double c = cos(angle);
    const double s = sin(angle);
    for (size_t k = 0; k < count * stride; k += stride) {
        const double kept = first[k];
        first[k] = c * kept - s * second[k];
        second[k] = s * kept + c * second[k];
    }
}

static int descending(const void *left, const void *right) {
    return (*(const double *)left < *(const double *)right) -
           (*(const double *)left > *(const double *)right);
}

double *formula_eigenvalues(double *matrix, size_t order) {
    for (int sweep = 0; sweep < 12; sweep++) {
        for (size_t a = 0; a < order; a++) {
            for (size_t b = a + 1; b < order; b++) {
                const double off = matrix[a * order + b];
                const double angle =
                    off == 0 ? 0
                             : atan(2 * off / (matrix[b * order + b] - matrix[a * order + a])) / 2;
                rotate(matrix + a * order, matrix + b * order, 1, order, angle);
                rotate(matrix + a, matrix + b, order, order, angle);
            }
        }
    }
    double *values = new_zeros(order);
    for (size_t d = 0; d < order; d++) {
        values[d] = matrix[d * order + d];
    }
    qsort(values, order, sizeof *values, descending);
    return values;
}

size_t index_of_largest(const double *values, size_t count) {
    size_t largest = 0;
    for (size_t i = 1; i < count; i++) {
        largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
}
