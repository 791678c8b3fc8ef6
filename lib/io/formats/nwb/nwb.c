/* An ElectricalSeries of NWB 2. A stored number x is x * conversion * channel_conversion + offset
 * volts, and its times are a starting_time with a rate, or timestamps. */
#include "io/formats/nwb/contents.h"
#include "io/formats/nwb/samples.h"
#include "io/formats/shared/stamps.h"

#include <math.h>

enum {
    MOST_ELECTRODES = 1 << 20
};

typedef struct {
    fcp_track track;
    hid_t file;
    fcp_nwb_samples data;
    fcp_nwb_samples stamps;
    uint64_t stamps_read;
    double *values;
    size_t capacity;
} nwb_file;

/* The schema gives an electrode only an id; converters add a column of names. */
static fcovcp_status read_names(const fcp_file_source *source, fcp_arena *arena,
                                fcp_hdf5_list *names) {
    static const char *const columns[] = {"channel_name", "label", "labels", "name", "id"};
    FCP_HDF5(table) = H5I_INVALID_HID;
    FCP_TRY(fcp_hdf5_open(source, ((const nwb_file *)source->state)->file,
                          "general/extracellular_ephys/electrodes", 0, &table));
    *names = (fcp_hdf5_list){0};
    for (size_t i = 0; i < sizeof columns / sizeof *columns && names->count == 0; i++) {
        FCP_TRY(fcp_hdf5_read_list(source, table, columns[i], MOST_ELECTRODES, arena, names));
    }
    return FCOVCP_OK;
}

static fcp_span name_of(fcp_hdf5_list names, double row, char number[32]) {
    number[0] = '\0';
    if (!(row >= 0 && row < (double)names.count)) {
        return fcp_span_of(number);
    }
    if (names.texts) {
        return fcp_span_of(names.texts[(size_t)row]);
    }
    double id = names.numbers[(size_t)row];
    if (id >= 0 && id < 4e9) {
        fcp_append(number, 32, "%zu", (size_t)id);
    }
    return fcp_span_of(number);
}

static fcovcp_status add_channels(fcp_file_source *source, hid_t series) {
    fcp_nwb_samples *data = &((nwb_file *)source->state)->data;
    FCP_SCRATCH(scratch);
    fcp_hdf5_list rows;
    fcp_hdf5_list names;
    fcp_hdf5_list factors;
    FCP_TRY(fcp_hdf5_read_list(source, series, "electrodes", MOST_ELECTRODES, &scratch, &rows));
    FCP_TRY(fcp_nwb_open_samples(source, series, "data", rows.count, data));
    FCP_TRY(read_names(source, &scratch, &names));
    FCP_TRY(fcp_hdf5_read_list(source, series, "channel_conversion", MOST_ELECTRODES, &scratch,
                               &factors));
    if (factors.count > 0 && (!factors.numbers || factors.count != data->channels)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its channel_conversion does not fit its channels");
    }
    if (data->is_transposed) {
        FCP_TRY(
            fcp_source_note(source, "its data has a row for each electrode, and is transposed"));
    }
    const char *unit = fcp_hdf5_text(data->dataset, "unit", &scratch);
    double conversion = fcp_hdf5_number(data->dataset, "conversion", 1);
    double offset = fcp_hdf5_number(data->dataset, "offset", 0);
    for (size_t i = 0; i < data->channels; i++) {
        char number[32];
        double row = rows.numbers && rows.count == data->channels ? rows.numbers[i] : -1;
        double gain = conversion * (factors.numbers ? factors.numbers[i] : 1);
        FCP_TRY(fcp_track_add_channel(source, name_of(names, row, number),
                                      fcp_span_of(*unit ? unit : "V"),
                                      (fcp_file_channel){.gain = gain, .offset = offset}));
    }
    return FCOVCP_OK;
}

