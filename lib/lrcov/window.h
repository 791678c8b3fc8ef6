/* The lag window: which lags a long-run covariance takes, and with what weights. */
#ifndef FCP_LRCOV_WINDOW_H
#define FCP_LRCOV_WINDOW_H

#include "lrcov/dependence.h"

#include <fcovcp/lrcov.h>

/* What the user chose. All zeros is the automatic choice. */
typedef struct {
    fcovcp_kernel kernel;
    fcovcp_kernel_fn function;
    void *context;
    fcovcp_bandwidth bandwidth;
    double value;
} fcp_window_rule;

fcovcp_status fcp_window_set_kernel(fcp_window_rule *rule, fcovcp_kernel kernel);
fcovcp_status fcp_window_set_function(fcp_window_rule *rule, fcovcp_kernel_fn function,
                                      void *context);
fcovcp_status fcp_window_set_bandwidth(fcp_window_rule *rule, fcovcp_bandwidth bandwidth,
                                       double value);

/* What that comes to for given data. */
typedef struct {
    double bandwidth;
    /* entries[h] = W(h / bandwidth) / (N - h), for h = 0..lags: the diagonals of the Toeplitz
     * matrix B in Sigma = Z' B Z. */
    size_t lags;
    const double *entries;
    /* The sums of W and of W^2 over -lags..lags. */
    double sum;
    double sum_of_squares;
} fcp_window;

/* The entries come from `arena`. */
fcovcp_status fcp_window_make(const fcp_window_rule *rule, const fcp_dependence *dependence,
                              size_t epochs, fcp_arena *arena, fcp_window *window);

#endif
