/* The method's formulas, term by term, with nothing from the library. The caller frees the arrays.
 */
#ifndef TESTS_SUPPORT_FORMULAS_H
#define TESTS_SUPPORT_FORMULAS_H

#include <fcovcp/lrcov.h>

/* x_i, of size (size + 1) / 2 numbers each. */
double *formula_products(const double *coefficients, size_t epochs, size_t size);

/* T_N(k) at index k - 1, of any `dimension` features. */
double *formula_path(const double *features, size_t epochs, size_t dimension, double gamma);

double formula_kernel(fcovcp_kernel kernel, double u);

double *formula_long_run(const double *features, size_t epochs, size_t dimension, size_t change,
                         fcovcp_kernel kernel, double bandwidth);

/* Descending, by Jacobi's rotations, which spoil the matrix. */
double *formula_eigenvalues(double *matrix, size_t order);

size_t index_of_largest(const double *values, size_t count);

#endif
