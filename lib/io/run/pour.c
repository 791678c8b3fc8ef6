#include "io/run/pour.h"

#include "core/memory.h"
#include "io/reader/reader.h"
#include "io/run/handover.h"

#include <math.h>

enum {
    /* A dataset projects this many epochs of a channel in one step. */
    EPOCHS_A_STEP = 8,
    /* A block of this many samples is worth starting a thread for. */
    SAMPLES_FOR_A_THREAD = 1 << 14
};

fcovcp_status fcp_pour_add_channels(const fcovcp_reader *reader, size_t first, size_t count,
                                    fcovcp_dataset *dataset) {
    for (size_t i = first; i < first + count; i++) {
        const fcp_file_channel *own = &reader->channels[i];
        FCP_TRY(reader->curves
                    ? fcovcp_dataset_add_curve_channel(dataset, own->label, reader->points)
                    : fcovcp_dataset_add_channel(dataset, own->label, own->rate));
    }
    return FCOVCP_OK;
}

/* Reads the next block, unless the samples that are wanted have ended. */
static fcovcp_status read_next(const fcp_pour *pour, int *found) {
    fcovcp_reader *reader = pour->reader;
    *found = 0;
    if (reader->end_time < pour->end) {
        FCP_TRY(fcp_reader_next_patiently(reader, pour->progress, pour->context));
        *found = !fcovcp_reader_at_end(reader) && reader->time < pour->end;
    }
    return FCOVCP_OK;
}

/* Gives `held` the reader's block, and the reader the memory of the one before. */
static void exchange(fcovcp_reader *reader, fcp_block *held) {
    const fcp_block earlier = *held;
    *held = reader->block;
    reader->block.starts = earlier.starts;
    reader->block.values = earlier.values;
    reader->block.capacity = earlier.capacity;
    reader->has_block = 0;
}

/* Hands over the reader's block and reads the next. With helpers, the two happen at once. */
static fcovcp_status pour_block(const fcp_pour *pour, size_t helpers, fcp_block *held, int *found) {
    fcovcp_reader *reader = pour->reader;
    const double end_time = reader->end_time;
    const double fraction = fmax(fcovcp_reader_fraction(reader), fmin(end_time / pour->end, 1));
    if (fcovcp_reader_after_gap(reader) && !pour->surveys) {
        FCP_TRY(fcovcp_dataset_mark_gap(pour->dataset, reader->time));
    }
    const int overlaps = helpers > 0 && reader->block.starts[pour->count] >= SAMPLES_FOR_A_THREAD;
    fcp_handover handover = {.dataset = pour->dataset,
                             .block = overlaps ? held : &reader->block,
                             .surveys = pour->surveys};
    fcovcp_status status = FCOVCP_OK;
    if (overlaps) {
        exchange(reader, held);
        fcp_handover_begin(&handover, helpers);
        status = read_next(pour, found);
    }
    FCP_TRY(fcp_handover_finish(&handover));
    FCP_TRY(status);
    FCP_TRY(pour->after_block ? pour->after_block(pour->context, end_time) : FCOVCP_OK);
    if (pour->progress && pour->progress(pour->context, fraction) != 0) {
        return FCP_FAIL(FCOVCP_ERROR_CANCELLED, "the analysis was cancelled");
    }
    return overlaps ? FCOVCP_OK : read_next(pour, found);
}

fcovcp_status fcp_pour_all(const fcp_pour *pour) {
    fcovcp_reader *reader = pour->reader;
    FCP_TRY(fcp_reader_restart(reader, pour->first, pour->count));
    fcp_block held = {.starts = fcp_calloc(reader->channel_count + 1, sizeof *held.starts)};
    const size_t helpers = (pour->threads > 0 ? pour->threads : fcp_core_count()) - 1;
    reader->block.grain = (double)EPOCHS_A_STEP * (pour->epoch > 0 ? pour->epoch : 1);
    int found = 0;
    fcovcp_status status = held.starts ? read_next(pour, &found) : FCOVCP_ERROR_MEMORY;
    while (status == FCOVCP_OK && found) {
        status = pour_block(pour, helpers, &held, &found);
    }
    free(held.starts);
    free(held.values);
    reader->block.grain = 0;
    fcp_reader_want_all(reader);
    return status;
}
