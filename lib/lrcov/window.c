#include "lrcov/window.h"

#include "core/check.h"
#include "core/error.h"

#include <math.h>

static double quadratic_spectral(double u) {
    const double a = 6 * M_PI * u / 5;
    /* Near 0 the difference cancels, and the series takes over. */
    return a < 1e-2 ? 1 - a * a / 10 + a * a * a * a / 280 : 3 * (sin(a) / a - cos(a)) / (a * a);
}

static double weight_at(const fcp_window_rule *rule, fcovcp_kernel kernel, double u) {
    switch (kernel) {
    case FCOVCP_KERNEL_BARTLETT:
        return 1 - u;
    case FCOVCP_KERNEL_PARZEN:
        return u <= 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * (1 - u) * (1 - u) * (1 - u);
    case FCOVCP_KERNEL_TUKEY_HANNING:
        return (1 + cos(M_PI * u)) / 2;
    case FCOVCP_KERNEL_FLAT_TOP:
        return fmin(1, 2 * (1 - u));
    case FCOVCP_KERNEL_QUADRATIC_SPECTRAL:
        return quadratic_spectral(u);
    case FCOVCP_KERNEL_FUNCTION:
        return rule->function(rule->context, u);
    default:
        return 1;
    }
}

/* A flat window covers the lags that stand out (Politis 2003). The others take Andrews' (1991)
 * optimal bandwidths, with the moments from those same lags. */
static double automatic_bandwidth(fcovcp_kernel kernel, const fcp_dependence *dependence,
                                  double epochs) {
    const double reach = (double)dependence->reach;
    const double second_order =
        pow(dependence->second_moment * dependence->second_moment * epochs, 0.2);
    switch (kernel) {
    case FCOVCP_KERNEL_TRUNCATED:
        return reach;
    case FCOVCP_KERNEL_FLAT_TOP:
        return reach > 0 ? 1.5 * reach + 0.5 : 0;
    case FCOVCP_KERNEL_BARTLETT:
        return 1.1447 * cbrt(dependence->first_moment * dependence->first_moment * epochs);
    case FCOVCP_KERNEL_TUKEY_HANNING:
        return 1.7462 * second_order;
    case FCOVCP_KERNEL_QUADRATIC_SPECTRAL:
        return 1.3221 * second_order;
    default:
        return 2.6614 * second_order;
    }
}

fcovcp_status fcp_window_make(const fcp_window_rule *rule, const fcp_dependence *dependence,
                              size_t epochs, fcp_arena *arena, fcp_window *window) {
    const int automatic = rule->bandwidth == FCOVCP_BANDWIDTH_AUTO;
    fcovcp_kernel kernel = rule->kernel;
    if (kernel == FCOVCP_KERNEL_AUTO) {
        kernel = automatic ? FCOVCP_KERNEL_FLAT_TOP : FCOVCP_KERNEL_BARTLETT;
    }
    double bandwidth = rule->value;
    if (automatic) {
        bandwidth = automatic_bandwidth(kernel, dependence, (double)epochs);
    } else if (rule->bandwidth == FCOVCP_BANDWIDTH_ROOT) {
        bandwidth = fcp_snap_to_whole(pow((double)epochs, 1 / rule->value));
    }
    const size_t lags = (size_t)fmin(bandwidth, (double)(epochs - 1));
    double *weights = fcp_arena_doubles(arena, lags + 1, 1);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    weights[0] = 1;
    *window = (fcp_window){bandwidth, 0, weights, 1, 1};
    for (size_t h = 1; h <= lags; h++) {
        const double u = (double)h / bandwidth;
        weights[h] = weight_at(rule, kernel, u);
        if (!isfinite(weights[h] * weights[h])) {
            return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE,
                            "the kernel function gave %g at u = %g (lag %zu)", weights[h], u, h);
        }
        window->lags = weights[h] != 0 ? h : window->lags;
        window->sum += 2 * weights[h];
        window->sum_of_squares += 2 * weights[h] * weights[h];
    }
    return FCOVCP_OK;
}
