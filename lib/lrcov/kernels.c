#include "lrcov/kernels.h"

#include <math.h>

static double truncated(double u) {
    (void)u;
    return 1;
}

static double bartlett(double u) {
    return 1 - u;
}

static double parzen(double u) {
    return u <= 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * (1 - u) * (1 - u) * (1 - u);
}

static double tukey_hanning(double u) {
    return (1 + cos(M_PI * u)) / 2;
}

static double flat_top(double u) {
    return fmin(1, 2 * (1 - u));
}

static double quadratic_spectral(double u) {
    const double a = 6 * M_PI * u / 5;
    /* Near 0 the difference cancels, and the series takes over. */
    return a < 1e-2 ? 1 - a * a / 10 + a * a * a * a / 280 : 3 * (sin(a) / a - cos(a)) / (a * a);
}

/* The scales of the first and second order are those of Andrews (1991), equation 6.2. The flat top
 * reaches half its bandwidth, so 1.5 lags + 0.5 tapers the last third of the lags that stand out:
 * that is empirical, as the constants of dependence.c are. */
static const fcp_lag_window WINDOWS[] = {
    [FCOVCP_KERNEL_AUTO] = {.name = "auto"},
    [FCOVCP_KERNEL_TRUNCATED] = {"truncated", truncated, FCP_FLAT_ORDER, 1, 0},
    [FCOVCP_KERNEL_BARTLETT] = {"bartlett", bartlett, FCP_FIRST_ORDER, 1.1447, 0},
    [FCOVCP_KERNEL_PARZEN] = {"parzen", parzen, FCP_SECOND_ORDER, 2.6614, 0},
    [FCOVCP_KERNEL_TUKEY_HANNING] = {"tukey-hanning", tukey_hanning, FCP_SECOND_ORDER, 1.7462, 0},
    [FCOVCP_KERNEL_FLAT_TOP] = {"flat-top", flat_top, FCP_FLAT_ORDER, 1.5, 0.5},
    [FCOVCP_KERNEL_QUADRATIC_SPECTRAL] = {"quadratic-spectral", quadratic_spectral,
                                          FCP_SECOND_ORDER, 1.3221, 0},
    /* The shape of the caller's window is unknown, so it gets the widest bandwidth, Parzen's. */
    [FCOVCP_KERNEL_FUNCTION] = {NULL, NULL, FCP_SECOND_ORDER, 2.6614, 0},
};

const fcp_lag_window *fcp_lag_window_of(fcovcp_kernel kernel) {
    return &WINDOWS[kernel];
}

int fcp_kernel_count(void) {
    return (int)(sizeof WINDOWS / sizeof *WINDOWS);
}

const char *fcp_kernel_name(int kernel) {
    return kernel >= 0 && kernel < fcp_kernel_count() ? WINDOWS[kernel].name : NULL;
}
