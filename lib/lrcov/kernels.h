/* The table of lag windows, which the paper calls kernels (section 3.2). */
#ifndef FCP_LRCOV_KERNELS_H
#define FCP_LRCOV_KERNELS_H

#include <fcovcp/lrcov.h>

/* How a window leaves 1 at u = 0, which decides how its bandwidth is chosen. */
typedef enum {
    /* It stays at 1 for a while, and so must cover the lags that stand out (Politis 2003): the
     * bandwidth is scale * lags + offset. */
    FCP_FLAT_ORDER,
    /* As 1 - |u|, or as 1 - u^2. The bandwidth is scale * (m^2 N)^(1/3), or ^(1/5), with m the
     * dependence's first, or second, moment (Andrews 1991, equation 6.2). */
    FCP_FIRST_ORDER,
    FCP_SECOND_ORDER
} fcp_window_order;

typedef struct {
    const char *name;
    /* W(u) for u in (0, 1]; NULL for the caller's function. */
    double (*weight)(double u);
    fcp_window_order order;
    double scale;
    double offset;
} fcp_lag_window;

const fcp_lag_window *fcp_lag_window_of(fcovcp_kernel kernel);

/* The values of fcovcp_kernel are below this. */
int fcp_kernel_count(void);

/* The name of `kernel`, or NULL if it cannot be chosen by name or by value. */
const char *fcp_kernel_name(int kernel);

#endif
