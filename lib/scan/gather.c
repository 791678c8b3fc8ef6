#include "scan/gather.h"

#include "core/error.h"
#include "scan/intake.h"

#include <string.h>

/* The rows of one channel in one run of its timeline. */
typedef struct {
    size_t row;
    size_t count;
    size_t run;
    double time;
    /* Where the first row lies: at first within the run, and then in the store. */
    size_t epoch;
} piece;

typedef struct {
    fcp_gathered *gathered;
    const fcp_series *series;
    piece *pieces;
    fcp_last_run last;
    size_t threads;
    size_t first_chunk;
    /* For each worker. */
    fcp_intake *intakes;
    const double **coefficients;
    size_t most_sources;
} job;

void fcp_gathered_release(fcp_gathered *gathered) {
    fcp_store_release(&gathered->store);
    fcp_timeline_release(&gathered->timeline);
    fcp_arena_release(&gathered->arena);
    *gathered = (fcp_gathered){0};
}

/* Points at the channel's coefficients in `row`, or returns 0 if a band lacks them. */
static int find_row(const fcp_series *series, const fcp_scan_channel *channel, size_t row,
                    const double **coefficients) {
    for (size_t s = 0; s < channel->source_count; s++) {
        if (channel->sources[s].count > 0) {
            if (series[s].skipped && series[s].skipped[row]) {
                return 0;
            }
            coefficients[s] = series[s].coefficients + row * series[s].size;
        }
    }
    return 1;
}

static fcovcp_status take_chunk(void *context, size_t index, size_t worker,
                                const fcp_progress *progress) {
    (void)progress;
    const job *shared = context;
    const fcp_scan_layout *layout = &shared->gathered->layout;
    const double **coefficients = shared->coefficients + worker * shared->most_sources;
    const size_t begin = (shared->first_chunk + index) * FCP_CHUNK;
    for (size_t c = 0; c < layout->channel_count; c++) {
        const fcp_series *series = shared->series + layout->channels[c].first_series;
        const piece *own = &shared->pieces[c];
        const size_t end = fcp_min(begin + FCP_CHUNK, own->epoch + own->count);
        for (size_t epoch = fcp_max(begin, own->epoch); epoch < end; epoch++) {
            if (find_row(series, &layout->channels[c], own->row + epoch - own->epoch,
                         coefficients)) {
                FCP_TRY(fcp_intake_put(&shared->intakes[worker], c, epoch, coefficients,
                                       series->magnitude));
            }
        }
    }
    return FCOVCP_OK;
}

/* A series of `channel` that can be scanned, or NULL. */
static const fcp_series *usable_series(const job *shared, size_t channel) {
    const fcp_scan_channel *own = &shared->gathered->layout.channels[channel];
    for (size_t s = 0; s < own->source_count; s++) {
        if (own->sources[s].count > 0) {
            return &shared->series[own->first_series + s];
        }
    }
    return NULL;
}

/* The rows that follow `done`. */
static piece next_piece(const fcp_series *series, const piece *done) {
    const size_t row = done->row + done->count;
    if (!series || row == series->epochs) {
        return (piece){.row = row};
    }
    const fcp_timeline *timeline = series->timeline;
    const size_t first = series->first_epoch + row;
    size_t run = done->run;
    while (run + 1 < timeline->count && timeline->runs[run + 1].epoch <= first) {
        run++;
    }
    const fcp_run own = timeline->count > 0 ? timeline->runs[run] : (fcp_run){0, 0};
    const size_t next = run + 1 < timeline->count ? timeline->runs[run + 1].epoch : SIZE_MAX;
    return (piece){row, fcp_min(series->epochs - row, next - first), run, own.time,
                   first - own.epoch};
}

static int is_in_last_run(const job *shared, size_t channel) {
    const piece *own = &shared->pieces[channel];
    const size_t joined = shared->last.runs[channel];
    return own->count > 0 && shared->gathered->timeline.count > 0 &&
           (joined > 0 ? joined == own->run + 1
                       : own->time == shared->last.time && own->epoch >= shared->last.skip);
}

/* Finds each channel's next piece, and starts a run with the earliest if none continues the last.
 * `more` tells whether there is any. */
static fcovcp_status line_up(job *shared, int *more) {
    fcp_gathered *gathered = shared->gathered;
    const size_t channels = gathered->layout.channel_count;
    const piece *earliest = NULL;
    int continues = 0;
    for (size_t c = 0; c < channels; c++) {
        piece *own = &shared->pieces[c];
        *own = next_piece(usable_series(shared, c), own);
        continues = continues || is_in_last_run(shared, c);
        if (own->count > 0 && (!earliest || own->time < earliest->time)) {
            earliest = own;
        }
    }
    *more = earliest != NULL;
    if (!earliest || continues) {
        return FCOVCP_OK;
    }
    shared->last.time = earliest->time;
    shared->last.skip = earliest->epoch;
    memset(shared->last.runs, 0, channels * sizeof *shared->last.runs);
    const double start = earliest->time + (double)earliest->epoch * gathered->layout.epoch_length;
    return fcp_timeline_start_run(&gathered->timeline, gathered->store.epochs, start);
}

