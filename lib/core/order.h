/* Order statistics of finite numbers. */
#ifndef FCP_CORE_ORDER_H
#define FCP_CORE_ORDER_H

#include <stddef.h>

/* The value that would stand at `rank` after sorting. It moves smaller values in front of that
 * place and larger ones behind it. */
double fcp_select(double *values, size_t count, size_t rank);

/* The quantile at `level`, interpolated between ranks level * (count - 1). It reorders `values`. */
double fcp_quantile(double *values, size_t count, double level);

#endif
