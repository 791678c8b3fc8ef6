/* The lag window: which lags a long-run covariance takes, and with what weights. */
#ifndef FCP_LRCOV_WINDOW_H
#define FCP_LRCOV_WINDOW_H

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

#endif
