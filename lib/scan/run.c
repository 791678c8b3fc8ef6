#include "scan/run.h"

#include "core/check.h"
#include "core/error.h"
#include "scan/bursts.h"
#include "scan/describe.h"
#include "scan/levels.h"
#include "scan/pictures.h"
#include "scan/warnings.h"

enum {
    /* A state has at least so many epochs, whatever `min_duration`, and a recording so many. */
    SHORTEST_STATE = 5,
    SHORTEST_RECORDING = 24
};

/* The looks of the search, for each epoch. Empirical: it gives the sizes of the scan study. */
static const double LOOKS = 0.75;

static fcovcp_status check_length(const fcp_scan_input *input, const fcovcp_dataset *dataset,
                                  double min_duration, size_t *shortest) {
    FCP_REQUIRE(fcovcp_dataset_series_count(dataset) > 0, "a scan needs at least one channel");
    const fcp_series first = fcp_dataset_series(dataset, 0);
    const size_t epochs = input->gathered.store.epochs;
    if (epochs == 0 && !first.basis && first.status != FCOVCP_OK) {
        return fcovcp_set_error(first.status, first.error);
    }
    const double length = first.timeline->epoch_length;
    const double state = fmax(ceil(fcp_snap_to_whole(min_duration / length)), SHORTEST_STATE);
    const double needed = fmax(2 * state, SHORTEST_RECORDING);
    if ((double)epochs < needed) {
        return FCP_FAIL(
            FCOVCP_ERROR_TOO_FEW_EPOCHS,
            "the recording is too short to scan: it has %g s and needs %g s, which is %s",
            (double)epochs * length, needed * length,
            state > (double)SHORTEST_RECORDING / 2.0 ? "twice `min_duration`" : "24 times `epoch`");
    }
    if (epochs > INT32_MAX) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs are too many", epochs);
    }
    *shortest = (size_t)state;
    return FCOVCP_OK;
}

static fcovcp_status equalise_chunk(void *context, size_t index, size_t worker,
                                    const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const fcp_scan_input *input = context;
    const fcp_store *store = &input->gathered.store;
    if (!store->chunks[index].is_equalised) {
        const size_t first = index * FCP_CHUNK;
        fcp_equalise(&input->equaliser, store, first, fcp_min(FCP_CHUNK, store->epochs - first));
        store->chunks[index].is_equalised = 1;
    }
    return FCOVCP_OK;
}

static fcovcp_status equalise(fcp_scan_input *input, fcp_scan *scan) {
    const fcp_store *store = &input->gathered.store;
    if (!input->equaliser.usual) {
        fcp_arena_release(&input->arena);
        input->arena = (fcp_arena){0};
        FCP_TRY(fcp_features_spectra(store->layout, &input->arena, &input->spectra));
        FCP_TRY(fcp_equaliser_make(store, &input->arena, &input->equaliser));
        fcp_equaliser_learn(&input->equaliser, store, &input->spectra, 0, store->epochs);
    }
    const fcp_progress step = fcp_scan_next_step(scan);
    const size_t chunks = (store->epochs + FCP_CHUNK - 1) / FCP_CHUNK;
    return fcp_parallel_for(scan->workers, chunks, equalise_chunk, input, &step);
}

static fcovcp_status find_events(fcp_scan_input *input, const fcp_series *series, fcp_scan *scan,
                                 fcp_division *division, fcovcp_events *events) {
    fcp_levels_forget_bursts(scan->store);
    FCP_TRY(fcp_warn_of_input(scan, series, events));
    FCP_TRY(equalise(input, scan));
    FCP_TRY(fcp_draw_pictures(scan, &input->spectra, events));
    FCP_TRY(fcp_levels_find(scan));
    FCP_TRY(fcp_list_bursts(scan->store, scan->timeline, events));
    FCP_TRY(fcp_divide(scan, division));
    if (division->cuts.count > 0) {
        FCP_TRY(fcp_describe_cuts(scan, division, events));
        FCP_TRY(
            fcp_draw_spectra(scan, &input->spectra, &input->equaliser, &division->cuts, events));
    }
    FCP_TRY(fcp_warn_of_findings(scan, &division->cuts, events));
    return fcp_progress_report(&scan->remaining, 1);
}

fcovcp_status fcp_scan_run(fcp_scan_input *input, const fcovcp_dataset *dataset,
                           const fcovcp_options *options, const fcp_progress *progress,
                           fcovcp_events **events) {
    const fcp_store *store = &input->gathered.store;
    fcp_scan scan = {.store = store,
                     .timeline = &input->gathered.timeline,
                     .kernels = fcp_scan_kernels_best(),
                     .least = log(options->scan.min_change),
                     .alpha = options->verdict.alpha,
                     .remaining = fcp_progress_part(progress, 0, 1)};
    FCP_TRY(check_length(input, dataset, options->scan.min_duration, &scan.shortest));
    scan.fewest = (scan.shortest + 1) / 2;
    scan.looks = LOOKS * (double)store->epochs;
    FCP_SCRATCH(scratch);
    const fcp_series *series = fcp_list_series(dataset, &scratch);
    FCP_TRY(fcp_features_watched(store->layout, &scratch, &scan.features));
    FCP_TRY(fcp_scan_equip(&scan, store->epochs, options->threads,
                           fcp_min(store->epochs, FCP_MOST_COLUMNS), &scratch));
    fcovcp_events *found = NULL;
    FCP_TRY(fcp_events_create(store->layout, &found));
    found->epochs = store->epochs;
    found->span =
        (fcp_range){fcp_timeline_time(scan.timeline, 0),
                    fcp_timeline_time(scan.timeline, store->epochs - 1) + found->epoch_length};
    fcp_division division = {0};
    const fcovcp_status status = find_events(input, series, &scan, &division, found);
    fcp_division_release(&division);
    if (status != FCOVCP_OK) {
        fcovcp_events_destroy(found);
        return status;
    }
    *events = found;
    return FCOVCP_OK;
}

void fcp_scan_input_release(fcp_scan_input *input) {
    fcp_gathered_release(&input->gathered);
    fcp_arena_release(&input->arena);
}
