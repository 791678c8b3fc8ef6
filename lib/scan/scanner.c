/* The public ways into a scan. */
#include "core/error.h"
#include "dataset/dataset.h"
#include "dataset/recording.h"
#include "scan/run.h"

#include <fcovcp/scan.h>

enum {
    /* The coefficients that a recording in memory is projected into at a time. */
    PART_COEFFICIENTS = 1 << 19
};

/* The share of the progress that goes to reading samples in, and to reading a dataset. */
static const double SAMPLES_SHARE = 0.6;
static const double DATASET_SHARE = 0.2;

struct fcovcp_scanner {
    fcovcp_dataset *dataset;
    fcp_scan_input input;
};

fcovcp_status fcovcp_scanner_create(const fcovcp_options *options, fcovcp_scanner **scanner) {
    FCP_REQUIRE_POINTER(scanner);
    /* A scan detrends by itself, and a cube root would spoil its ratios. */
    fcovcp_options plain = *fcp_options_or_default(options);
    plain.input.cube_root = 0;
    plain.input.detrend = FCOVCP_DETREND_NONE;
    fcovcp_scanner *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcovcp_status status = fcovcp_dataset_create(&plain, &made->dataset);
    if (status != FCOVCP_OK) {
        free(made);
        return status;
    }
    *scanner = made;
    return FCOVCP_OK;
}

void fcovcp_scanner_destroy(fcovcp_scanner *scanner) {
    if (scanner) {
        fcp_scan_input_release(&scanner->input);
        fcovcp_dataset_destroy(scanner->dataset);
        free(scanner);
    }
}

fcovcp_dataset *fcovcp_scanner_dataset(fcovcp_scanner *scanner) {
    return scanner ? scanner->dataset : NULL;
}

fcovcp_status fcovcp_scanner_compact(fcovcp_scanner *scanner) {
    FCP_REQUIRE_POINTER(scanner);
    fcovcp_dataset *dataset = scanner->dataset;
    for (size_t c = 0; scanner->input.equaliser.usual && c < dataset->channel_count; c++) {
        if (dataset->channels[c].rows > 0) {
            return FCP_FAIL(FCOVCP_ERROR_STATE, "epochs were added after the scanner had run");
        }
    }
    FCP_TRY(fcp_gather(&scanner->input.gathered, dataset, dataset->options->threads, NULL));
    fcp_dataset_drain(dataset);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_scanner_run(fcovcp_scanner *scanner, fcovcp_events **events) {
    FCP_REQUIRE_POINTER(scanner);
    FCP_REQUIRE_POINTER(events);
    FCP_TRY(fcovcp_scanner_compact(scanner));
    const fcovcp_options *options = scanner->dataset->options;
    return fcp_scan_run(&scanner->input, scanner->dataset, options, &options->progress, events);
}

fcovcp_status fcovcp_scan_dataset(const fcovcp_options *options, const fcovcp_dataset *dataset,
                                  fcovcp_events **events) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_REQUIRE_POINTER(events);
    options = fcp_options_or_default(options);
    fcp_scan_input input = {0};
    const fcp_progress reading = fcp_progress_part(&options->progress, 0, DATASET_SHARE);
    const fcp_progress rest = fcp_progress_part(&options->progress, DATASET_SHARE, 1);
    fcovcp_status status = fcp_gather(&input.gathered, dataset, options->threads, &reading);
    if (status == FCOVCP_OK) {
        status = fcp_scan_run(&input, dataset, options, &rest, events);
    }
    fcp_scan_input_release(&input);
    return status;
}

/* How many frames give PART_COEFFICIENTS, in whole chunks of epochs. */
static size_t part_frames(const fcp_recipe *recipe, size_t channels) {
    size_t size = 1;
    for (size_t b = 0; b < recipe->bands.count; b++) {
        size += recipe->bands.items[b].size;
    }
    const size_t chunks = fcp_max(PART_COEFFICIENTS / FCP_CHUNK / size / channels, 2);
    return fcp_times(chunks * FCP_CHUNK, recipe->epoching.points);
}

static fcovcp_status scan_recording(fcovcp_scanner *scanner, const fcp_recording *whole,
                                    double rate, fcovcp_events **events) {
    fcovcp_dataset *dataset = scanner->dataset;
    const fcovcp_options *options = dataset->options;
    FCP_TRY(fcp_dataset_add_sampled(dataset, NULL, FCP_SOURCE_RECORDING, rate));
    const fcp_recipe *recipe = dataset->channels->recipe;
    if (!fcp_recipe_is_usable(recipe)) {
        return fcovcp_set_error(recipe->bands.items->status, recipe->bands.items->error);
    }
    FCP_TRY(fcp_dataset_repeat_channel(dataset, whole->channels));
    fcp_recording part = {whole->samples, whole->channels, 0};
    while (part.frames < whole->frames) {
        const double from = SAMPLES_SHARE * (double)part.frames / (double)whole->frames;
        part.frames += fcp_min(part_frames(recipe, whole->channels), whole->frames - part.frames);
        const double to = SAMPLES_SHARE * (double)part.frames / (double)whole->frames;
        const fcp_progress reading = fcp_progress_part(&options->progress, from, to);
        FCP_TRY(fcp_dataset_fill(dataset, &part, options->threads, &reading));
        FCP_TRY(fcovcp_scanner_compact(scanner));
    }
    const fcp_progress rest = fcp_progress_part(&options->progress, SAMPLES_SHARE, 1);
    return fcp_scan_run(&scanner->input, dataset, options, &rest, events);
}

fcovcp_status fcovcp_scan(const fcovcp_options *options, const void *samples,
                          fcovcp_sample_type type, size_t frames, size_t channels,
                          size_t frame_stride, size_t channel_stride, double rate,
                          fcovcp_events **events) {
    FCP_REQUIRE_POINTER(samples);
    FCP_REQUIRE_POINTER(events);
    FCP_REQUIRE(channels > 0, "a recording needs at least one channel");
    FCP_TRY(fcp_check_rate(rate));
    const fcp_recording recording = {
        {samples, type, channel_stride, frame_stride}, channels, frames};
    FCP_TRY(fcp_check_samples(&recording.samples, channels, frames));
    fcovcp_scanner *scanner = NULL;
    FCP_TRY(fcovcp_scanner_create(options, &scanner));
    const fcovcp_status status = scan_recording(scanner, &recording, rate, events);
    fcovcp_scanner_destroy(scanner);
    return status;
}
