#include "io/run/pour.h"

#include "io/reader/reader.h"

#include <math.h>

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

static fcovcp_status use_block(const fcp_pour *pour) {
    if (fcovcp_reader_after_gap(pour->reader) && !pour->surveys) {
        FCP_TRY(fcovcp_dataset_mark_gap(pour->dataset, pour->reader->time));
    }
    for (size_t i = 0; i < pour->count; i++) {
        size_t count = 0;
        const double *samples = fcovcp_reader_samples(pour->reader, pour->first + i, &count);
        FCP_TRY((pour->surveys ? fcovcp_dataset_survey : fcovcp_dataset_append)(
            pour->dataset, i, samples, FCOVCP_SAMPLE_DOUBLE, count, 1));
    }
    return FCOVCP_OK;
}

static fcovcp_status pour_blocks(const fcp_pour *pour) {
    fcovcp_reader *reader = pour->reader;
    while (reader->end_time < pour->end) {
        FCP_TRY(fcp_reader_next_patiently(reader, pour->progress, pour->context));
        if (fcovcp_reader_at_end(reader) || reader->time >= pour->end) {
            break;
        }
        FCP_TRY(use_block(pour));
        if (pour->after_block) {
            FCP_TRY(pour->after_block(pour->context, reader->end_time));
        }
        double fraction =
            fmax(fcovcp_reader_fraction(reader), fmin(reader->end_time / pour->end, 1));
        if (pour->progress && pour->progress(pour->context, fraction) != 0) {
            return FCP_FAIL(FCOVCP_ERROR_CANCELLED, "the analysis was cancelled");
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_pour_all(const fcp_pour *pour) {
    FCP_TRY(fcp_reader_restart(pour->reader, pour->first, pour->count));
    fcovcp_status status = pour_blocks(pour);
    fcp_reader_want_all(pour->reader);
    return status;
}
