#include "scan/pass.h"

#include "core/error.h"

enum {
    BLOCKS_IN_A_STATE = 8,
    FEWEST_ROOM_ROWS = 4,
    /* The workers' rooms together may take this many bytes, or a tenth as much as the store. */
    ROOMS_BYTES = 20 << 20
};

static const double STEP_SHARE = 0.12;

fcovcp_status fcp_sums_make(size_t rows, size_t intervals, fcp_arena *arena, fcp_sums *sums) {
    const size_t places = fcp_times(rows * FCP_TEAM, intervals + 1);
    *sums = (fcp_sums){.intervals = intervals};
    sums->sums = fcp_arena_take(arena, places, sizeof(float));
    sums->counts = fcp_arena_take(arena, places, sizeof(float));
    sums->squares = fcp_arena_take(arena, rows * FCP_TEAM, sizeof(float));
    return sums->squares ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

/* On a long recording the workers take a panel in parts, and then there are fewer of them. */
static void fit_rooms(fcp_scan *scan, size_t epochs) {
    const size_t store_bytes =
        epochs * scan->store->pitch * scan->store->layout->bin_count * sizeof(int16_t[2]);
    const size_t row_bytes = (scan->most_intervals + 1) * sizeof(float[2][FCP_TEAM]);
    const size_t rows = fcp_max(ROOMS_BYTES, store_bytes / 10) / row_bytes;
    scan->room_rows = FCP_PANEL_ROWS;
    while (scan->room_rows > FEWEST_ROOM_ROWS && scan->workers * scan->room_rows > rows) {
        scan->room_rows /= 2;
    }
    scan->workers = fcp_min(scan->workers, fcp_max(rows / scan->room_rows, 2));
}

fcovcp_status fcp_scan_equip(fcp_scan *scan, size_t epochs, size_t threads, size_t fewest_intervals,
                             fcp_arena *arena) {
    scan->block = fcp_max(2, scan->shortest / BLOCKS_IN_A_STATE);
    scan->blocks = epochs / scan->block;
    scan->most_intervals = fcp_max(scan->blocks, fewest_intervals);
    scan->workers = fcp_worker_count(threads, scan->features.panel_count);
    fit_rooms(scan, epochs);
    size_t *edges = fcp_arena_take(arena, scan->blocks + 1, sizeof *edges);
    scan->rooms = fcp_arena_take(arena, scan->workers, sizeof *scan->rooms);
    if (!scan->rooms) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t b = 0; b <= scan->blocks; b++) {
        edges[b] = b * scan->block;
    }
    scan->block_edges = edges;
    for (size_t w = 0; w < scan->workers; w++) {
        FCP_TRY(fcp_sums_make(scan->room_rows, scan->most_intervals, arena, &scan->rooms[w]));
    }
    return FCOVCP_OK;
}

fcp_progress fcp_scan_next_step(fcp_scan *scan) {
    const fcp_progress step = fcp_progress_part(&scan->remaining, 0, STEP_SHARE);
    scan->remaining = fcp_progress_part(&scan->remaining, STEP_SHARE, 1);
    return step;
}

typedef struct {
    const fcp_scan *scan;
    const fcp_feature_set *features;
    const size_t *edges;
    size_t intervals;
    fcp_panel_fn take;
    void *context;
} job;

static fcovcp_status sum_panel(void *context, size_t index, size_t worker,
                               const fcp_progress *progress) {
    (void)progress;
    const job *shared = context;
    const fcp_panel panel = shared->features->panels[index];
    fcp_sums sums = shared->scan->rooms[worker];
    sums.edges = shared->edges;
    sums.intervals = shared->intervals;
    for (size_t done = 0; done < panel.count; done += shared->scan->room_rows) {
        const fcp_panel part = {panel.first + done,
                                fcp_min(shared->scan->room_rows, panel.count - done)};
        shared->scan->kernels->sum(shared->scan->store, shared->features->rows + part.first,
                                   part.count, &sums);
        shared->take(shared->context, part, &sums, worker);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_scan_pass(fcp_scan *scan, const fcp_feature_set *features, const size_t *edges,
                            size_t intervals, fcp_panel_fn take, void *context) {
    job shared = {scan, features, edges, intervals, take, context};
    const fcp_progress step = fcp_scan_next_step(scan);
    return fcp_parallel_for(scan->workers, features->panel_count, sum_panel, &shared, &step);
}

void fcp_feature_series(const fcp_store *store, const fcp_feature_set *features, size_t feature,
                        size_t first, size_t count, float *values, float *usable) {
    _Alignas(64) float sums[(FCP_CHUNK + 1) * FCP_TEAM];
    _Alignas(64) float counts[(FCP_CHUNK + 1) * FCP_TEAM];
    _Alignas(64) float squares[FCP_TEAM];
    size_t edges[FCP_CHUNK + 1];
    const fcp_scan_kernels *kernels = fcp_scan_kernels_best();
    const size_t lane = feature % FCP_TEAM;
    for (size_t done = 0; done < count; done += FCP_CHUNK) {
        const fcp_sums out = {edges, fcp_min(FCP_CHUNK, count - done), sums, counts, squares};
        for (size_t t = 0; t <= out.intervals; t++) {
            edges[t] = first + done + t;
        }
        kernels->sum(store, &features->rows[feature / FCP_TEAM], 1, &out);
        for (size_t t = 0; t < out.intervals; t++) {
            values[done + t] = sums[t * FCP_TEAM + lane];
            usable[done + t] = counts[t * FCP_TEAM + lane];
        }
    }
}
