/* The public handle of stage 3, for the calibration that reads it. */
#ifndef FCP_LRCOV_HANDLE_H
#define FCP_LRCOV_HANDLE_H

#include "lrcov/window.h"

typedef struct {
    fcp_window_rule rule;
    fcovcp_route route;
} fcp_lrcov_settings;

/* The last estimate and what it was made from. */
typedef struct {
    fcp_arena arena;
    fcp_lrcov_settings settings;
    /* In units of 2^exponent. */
    fcp_features features;
    int exponent;
    size_t change;
    fcovcp_route route;
    double bandwidth;
    size_t order;
    /* NULL before the first estimate. */
    const double *matrix;
} fcp_lrcov_estimate;

struct fcovcp_lrcov {
    fcp_lrcov_settings settings;
    fcp_lrcov_estimate last;
};

#endif
