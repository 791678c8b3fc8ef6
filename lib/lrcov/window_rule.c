#include "core/check.h"
#include "core/error.h"
#include "lrcov/kernels.h"
#include "lrcov/window.h"

#include <math.h>

fcovcp_status fcp_window_set_kernel(fcp_window_rule *rule, fcovcp_kernel kernel) {
    FCP_REQUIRE(fcp_kernel_name((int)kernel) != NULL, "there is no built-in kernel %d",
                (int)kernel);
    rule->kernel = kernel;
    return FCOVCP_OK;
}

fcovcp_status fcp_window_set_function(fcp_window_rule *rule, fcovcp_kernel_fn function,
                                      void *context) {
    FCP_REQUIRE(function != NULL, "the kernel function is NULL");
    rule->kernel = FCOVCP_KERNEL_FUNCTION;
    rule->function = function;
    rule->context = context;
    return FCOVCP_OK;
}

fcovcp_status fcp_window_set_bandwidth(fcp_window_rule *rule, fcovcp_bandwidth bandwidth,
                                       double value) {
    FCP_TRY(fcp_check_choice("bandwidth rule", (int)bandwidth, FCOVCP_BANDWIDTH_ROOT));
    FCP_REQUIRE(bandwidth != FCOVCP_BANDWIDTH_FIXED || (isfinite(value) && value >= 0),
                "the bandwidth must be finite and not negative, not %g", value);
    FCP_REQUIRE(bandwidth != FCOVCP_BANDWIDTH_ROOT || (isfinite(value) && value >= 1),
                "the bandwidth N^(1/K) needs a finite K of at least 1, not %g", value);
    rule->bandwidth = bandwidth;
    rule->value = bandwidth == FCOVCP_BANDWIDTH_AUTO ? 0 : value;
    return FCOVCP_OK;
}
