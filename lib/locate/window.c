#include "locate/window.h"

#include "core/error.h"
#include "core/rows.h"
#include "inference/target.h"
#include "locate/directions.h"
#include "locate/split.h"
#include "prepare/transform.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    WIDEST_SEARCH = 48,
    /* Whitening a window takes the cube of this. */
    WIDEST_OWN_POWER = 256,
    BLOCK = 64,
    MOST_STEPS = 60
};

/* The share of its value to which a critical value is found. */
static const double PRECISION = 1e-6;

/* Writes each row's whitened power, and its direction unless `kept` is NULL. */
static fcovcp_status split_rows(const fcp_features *rows, double *powers, double *kept) {
    FCP_SCRATCH(scratch);
    fcp_directions directions;
    FCP_TRY(fcp_directions_fit(rows, 1, &scratch, &directions));
    double *spare = fcp_arena_doubles(&scratch, BLOCK, rows->size);
    if (!spare) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t first = 0; first < rows->epochs; first += BLOCK) {
        const size_t count = fcp_min(BLOCK, rows->epochs - first);
        double *block = kept ? kept + first * rows->size : spare;
        memcpy(block, rows->rows + first * rows->size, count * rows->size * sizeof *block);
        fcp_directions_apply(&directions, block, count, powers + first);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_search_data_make(const fcp_test_options *test, const fcp_null_options *null,
                                   const fcp_features *rows, fcp_arena *arena,
                                   fcp_search_data *data) {
    double *powers = fcp_arena_doubles(arena, rows->epochs, 1);
    if (!powers) {
        return FCOVCP_ERROR_MEMORY;
    }
    *data = (fcp_search_data){.test = test,
                              .null = null,
                              .rows = *rows,
                              .powers = powers,
                              .directions = {.epochs = rows->epochs}};
    if (test->target == FCOVCP_TARGET_TRACE) {
        fcp_rows_squared_norms(rows->rows, rows->epochs, rows->size, powers);
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_leading_components(rows, WIDEST_SEARCH, arena, &data->narrow));
    double *directions = fcp_arena_doubles(arena, rows->epochs, data->narrow.size);
    if (!directions) {
        return FCOVCP_ERROR_MEMORY;
    }
    data->directions = (fcp_features){directions, rows->epochs, data->narrow.size, 0};
    FCP_TRY(split_rows(&data->narrow, powers, directions));
    return data->narrow.size < rows->size ? split_rows(rows, powers, NULL) : FCOVCP_OK;
}

/* Most changes are in amplitude, which is one direction among J, and in a short window the others
 * drown it. So a search for changes in the covariance tests the trace too. */
size_t fcp_tests_per_window(const fcp_search_data *data) {
    return data->test->target == FCOVCP_TARGET_COVARIANCE ? FCP_ASPECTS : 1;
}

fcovcp_status fcp_window_test(const fcp_search_data *data, const fcp_search_window *window,
                              const fcp_progress *progress, fcp_arena *arena, fcp_test *test) {
    fcp_test_options options = *data->test;
    const int of_covariance = options.target == FCOVCP_TARGET_COVARIANCE;
    fcp_features features = {data->powers + window->first, window->end - window->first, 1, 0};
    if (of_covariance && window->aspect == FCP_IN_POWER) {
        options.target = FCOVCP_TARGET_TRACE;
    }
    if (options.target == FCOVCP_TARGET_TRACE && !window->own_power) {
        return fcp_test_run(&options, &features, progress, arena, test);
    }
    const fcp_features stretch =
        fcp_stretch(window->own_power ? &data->rows : &data->narrow, window->first, window->end);
    fcp_features rows = stretch;
    if (of_covariance) {
        FCP_TRY(fcp_whiten_features(&stretch, arena, &rows));
    }
    FCP_TRY(fcp_target_features(&options, &rows, arena, &features));
    return fcp_test_run(&options, &features, progress, arena, test);
}

static fcovcp_status set_p_value(const fcp_search_data *data, const fcp_progress *progress,
                                 fcp_search_window *window) {
    FCP_TRY(fcp_progress_report(progress, 0));
    FCP_SCRATCH(scratch);
    fcp_test test;
    const fcovcp_status status = fcp_window_test(data, window, progress, &scratch, &test);
    window->p_value =
        status == FCOVCP_OK ? window->penalty * fcp_test_tail(&test, data->null) : INFINITY;
    /* One window with nothing to test, or no law to test it by, does not end the search. */
    return status == FCOVCP_ERROR_FLAT || status == FCOVCP_ERROR_NUMERICAL ? FCOVCP_OK : status;
}

/* Under strong dependence a few coefficients swell for much of a short window, whose epochs are too
 * few to show that this is usual. Whitening by the window itself takes such a swell out, and leaves
 * a change in all amplitudes. It is dear, so it only confirms: the larger p-value counts. */
fcovcp_status fcp_window_judge(const fcp_search_data *data, const fcp_progress *progress,
                               double bar, fcp_search_window *window) {
    FCP_TRY(set_p_value(data, progress, window));
    if (data->test->target == FCOVCP_TARGET_COVARIANCE && window->aspect == FCP_IN_POWER &&
        data->rows.size <= WIDEST_OWN_POWER && window->p_value < fmin(bar, 1)) {
        fcp_search_window second = *window;
        second.own_power = 1;
        FCP_TRY(set_p_value(data, progress, &second));
        *window = second.p_value > window->p_value ? second : *window;
    }
    return FCOVCP_OK;
}

/* Above 0 where `statistic` is not significant. */
static double shortfall(fcp_test test, const fcp_null_options *null, double level,
                        double statistic) {
    test.statistic = statistic;
    return log(fcp_test_tail(&test, null) / level);
}

/* The logarithm of a tail is nearly a line, which suits the rule of false position. An end that
 * stays has its height halved, so that both ends close in. */
double fcp_window_critical_value(const fcp_test *test, const fcp_null_options *null, double level) {
    double low = 0;
    double above = -log(level);
    double high =
        fmax(test->statistic, DBL_EPSILON * fcp_spectrum_mean(&test->calibration.spectrum));
    double below = shortfall(*test, null, level, high);
    for (int step = 0; below > 0 && step < 2 * MOST_STEPS; step++) {
        low = high;
        above = below;
        high *= 2;
        below = shortfall(*test, null, level, high);
    }
    double value = high;
    for (int step = 0, side = 0; step < MOST_STEPS && high - low > PRECISION * high; step++) {
        value = low + (high - low) * above / (above - below);
        const double height = shortfall(*test, null, level, value);
        if (fabs(height) < PRECISION) {
            break;
        }
        if (height > 0) {
            below /= side > 0 ? 2 : 1;
            low = value;
            above = height;
            side = 1;
        } else {
            above /= side < 0 ? 2 : 1;
            high = value;
            below = height;
            side = -1;
        }
    }
    return value;
}
