#include "lrcov/window.h"

#include "core/check.h"
#include "core/error.h"
#include "lrcov/kernels.h"

#include <math.h>

/* The bandwidth for `epochs` epochs with this dependence. */
static double automatic_bandwidth(const fcp_lag_window *kernel, const fcp_dependence *dependence,
                                  double epochs) {
    const double first = dependence->first_moment;
    const double second = dependence->second_moment;
    switch (kernel->order) {
    case FCP_FIRST_ORDER:
        return kernel->scale * cbrt(first * first * epochs);
    case FCP_SECOND_ORDER:
        return kernel->scale * pow(second * second * epochs, 0.2);
    default:
        return dependence->reach > 0 ? kernel->scale * (double)dependence->reach + kernel->offset
                                     : 0;
    }
}

fcovcp_status fcp_window_make(const fcp_window_rule *rule, const fcp_dependence *dependence,
                              size_t epochs, fcp_arena *arena, fcp_window *window) {
    const int automatic = rule->bandwidth == FCOVCP_BANDWIDTH_AUTO;
    const fcovcp_kernel fallback = automatic ? FCOVCP_KERNEL_FLAT_TOP : FCOVCP_KERNEL_BARTLETT;
    const fcp_lag_window *kernel =
        fcp_lag_window_of(rule->kernel == FCOVCP_KERNEL_AUTO ? fallback : rule->kernel);
    double bandwidth = rule->value;
    if (automatic) {
        bandwidth = automatic_bandwidth(kernel, dependence, (double)epochs);
    } else if (rule->bandwidth == FCOVCP_BANDWIDTH_ROOT) {
        /* l = N^(1 / kappa), the paper's assumption 2. */
        bandwidth = fcp_snap_to_whole(pow((double)epochs, 1 / rule->value));
    }
    const size_t lags = (size_t)fmin(bandwidth, (double)(epochs - 1));
    double *entries = fcp_arena_doubles(arena, lags + 1, 1);
    if (!entries) {
        return FCOVCP_ERROR_MEMORY;
    }
    entries[0] = 1 / (double)epochs;
    *window = (fcp_window){bandwidth, 0, entries, 1, 1};
    for (size_t h = 1; h <= lags; h++) {
        const double u = (double)h / bandwidth;
        const double weight = kernel->weight ? kernel->weight(u) : rule->function(rule->context, u);
        if (!isfinite(weight * weight)) {
            return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE,
                            "the kernel function gave %g at u = %g (lag %zu)", weight, u, h);
        }
        entries[h] = weight / (double)(epochs - h);
        window->lags = weight != 0 ? h : window->lags;
        window->sum += 2 * weight;
        window->sum_of_squares += 2 * weight * weight;
    }
    return FCOVCP_OK;
}
