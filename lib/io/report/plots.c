#include "io/report/plots.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/report/summary.h"
#include "io/report/surfaces.h"

#include <math.h>

enum {
    MOST_BUCKETS = 700,
    SERIES_LEVELS = 999,
    MAP_LEVELS = 127,
    POINTS_PER_CYCLE = 5,
    FEWEST_POINTS = 32,
    RECORDING_POINTS = 60,
    CURVE_POINTS = 128,
    JOINT_SIDE = 96,
    /* More channels than this get one cell for each pair. */
    MOST_BLOCKS = 6
};

/* A map resolves the frequencies that hold this share of the power. */
static const double resolved_power = 0.95;

static double peak_of(const double *values, size_t count) {
    double peak = 0;
    for (size_t i = 0; i < count; i++) {
        peak = isfinite(values[i]) && fabs(values[i]) > peak ? fabs(values[i]) : peak;
    }
    return peak;
}

/* The nearest of -`levels`..`levels`, which stand for -`peak`..`peak`. */
static int level_of(double value, double peak, int levels) {
    double share = value / peak;
    return isfinite(share) ? (int)lround(share * levels) : 0;
}

static json_t *extremes(const double *values, size_t count, size_t step,
                        double (*pick)(double, double)) {
    double peak = peak_of(values, count);
    json_t *list = json_array();
    for (size_t first = 0; first < count; first += step) {
        double extreme = values[first];
        for (size_t i = first + 1; i < fcp_min(first + step, count); i++) {
            extreme = pick(extreme, values[i]);
        }
        fcp_tree_push(&list, json_integer(level_of(extreme, peak, SERIES_LEVELS)));
    }
    return list;
}

json_t *fcp_plot_series(const double *values, size_t count) {
    if (count == 0) {
        return json_null();
    }
    size_t step = (count + MOST_BUCKETS - 1) / MOST_BUCKETS;
    json_t *series = json_object();
    fcp_tree_set(&series, "step", fcp_tree_count(step));
    fcp_tree_set(&series, "scale", fcp_tree_real(peak_of(values, count) / (double)SERIES_LEVELS));
    if (step > 1) {
        fcp_tree_set(&series, "low", extremes(values, count, step, fmin));
    }
    fcp_tree_set(&series, "high", extremes(values, count, step, fmax));
    return series;
}

json_t *fcp_plot_stretches(const fcovcp_result *result) {
    double length = fcovcp_result_epoch_length(result);
    size_t first = fcovcp_result_first_epoch(result);
    json_t *list = json_array();
    double start[2] = {0};
    for (size_t epoch = first; epoch < first + fcovcp_result_epoch_count(result); epoch++) {
        double time = fcovcp_result_epoch_time(result, epoch);
        double expected = start[1] + ((double)epoch - start[0]) * length;
        if (epoch == first || fabs(time - expected) > length / 4) {
            start[0] = (double)epoch;
            start[1] = time;
            fcp_tree_push(&list, fcp_tree_reals(start, 2));
        }
    }
    return list;
}

/* The cycles in an epoch of the fastest wave that a map should resolve. */
static double fastest_wave(const fcovcp_result *result) {
    const fcovcp_change *change = fcovcp_result_change(result);
    size_t count = 0;
    const double *frequencies = fcovcp_change_frequencies(change, &count);
    const double *before = fcovcp_change_power_before(change, NULL);
    const double *after = fcovcp_change_power_after(change, NULL);
    double left = resolved_power * (fcp_total_power_before(change) + fcp_total_power_after(change));
    for (size_t k = 0; k < count; k++) {
        left -= before[k] + after[k];
        if (left <= 0 || k + 1 == count) {
            return frequencies[k] * fcovcp_result_epoch_length(result);
        }
    }
    return 0;
}

typedef struct {
    size_t points;
    double span;
    int is_averaged;
    double times[CURVE_POINTS];
} map_grid;

static map_grid spread(map_grid grid) {
    for (size_t j = 0; j < grid.points; j++) {
        grid.times[j] = grid.span * (double)j / (double)grid.points;
    }
    return grid;
}

