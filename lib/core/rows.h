/* Centring and scaling a matrix of finite numbers, one epoch a row. */
#ifndef FCP_CORE_ROWS_H
#define FCP_CORE_ROWS_H

#include <stddef.h>

double fcp_largest_magnitude(const double *values, size_t count);

/* An eigenvector's sign is arbitrary: this makes its largest entry positive. */
void fcp_fix_sign(double *values, size_t count);

/* Multiplies by 2^exponent, which rounds nothing. */
void fcp_scale_by_power(double *values, size_t count, int exponent);

/* Whether numbers within 2^-100..2^100 survive that. */
int fcp_power_fits(int exponent);

/* Scales the largest magnitude into [0.5, 1), and returns the exponent that undoes it. */
int fcp_scale_to_unit(double *values, size_t count);

void fcp_rows_mean(const double *rows, size_t count, size_t size, double *mean);
void fcp_rows_subtract(double *rows, size_t count, size_t size, const double *centre);

/* Subtracts the mean row. `work` holds one row. */
void fcp_rows_centre(double *rows, size_t count, size_t size, double *work);

/* Centres and scales to unit, so that fourth powers neither overflow nor vanish. */
int fcp_rows_normalise(double *rows, size_t count, size_t size, double *work);

void fcp_rows_squared_norms(const double *rows, size_t count, size_t size, double *squares);

#endif
