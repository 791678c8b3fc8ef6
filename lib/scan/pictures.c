#include "scan/pictures.h"

#include "core/error.h"
#include "core/order.h"

#include <string.h>

enum {
    MOST_FREQUENCIES = 128,
    EVEN_COLUMNS = FCP_MOST_COLUMNS / 2
};

static const double DECIBELS = 10 / M_LN10;
/* The mean log of a periodogram lies this far below the log of the spectrum. */
static const double EULER = 0.5772156649;
/* The mean square of the taper in intake.c. */
static const double TAPER_POWER = 1.217;

/* For each bin, the row of the pictures that it falls in. Neighbouring harmonics share a row when
 * they are too many. With `events` not NULL, it also sets its frequencies. */
static size_t *rows_of_bins(const fcp_scan_layout *layout, fcp_arena *arena,
                            fcovcp_events *events) {
    size_t end = 0;
    for (size_t bin = 0; bin < layout->bin_count; bin++) {
        end = fcp_max(end, layout->harmonics[bin] + 1);
    }
    size_t *ranks = fcp_arena_take(arena, end + 1, sizeof *ranks);
    size_t *rows = fcp_arena_take(arena, layout->bin_count, sizeof *rows);
    if (!rows) {
        return NULL;
    }
    memset(ranks, 0, (end + 1) * sizeof *ranks);
    for (size_t bin = 0; bin < layout->bin_count; bin++) {
        ranks[layout->harmonics[bin] + 1] = 1;
    }
    for (size_t k = 0; k < end; k++) {
        ranks[k + 1] += ranks[k];
    }
    const size_t count = fcp_min(ranks[end], MOST_FREQUENCIES);
    double members[MOST_FREQUENCIES] = {0};
    for (size_t bin = 0; bin < layout->bin_count; bin++) {
        const size_t row = rows[bin] = ranks[layout->harmonics[bin]] * count / ranks[end];
        if (events) {
            const double hertz = (double)layout->harmonics[bin] / layout->epoch_length;
            events->frequencies[row] += (hertz - events->frequencies[row]) / ++members[row];
            events->frequency_count = count;
        }
    }
    return rows;
}

/* Even columns, and one more edge at each gap if there is room. Returns their number. */
static size_t list_edges(const fcp_scan *scan, size_t *edges) {
    const size_t epochs = scan->store->epochs;
    const size_t width = (epochs + EVEN_COLUMNS - 1) / EVEN_COLUMNS;
    const fcp_timeline *timeline = scan->timeline;
    size_t run = timeline->count <= EVEN_COLUMNS ? 1 : timeline->count;
    size_t columns = 0;
    for (edges[0] = 0; edges[columns] < epochs; columns++) {
        size_t next = fcp_min(edges[columns] + width, epochs);
        if (run < timeline->count && timeline->runs[run].epoch <= next) {
            next = timeline->runs[run++].epoch;
        }
        edges[columns + 1] = next;
    }
    return columns;
}

/* Weighted means, rows x columns. */
typedef struct {
    double *sums;
    double *weights;
} canvas;

static fcovcp_status make_canvas(size_t rows, size_t columns, fcp_arena *arena, fcp_arena *scratch,
                                 canvas *made) {
    made->sums = fcp_arena_zeros(arena, rows, columns);
    made->weights = made->sums ? fcp_arena_zeros(scratch, rows, columns) : NULL;
    return made->weights ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static void finish_canvas(const canvas *picture, size_t rows, size_t columns) {
    double values[FCP_MOST_COLUMNS];
    for (size_t row = 0; row < rows; row++) {
        double *sums = picture->sums + row * columns;
        const double *weights = picture->weights + row * columns;
        size_t count = 0;
        for (size_t i = 0; i < columns; i++) {
            if (weights[i] > 0) {
                values[count++] = sums[i] /= weights[i];
            }
        }
        const double usual = count > 0 ? fcp_select(values, count, count / 2) : 0;
        for (size_t i = 0; i < columns; i++) {
            sums[i] = weights[i] > 0 ? DECIBELS * (sums[i] - usual) : 0;
        }
    }
}

typedef struct {
    const fcp_scan_layout *layout;
    const fcp_feature_set *spectra;
    const size_t *rows;
    canvas frequencies;
    canvas channels;
    /* For the spectra around events. */
    const fcp_store *store;
    const float *usual;
    const fcovcp_event *events;
    size_t frequency_count;
} painter;

static size_t bin_of(const painter *with, const fcp_row *row) {
    return with->layout->bands[row->band].first_bin + row->index;
}

static void paint(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker) {
    (void)worker;
    const painter *with = context;
    const size_t columns = sums->intervals;
    for (size_t r = 0; r < rows.count; r++) {
        const fcp_row *row = &with->spectra->rows[rows.first + r];
        const double weight = 1 / (double)with->layout->bands[row->band].bins;
        const size_t across = with->rows[bin_of(with, row)] * columns;
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            const size_t own = (row->first_channel + lane) * columns;
            const float *values = sums->sums + fcp_sums_at(sums, r, 0) + lane;
            const float *counts = sums->counts + fcp_sums_at(sums, r, 0) + lane;
            for (size_t i = 0; fcp_row_has(row, lane) && i < columns; i++) {
                with->frequencies.sums[across + i] += values[i * FCP_TEAM];
                with->frequencies.weights[across + i] += counts[i * FCP_TEAM];
                with->channels.sums[own + i] += weight * values[i * FCP_TEAM];
                with->channels.weights[own + i] += weight * counts[i * FCP_TEAM];
            }
        }
    }
}