/* Where too few points would show a false, slower wave, the map covers less than the epoch. */
static map_grid choose_grid(const fcovcp_report *report, const fcovcp_result *result) {
    double samples = floor(fcovcp_result_rate(result) * fcovcp_result_epoch_length(result));
    double needed = fmax(FEWEST_POINTS, ceil((double)POINTS_PER_CYCLE * fastest_wave(result)));
    needed = report->curves && samples >= 1 ? fmin(needed, samples) : needed;
    size_t channels = fcovcp_result_channel_count(result);
    if (channels > MOST_BLOCKS) {
        map_grid grid = {.points = (size_t)fmin(needed, CURVE_POINTS), .span = 1, .is_averaged = 1};
        return spread(grid);
    }
    size_t most = report->curves ? CURVE_POINTS : RECORDING_POINTS;
    most = channels > 1 ? JOINT_SIDE / channels : most;
    map_grid grid = {.points = (size_t)fmin(needed, (double)most)};
    grid.span = (double)grid.points / needed;
    return spread(grid);
}

/* `values` has room for two maps of `side` x `side`, and gets the first. */
static fcovcp_status evaluate(const fcovcp_result *result, fcp_kept_surface kept,
                              const map_grid *grid, size_t side, double *values) {
    if (!grid->is_averaged) {
        return fcovcp_result_surface(result, kept.surface, kept.index, grid->times, grid->points,
                                     values);
    }
    double *term = values + side * side;
    for (size_t j = 0; j < grid->points; j++) {
        FCP_TRY(fcovcp_result_surface(result, kept.surface, kept.index, &grid->times[j], 1, term));
        for (size_t i = 0; i < side * side; i++) {
            values[i] = (j ? values[i] : 0) + term[i] / (double)grid->points;
        }
    }
    return FCOVCP_OK;
}

/* `digits` has room for side (side + 1) characters. */
static json_t *encode_map(fcp_kept_surface kept, const double *values, size_t side, char *digits) {
    static const char hexadecimal[] = "0123456789abcdef";
    double peak = peak_of(values, side * side);
    size_t length = 0;
    for (size_t row = 0; row < side; row++) {
        for (size_t column = row; column < side; column++) {
            int level = MAP_LEVELS + level_of(values[row * side + column], peak, MAP_LEVELS);
            digits[length++] = hexadecimal[level / 16];
            digits[length++] = hexadecimal[level % 16];
        }
    }
    json_t *map = json_object();
    fcp_tree_set(&map, "name", json_string(kept.name));
    fcp_tree_set(&map, "index", fcp_tree_count(kept.index));
    fcp_tree_set(&map, "peak", fcp_tree_real(peak));
    fcp_tree_set(&map, "cells", json_stringn_nocheck(digits, length));
    return map;
}

fcovcp_status fcp_plot_surfaces(const fcovcp_report *report, const fcovcp_result *result,
                                json_t **plot) {
    map_grid grid = choose_grid(report, result);
    size_t points = grid.is_averaged ? 1 : grid.points;
    size_t side = points * fcovcp_result_channel_count(result);
    FCP_SCRATCH(scratch);
    double *values = fcp_arena_doubles(&scratch, 2 * side, side);
    char *digits = fcp_arena_take(&scratch, side, side + 1);
    if (!digits) {
        return FCOVCP_ERROR_MEMORY;
    }
    json_t *maps = json_array();
    for (size_t i = 0; i < fcp_kept_surface_count(report, result); i++) {
        fcp_kept_surface kept = fcp_kept_surface_at(report, i);
        fcovcp_status status = evaluate(result, kept, &grid, side, values);
        if (status == FCOVCP_OK) {
            fcp_tree_push(&maps, encode_map(kept, values, side, digits));
        } else if (status != FCOVCP_ERROR_STATE) {
            json_decref(maps);
            return status;
        }
    }
    *plot = json_object();
    fcp_tree_set(plot, "points", fcp_tree_count(points));
    fcp_tree_set(plot, "span", fcp_tree_real(grid.span));
    fcp_tree_set(plot, "maps", maps);
    return FCOVCP_OK;
}
