/* EEGLAB's dataset: channels x points x trials in microvolts, or the name of a file that holds them
 * as floats. Latencies count samples from 1, through all trials. */
#include "io/formats/eeglab/matlab.h"
#include "io/formats/shared/side.h"

#include <math.h>

typedef struct {
    matvar_t *data;
    matvar_t *places;
    matvar_t *events;
    double channels;
    double points;
    double trials;
    double rate;
} dataset;

static fcovcp_status read_fields(const fcp_workspace *workspace, matvar_t *structure,
                                 dataset *fields) {
    const struct {
        const char *name;
        double *value;
    } numbers[] = {{"nbchan", &fields->channels},
                   {"pnts", &fields->points},
                   {"trials", &fields->trials},
                   {"srate", &fields->rate}};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        matvar_t *field = fcp_workspace_find(workspace, structure, numbers[i].name);
        FCP_TRY(fcp_workspace_load(workspace, field));
        *numbers[i].value = fcp_variable_number(field);
    }
    fields->data = fcp_workspace_find(workspace, structure, "data");
    fields->places = fcp_workspace_find(workspace, structure, "chanlocs");
    fields->events = fcp_workspace_find(workspace, structure, "event");
    fields->trials = fields->trials > 1 ? fields->trials : 1;
    if (!(fields->channels >= 1 && fields->points >= 1 &&
          fields->channels * fields->points * fields->trials < 0x1p53)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its nbchan, pnts or trials is missing or impossible");
    }
    return FCOVCP_OK;
}

/* Fields are read one by one, since others beside them may hold what matio does not know. */
static fcovcp_status load_field(const fcp_file_source *source, matvar_t *list, const char *name,
                                size_t index, matvar_t **field) {
    *field = fcp_variable_field(list, name, index);
    return fcp_workspace_load(&((const fcp_matlab *)source->state)->workspace, *field);
}

static fcovcp_status add_channels(fcp_file_source *source, const dataset *fields) {
    for (size_t i = 0; (double)i < fields->channels; i++) {
        char text[FCP_MAX_LABEL_BYTES];
        matvar_t *label = NULL;
        matvar_t *type = NULL;
        FCP_TRY(load_field(source, fields->places, "labels", i, &label));
        FCP_TRY(load_field(source, fields->places, "type", i, &type));
        int aside = fcp_label_is_marker(fcp_variable_text(type, text));
        FCP_TRY(fcp_track_add_channel(source, fcp_variable_text(label, text), fcp_span_of("uV"),
                                      (fcp_file_channel){.gain = 1, .aside = aside}));
    }
    return FCOVCP_OK;
}

/* The oldest side file, .dat, stores one channel after another. */
static fcovcp_status begin_side_file(fcp_file_source *source, const dataset *fields) {
    fcp_matlab *file = source->state;
    char text[FCP_MAX_LABEL_BYTES];
    fcp_path path;
    FCP_TRY(fcp_workspace_load(&file->workspace, fields->data));
    fcp_span name = fcp_variable_text(fields->data, text);
    FCP_TRY(fcp_side_locate_renamed(source, source->path, name, &path));
    FCP_TRY(fcp_side_check_named(source, source->path, path.text));
    FCP_TRY(fcp_source_open_side(source, path.text, &file->track.data));
    return fcp_track_begin_array(
        source, (fcp_array_layout){.element = fcp_element_find('f', 4),
                                   .swapped = fcp_is_big_endian(),
                                   .fortran_order = fcp_span_ends_with(name, ".dat"),
                                   .rows = (uint64_t)(fields->points * fields->trials)});
}

static fcovcp_status begin_samples(fcp_file_source *source, const dataset *fields) {
    matvar_t *data = fields->data;
    size_t points = fields->points < (double)SIZE_MAX ? (size_t)fields->points : SIZE_MAX;
    source->points = fields->trials > 1 ? points : 0;
    if (data->class_type == MAT_C_CHAR) {
        return begin_side_file(source, fields);
    }
    if (!fcp_variable_element(data) || data->rank < 2 || data->rank > 3 ||
        (double)fcp_variable_length(data) != fields->channels * fields->points * fields->trials ||
        data->dims[0] != source->channel_count || (data->rank == 3 && data->dims[1] != points)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its data is not %g channels x %g points x %g trials of real numbers",
                        fields->channels, fields->points, fields->trials);
    }
    ((fcp_matlab *)source->state)->matrix = data;
    return fcp_matlab_begin_matrix(source);
}

typedef struct {
    char type[FCP_MAX_LABEL_BYTES];
    double frame;
    double seconds;
    int is_boundary;
} event;

static fcovcp_status read_event(const fcp_file_source *source, matvar_t *events, size_t index,
                                event *found) {
    matvar_t *type = NULL;
    matvar_t *latency = NULL;
    matvar_t *duration = NULL;
    FCP_TRY(load_field(source, events, "type", index, &type));
    FCP_TRY(load_field(source, events, "latency", index, &latency));
    FCP_TRY(load_field(source, events, "duration", index, &duration));
    found->is_boundary = fcp_span_is(fcp_variable_text(type, found->type), "boundary|-99");
    found->frame = fcp_variable_number(latency) - 1;
    found->seconds = fcp_variable_number(duration) / ((const fcp_track *)source->state)->rate;
    return FCOVCP_OK;
}

/* A boundary lies between two samples, and its duration is what was cut out there. */
static fcovcp_status add_gaps(fcp_file_source *source, matvar_t *events, size_t total) {
    FCP_SCRATCH(scratch);
    fcp_break *breaks = fcp_arena_take(&scratch, total, sizeof *breaks);
    if (!breaks) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t count = 0;
    for (size_t i = 0; i < total; i++) {
        event found;
        FCP_TRY(read_event(source, events, i, &found));
        if (found.is_boundary && found.frame > 0 && found.frame < 0x1p53) {
            breaks[count++] = (fcp_break){(uint64_t)ceil(found.frame), found.seconds, NAN};
        }
    }
    return fcp_track_add_breaks(source, breaks, count);
}

static fcovcp_status add_events(fcp_file_source *source, matvar_t *events) {
    fcp_track *track = source->state;
    size_t count = fcp_variable_is_structure(events) ? fcp_variable_length(events) : 0;
    FCP_TRY(source->points == 0 ? add_gaps(source, events, count) : FCOVCP_OK);
    for (size_t i = 0; i < count; i++) {
        event found;
        FCP_TRY(read_event(source, events, i, &found));
        FCP_TRY(fcp_track_add_marker(track, fcp_track_time_of_frame(track, found.frame),
                                     found.seconds, fcp_span_of(found.type)));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_matlab_open_dataset(fcp_file_source *source, matvar_t *structure) {
    fcp_matlab *file = source->state;
    dataset fields = {0};
    FCP_REQUIRE(!source->settings->curves, "it is a dataset of EEGLAB, not a table of curves");
    FCP_TRY(read_fields(&file->workspace, structure, &fields));
    FCP_TRY(fcp_track_set_rate(&file->track, fields.rate, "srate"));
    FCP_TRY(add_channels(source, &fields));
    FCP_TRY(begin_samples(source, &fields));
    return add_events(source, fields.events);
}