static fcovcp_status take_run(job *shared, const fcp_progress *progress) {
    fcp_gathered *gathered = shared->gathered;
    const size_t start = gathered->timeline.runs[gathered->timeline.count - 1].epoch;
    size_t first = SIZE_MAX;
    size_t end = 0;
    for (size_t c = 0; c < gathered->layout.channel_count; c++) {
        piece *own = &shared->pieces[c];
        if (is_in_last_run(shared, c)) {
            shared->last.runs[c] = own->run + 1;
            own->epoch = start + own->epoch - shared->last.skip;
            first = fcp_min(first, own->epoch);
            end = fcp_max(end, own->epoch + own->count);
        } else {
            own->count = 0;
        }
    }
    FCP_TRY(fcp_store_reserve(&gathered->store, end));
    gathered->store.epochs = fcp_max(gathered->store.epochs, end);
    shared->first_chunk = first / FCP_CHUNK;
    const size_t chunks = (end - 1) / FCP_CHUNK + 1 - shared->first_chunk;
    return fcp_parallel_for(shared->threads, chunks, take_chunk, shared, progress);
}

static fcovcp_status equip(job *shared, size_t rows, fcp_arena *arena) {
    const fcp_scan_layout *layout = &shared->gathered->layout;
    const size_t channels = layout->channel_count;
    shared->threads = fcp_worker_count(shared->threads, rows / FCP_CHUNK);
    for (size_t c = 0; c < channels; c++) {
        shared->most_sources = fcp_max(shared->most_sources, layout->channels[c].source_count);
    }
    shared->most_sources += 8; /* A cache line between the workers. */
    shared->last.runs = fcp_arena_copy(arena, shared->last.runs, channels, sizeof(size_t));
    shared->pieces = fcp_arena_take(arena, channels, sizeof(piece));
    shared->coefficients =
        fcp_arena_take(arena, shared->threads * shared->most_sources, sizeof(double *));
    shared->intakes = fcp_arena_take(arena, shared->threads, sizeof(fcp_intake));
    if (!shared->intakes) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < channels; c++) {
        shared->pieces[c] = (piece){.run = shared->last.runs[c] - (shared->last.runs[c] > 0)};
    }
    for (size_t w = 0; w < shared->threads; w++) {
        FCP_TRY(fcp_intake_init(&shared->intakes[w], &shared->gathered->store, arena));
    }
    return FCOVCP_OK;
}

static fcovcp_status take_rows(job *shared, size_t rows, const fcp_progress *progress) {
    FCP_SCRATCH(scratch);
    FCP_TRY(equip(shared, rows, &scratch));
    fcp_gathered *gathered = shared->gathered;
    int more = 0;
    FCP_TRY(line_up(shared, &more));
    for (size_t done = 0; more;) {
        const size_t from = done;
        for (size_t c = 0; c < gathered->layout.channel_count; c++) {
            done = fcp_max(done, shared->pieces[c].row + shared->pieces[c].count);
        }
        const fcp_progress part =
            fcp_progress_part(progress, (double)from / (double)rows, (double)done / (double)rows);
        FCP_TRY(take_run(shared, &part));
        FCP_TRY(line_up(shared, &more));
    }
    memcpy(gathered->last.runs, shared->last.runs, gathered->layout.channel_count * sizeof(size_t));
    gathered->last.time = shared->last.time;
    gathered->last.skip = shared->last.skip;
    return FCOVCP_OK;
}

static fcovcp_status begin(fcp_gathered *gathered, const fcp_series *series, size_t count) {
    fcovcp_status status = fcp_layout_make(series, count, &gathered->arena, &gathered->layout);
    const size_t channels = gathered->layout.channel_count;
    size_t *runs =
        status == FCOVCP_OK ? fcp_arena_take(&gathered->arena, channels, sizeof *runs) : NULL;
    if (!runs) {
        fcp_gathered_release(gathered);
        return status == FCOVCP_OK ? FCOVCP_ERROR_MEMORY : status;
    }
    gathered->last.runs = memset(runs, 0, channels * sizeof *runs);
    gathered->store = fcp_store_empty(&gathered->layout);
    gathered->timeline.epoch_length = gathered->layout.epoch_length;
    return FCOVCP_OK;
}

const fcp_series *fcp_list_series(const fcovcp_dataset *dataset, fcp_arena *arena) {
    const size_t count = fcovcp_dataset_series_count(dataset);
    fcp_series *series = fcp_arena_take(arena, count, sizeof *series);
    for (size_t i = 0; series && i < count; i++) {
        series[i] = fcp_dataset_series(dataset, i);
    }
    return series;
}

fcovcp_status fcp_gather(fcp_gathered *gathered, const fcovcp_dataset *dataset, size_t threads,
                         const fcp_progress *progress) {
    FCP_SCRATCH(scratch);
    const size_t count = fcovcp_dataset_series_count(dataset);
    const fcp_series *series = fcp_list_series(dataset, &scratch);
    if (!series) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        rows = fcp_max(rows, series[i].epochs);
    }
    if (!gathered->store.layout) {
        if (rows == 0) {
            return FCOVCP_OK;
        }
        FCP_TRY(begin(gathered, series, count));
    }
    if (series[count - 1].channel_index + 1 != gathered->layout.channel_count) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "a channel was added after the first epochs were "
                                            "compacted; add all channels first");
    }
    const size_t epochs = gathered->store.epochs;
    const size_t runs = gathered->timeline.count;
    job shared = {
        .gathered = gathered, .series = series, .last = gathered->last, .threads = threads};
    const fcovcp_status status = take_rows(&shared, rows, progress);
    if (status != FCOVCP_OK) {
        gathered->store.epochs = epochs;
        gathered->timeline.count = runs;
    }
    return status;
}
