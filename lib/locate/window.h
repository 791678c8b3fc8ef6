/* One of the tests of a search for several changes. */
#ifndef FCP_LOCATE_WINDOW_H
#define FCP_LOCATE_WINDOW_H

#include "inference/test.h"
#include "locate/screen.h"

/* What the windows are cut from. */
typedef struct {
    const fcp_test_options *test;
    const fcp_null_options *null;
    fcp_features rows;
    /* Each epoch's squared norm: whitened, unless the target is the trace. */
    const double *powers;
    /* The rows, or their leading principal components if they are too wide for a short window to
     * estimate a covariance from; and their directions. Neither has rows for the trace. */
    fcp_features narrow;
    fcp_features directions;
} fcp_search_data;

/* What it points to is the arguments' own, or comes from `arena`. */
fcovcp_status fcp_search_data_make(const fcp_test_options *test, const fcp_null_options *null,
                                   const fcp_features *rows, fcp_arena *arena,
                                   fcp_search_data *data);

/* The epochs first..end-1, tested at the level alpha / penalty. */
typedef struct {
    size_t first;
    size_t end;
    fcp_aspect aspect;
    double penalty;
    /* The test's own p-value times the penalty, which may exceed 1; infinite if it is flat. */
    double p_value;
    /* Whether its power is whitened by its own epochs, and not by all. */
    int own_power;
} fcp_search_window;

/* The number of tests that one window may get: one for each aspect, or one in all. */
size_t fcp_tests_per_window(const fcp_search_data *data);

/* Runs the window's test, in memory from `arena`. */
fcovcp_status fcp_window_test(const fcp_search_data *data, const fcp_search_window *window,
                              const fcp_progress *progress, fcp_arena *arena, fcp_test *test);

/* Sets the window's p-value. One that is above `bar` anyway may be left too small. */
fcovcp_status fcp_window_judge(const fcp_search_data *data, const fcp_progress *progress,
                               double bar, fcp_search_window *window);

/* The statistic at which fcp_test_tail() is `level`. It lies below the test's own statistic exactly
 * if the test's p-value is at most that level. */
double fcp_window_critical_value(const fcp_test *test, const fcp_null_options *null, double level);

#endif
