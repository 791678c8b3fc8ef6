/* The channels, frames and gaps of an Open Ephys stream. */
#include "io/formats/open_ephys/column.h"
#include "io/formats/open_ephys/events.h"
#include "io/formats/shared/side.h"
#include "io/formats/shared/track.h"

enum {
    /* Sample numbers are looked at in lots, and only a lot whose ends disagree is read whole. */
    LOT = FCP_PORTION(1 << 13)
};

/* Accelerometers, analog inputs and the sync line are saved beside the electrodes. */
static int is_auxiliary(const json_t *channel) {
    fcp_span label = fcp_span_of(fcp_structure_text(channel, "channel_name"));
    return fcp_span_has_word(label, "aux|adc|sync") ||
           json_number_value(json_object_get(channel, "type")) > 0;
}

static fcovcp_status add_channels(fcp_file_source *source, const json_t *stream) {
    const json_t *channels = json_object_get(stream, "channels");
    size_t count = json_array_size(channels);
    double stated = json_number_value(json_object_get(stream, "num_channels"));
    if (count == 0 || stated != (double)count) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its num_channels is %g, and it lists %zu channels",
                        stated, count);
    }
    int has_electrodes = 0;
    for (size_t i = 0; i < count; i++) {
        has_electrodes |= !is_auxiliary(json_array_get(channels, i));
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *channel = json_array_get(channels, i);
        const char *unit = fcp_structure_text(channel, "units");
        int aside = is_auxiliary(channel);
        if (!*unit) {
            unit = aside ? "V" : "uV";
        }
        double gain = json_number_value(json_object_get(channel, "bit_volts"));
        FCP_TRY(fcp_track_add_channel(
            source, fcp_span_of(fcp_structure_text(channel, "channel_name")), fcp_span_of(unit),
            (fcp_file_channel){.gain = gain, .aside = aside && has_electrodes}));
    }
    return FCOVCP_OK;
}

static void date_last_stretch(fcp_track *track, uint64_t frame, double number) {
    fcp_stretch *last = &track->stretches[track->stretch_count - 1];
    if (last->first == frame) {
        last->stamp = number;
        last->pace = 1;
    }
}

/* Looks at the `steps` that follow frame `first`. */
static fcovcp_status check_lot(fcp_file_source *source, fcp_column *numbers, uint64_t first,
                               size_t steps, double *lot) {
    fcp_track *track = source->state;
    FCP_TRY(fcp_column_numbers(numbers, first, 1, &lot[0]));
    FCP_TRY(fcp_column_numbers(numbers, first + steps, 1, &lot[1]));
    if (lot[1] - lot[0] == (double)steps) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_column_numbers(numbers, first, steps + 1, lot));
    for (size_t i = 1; i <= steps; i++) {
        double missed = lot[i] - lot[i - 1] - 1;
        if (missed != 0) {
            FCP_TRY(fcp_track_add_gap(source, first + i, missed / track->rate));
            date_last_stretch(track, first + i, lot[i]);
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status add_gaps(fcp_file_source *source, fcp_column *numbers) {
    fcp_track *track = source->state;
    FCP_SCRATCH(scratch);
    double *lot = fcp_arena_doubles(&scratch, 1, LOT + 1);
    if (!lot) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_column_numbers(numbers, 0, 1, lot));
    track->stamps_count_frames = 1;
    date_last_stretch(track, 0, lot[0]);
    uint64_t last = (numbers->length < track->frames ? numbers->length : track->frames) - 1;
    for (uint64_t first = 0; first < last; first += LOT) {
        FCP_TRY(check_lot(source, numbers, first, last - first < LOT ? (size_t)(last - first) : LOT,
                          lot));
    }
    return numbers->length >= track->frames
               ? FCOVCP_OK
               : fcp_source_note(source,
                                 "only %zu of its %zu samples have numbers; the rest are taken to "
                                 "have no gap",
                                 (size_t)numbers->length, (size_t)track->frames);
}

static fcovcp_status open_stream(fcp_file_source *source, const fcp_structure *structure) {
    fcp_track *track = source->state;
    const char *header = structure->header.text;
    FCP_TRY(add_channels(source, structure->stream));
    FCP_TRY(fcp_track_set_rate(track,
                               json_number_value(json_object_get(structure->stream, "sample_rate")),
                               "sample_rate"));
    fcp_path folder = fcp_structure_folder(structure->stream, "continuous");
    fcp_path name = fcp_path_join(folder.text, fcp_span_of("continuous.dat"));
    fcp_path data;
    FCP_TRY(fcp_side_locate(source, header, fcp_span_of(name.text), &data));
    FCP_TRY(fcp_source_open_side(source, data.text, &track->data));
    FCP_TRY(fcp_track_begin_array(source, (fcp_array_layout){.element = fcp_element_find('i', 2),
                                                             .swapped = fcp_is_big_endian(),
                                                             .rows = FCP_ROWS_UNKNOWN}));
    FCP_COLUMN(numbers);
    FCP_TRY(fcp_column_open_numbers(source, header, folder.text, &numbers));
    if (numbers.length == 0) {
        return fcp_source_note(source, "its sample_numbers.npy (timestamps.npy before version 0.6) "
                                       "is missing or empty, so its gaps and events are not known");
    }
    FCP_TRY(add_gaps(source, &numbers));
    return fcp_open_ephys_add_events(source, structure);
}

static fcovcp_status open_open_ephys(fcp_file_source *source) {
    fcp_structure structure = {0};
    fcovcp_status status = fcp_structure_choose(source, &structure);
    if (status == FCOVCP_OK) {
        status = open_stream(source, &structure);
    }
    json_decref(structure.root);
    return status;
}

static fcovcp_status recognise_data(fcp_file_source *source, int *recognised) {
    *recognised = strcmp(fcp_path_leaf(source->path), "continuous.dat") == 0;
    return FCOVCP_OK;
}

const fcp_format fcp_open_ephys_format = {
    .recognise = recognise_data,
    .open = open_open_ephys,
    .annotate = fcp_track_annotate,
    .read = fcp_track_read,
    .close = fcp_track_close,
    .state_size = sizeof(fcp_track),
    .takes_folders = 1,
};
