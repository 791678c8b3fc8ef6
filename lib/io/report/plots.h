/* What the HTML page draws for a result, reduced to what a screen can show. */
#ifndef FCP_IO_REPORT_PLOTS_H
#define FCP_IO_REPORT_PLOTS_H

#include "io/report/json.h"

/* {step, scale, low, high}: the least and the greatest of each `step` values, as whole multiples
 * of `scale`, so that no peak is lost. `low` is left out when the step is 1. */
json_t *fcp_plot_series(const double *values, size_t count);

/* [[epoch, time], ...]: where each run of evenly spaced epochs begins. */
json_t *fcp_plot_stretches(const fcovcp_result *result);

/* Sets `plot` to {points, span, maps: [{name, index, peak, cells}]}. The `points` lie evenly in the
 * first `span` of an epoch; one point is the mean over the epoch, for many channels together.
 * `cells` is the upper triangle, with two hexadecimal digits for each value: 0 for -`peak`, 254 for
 * `peak`. */
fcovcp_status fcp_plot_surfaces(const fcovcp_report *report, const fcovcp_result *result,
                                json_t **plot);

#endif