/* Panels add to the same places, so one thread takes them all, in order. */
static fcovcp_status paint_in_order(fcp_scan *scan, const size_t *edges, size_t intervals,
                                    fcp_panel_fn take, painter *with) {
    const size_t workers = scan->workers;
    scan->workers = 1;
    const fcovcp_status status = fcp_scan_pass(scan, with->spectra, edges, intervals, take, with);
    scan->workers = workers;
    return status;
}

fcovcp_status fcp_draw_pictures(fcp_scan *scan, const fcp_feature_set *spectra,
                                fcovcp_events *events) {
    FCP_SCRATCH(scratch);
    size_t edges[FCP_MOST_COLUMNS + 1];
    const size_t columns = events->columns = list_edges(scan, edges);
    painter with = {.layout = scan->store->layout, .spectra = spectra};
    events->column_times = fcp_arena_doubles(&events->arena, columns, 2);
    events->frequencies = fcp_arena_zeros(&events->arena, MOST_FREQUENCIES, 1);
    with.rows = events->frequencies ? rows_of_bins(with.layout, &scratch, events) : NULL;
    if (!with.rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < columns; i++) {
        events->column_times[2 * i] = fcp_timeline_time(scan->timeline, edges[i]);
        events->column_times[2 * i + 1] =
            fcp_timeline_time(scan->timeline, edges[i + 1] - 1) + events->epoch_length;
    }
    FCP_TRY(
        make_canvas(events->frequency_count, columns, &events->arena, &scratch, &with.frequencies));
    FCP_TRY(make_canvas(events->channel_count, columns, &events->arena, &scratch, &with.channels));
    FCP_TRY(paint_in_order(scan, edges, columns, paint, &with));
    finish_canvas(&with.frequencies, events->frequency_count, columns);
    finish_canvas(&with.channels, events->channel_count, columns);
    events->pictures[FCOVCP_PICTURE_FREQUENCIES] = with.frequencies.sums;
    events->pictures[FCOVCP_PICTURE_CHANNELS] = with.channels.sums;
    return FCOVCP_OK;
}

/* The canvas has two rows for each event. A channel counts only if both states have it. */
static void paint_spectra(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker) {
    (void)worker;
    const painter *with = context;
    for (size_t r = 0; r < rows.count; r++) {
        const fcp_row *row = &with->spectra->rows[rows.first + r];
        const size_t bin = bin_of(with, row);
        for (size_t e = 0; e + 1 < sums->intervals; e++) {
            for (size_t i = 0; i < with->events[e].channel_count; i++) {
                const size_t channel = with->events[e].channels[i];
                const size_t lane = channel - row->first_channel;
                const size_t at = fcp_sums_at(sums, r, e) + lane;
                const int counts = lane < FCP_TEAM && fcp_row_has(row, lane) &&
                                   sums->counts[at] > 0 && sums->counts[at + FCP_TEAM] > 0;
                for (size_t side = 0; counts && side < 2; side++) {
                    const size_t place = (2 * e + side) * with->frequency_count + with->rows[bin];
                    with->frequencies.sums[place] +=
                        sums->sums[at + side * FCP_TEAM] / sums->counts[at + side * FCP_TEAM] +
                        with->usual[bin * with->store->pitch + channel];
                    with->frequencies.weights[place]++;
                }
            }
        }
    }
}

fcovcp_status fcp_draw_spectra(fcp_scan *scan, const fcp_feature_set *spectra,
                               const fcp_equaliser *equaliser, const fcp_cuts *cuts,
                               fcovcp_events *events) {
    FCP_SCRATCH(scratch);
    const size_t count = events->frequency_count;
    painter with = {.layout = scan->store->layout,
                    .spectra = spectra,
                    .store = scan->store,
                    .usual = equaliser->usual,
                    .events = events->changes.items,
                    .frequency_count = count};
    with.rows = rows_of_bins(with.layout, &scratch, NULL);
    const size_t *edges = fcp_state_edges(cuts, &scratch);
    FCP_TRY(make_canvas(2 * cuts->count, count, &events->details, &scratch, &with.frequencies));
    FCP_TRY(paint_in_order(scan, edges, cuts->count + 1, paint_spectra, &with));
    const double offset = EULER + log(events->epoch_length / TAPER_POWER);
    for (size_t i = 0; i < 2 * cuts->count * count; i++) {
        const double weight = with.frequencies.weights[i];
        double *value = &with.frequencies.sums[i];
        *value = weight > 0 ? exp(fmin(*value / weight + offset, 709)) : 0;
    }
    for (size_t e = 0; e < cuts->count; e++) {
        events->changes.items[e].spectra = with.frequencies.sums + 2 * e * count;
    }
    return FCOVCP_OK;
}