/* One read takes all from the first wanted channel to the last. */
static fcovcp_status fetch_samples(fcp_file_source *source, uint64_t first, size_t count,
                                   fcp_block *block) {
    nwb_file *file = source->state;
    size_t low = SIZE_MAX;
    size_t high = 0;
    for (size_t i = 0; i < block->count; i++) {
        low = fcp_min(low, fcp_block_place(source, block, i));
        high = fcp_max(high, fcp_block_place(source, block, i));
    }
    size_t width = high + 1 - low;
    double *values = fcp_grow(file->values, &file->capacity, count * width, sizeof *values);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    file->values = values;
    FCP_TRY(fcp_nwb_read_samples(&file->data, first, count, low, width, values));
    const fcp_element *real = fcp_element_find('f', sizeof(double));
    int is_transposed = file->data.is_transposed;
    for (size_t i = 0; i < block->count; i++) {
        size_t channel = fcp_block_place(source, block, i) - low;
        real->convert((const char *)(values + channel * (is_transposed ? count : 1)),
                      is_transposed ? 1 : width, block->values + block->starts[i], 1, count);
    }
    return FCOVCP_OK;
}

static fcovcp_status supply_stamps(void *context, double *stamps, size_t room, size_t *count) {
    nwb_file *file = context;
    uint64_t first = file->stamps_read;
    uint64_t end =
        file->data.frames < file->stamps.frames ? file->data.frames : file->stamps.frames;
    *count = end - first < room ? (size_t)(end - first) : room;
    file->stamps_read += *count;
    return *count > 0 ? fcp_nwb_read_samples(&file->stamps, first, *count, 0, 1, stamps)
                      : FCOVCP_OK;
}

static fcovcp_status begin_by_rate(fcp_file_source *source, hid_t series) {
    nwb_file *file = source->state;
    FCP_SCRATCH(scratch);
    FCP_HDF5(start) = H5I_INVALID_HID;
    fcp_hdf5_list time;
    FCP_TRY(fcp_hdf5_open(source, series, "starting_time", 0, &start));
    FCP_TRY(fcp_hdf5_read_list(source, series, "starting_time", 1, &scratch, &time));
    FCP_TRY(fcp_track_set_rate(&file->track, fcp_hdf5_number(start, "rate", 0), "rate"));
    FCP_TRY(fcp_track_begin(source, file->data.frames, fetch_samples));
    file->track.stretches[0].stamp = time.numbers && isfinite(*time.numbers) ? *time.numbers : 0;
    return FCOVCP_OK;
}

static fcovcp_status begin_by_stamps(fcp_file_source *source) {
    nwb_file *file = source->state;
    if (file->stamps.frames != file->data.frames) {
        FCP_TRY(fcp_source_note(source,
                                "it has %zu samples and %zu timestamps; the extra are left out",
                                (size_t)file->data.frames, (size_t)file->stamps.frames));
    }
    return fcp_stamps_follow(source, 0, supply_stamps, file, fetch_samples);
}

static fcovcp_status open_nwb(fcp_file_source *source) {
    nwb_file *file = source->state;
    FCP_HDF5(series) = H5I_INVALID_HID;
    FCP_TRY(fcp_hdf5_open_file(source, &file->file));
    FCP_TRY(fcp_nwb_choose_series(source, file->file, &series));
    FCP_TRY(add_channels(source, series));
    FCP_TRY(fcp_nwb_open_samples(source, series, "timestamps", 1, &file->stamps));
    FCP_TRY(file->stamps.axes > 0 ? begin_by_stamps(source) : begin_by_rate(source, series));
    double start = file->track.stretches[0].stamp;
    if (fabs(start) >= 0.01) {
        FCP_TRY(fcp_source_note(source, "times count from its first sample, at %g s of the session",
                                start));
    }
    return fcp_nwb_add_markers(source, file->file);
}

static void close_nwb(void *state) {
    nwb_file *file = state;
    fcp_hdf5_release(&file->data.dataset);
    fcp_hdf5_release(&file->stamps.dataset);
    fcp_hdf5_release(&file->file);
    free(file->values);
    fcp_track_close(state);
}

const fcp_format fcp_nwb_format = {
    .open = open_nwb,
    .annotate = fcp_track_annotate,
    .read = fcp_track_read,
    .close = close_nwb,
    .state_size = sizeof(nwb_file),
};
