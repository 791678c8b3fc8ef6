/* A matrix among a file's variables, or among the fields of one. Its rate and its labels are the
 * neighbours that have the usual names. */
#include "io/formats/eeglab/matlab.h"
#include "io/formats/shared/streams.h"

static const char RATES[] = "fs|sr|srate|sfreq|rate|fsample|samplerate|sample_rate|samplingrate|"
                            "sampling_rate|samplingfrequency|sampling_frequency|samplingfreq|"
                            "sampling_freq|samplefreq|sampfreq|samprate|fsamp";
static const char LABELS[] = "label|labels|channels|ch_names|chan_names|channel_names|channelnames|"
                             "chan|chans|chanlabels|channel_labels";
static const char TIMES[] = "t|ts|time|times|timestamps|tvec";
/* FieldTrip keeps this beside its trials, which are in a cell array. */
static const char NO_SAMPLES[] = "sampleinfo|trialinfo";

enum {
    /* A matrix is the obvious one if no other comes within this factor of its size. */
    CLEAR_LEAD = 2
};

typedef struct {
    matvar_t *structure;
    matvar_t *matrix;
} candidate;

typedef struct {
    candidate *items;
    size_t count;
    size_t capacity;
} candidate_list;

static fcovcp_status consider(candidate_list *list, matvar_t *structure, matvar_t *member) {
    if (!fcp_variable_element(member) || !member->name || member->isLogical || member->rank < 2 ||
        member->rank > 3 || fcp_variable_length(member) < 2 ||
        fcp_span_is(fcp_span_of(member->name), NO_SAMPLES)) {
        return FCOVCP_OK;
    }
    candidate *items = fcp_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        return FCOVCP_ERROR_MEMORY;
    }
    list->items = items;
    items[list->count++] = (candidate){structure, member};
    return FCOVCP_OK;
}

static fcovcp_status list_matrices(const fcp_workspace *workspace, candidate_list *list) {
    for (size_t i = 0; i < workspace->count; i++) {
        matvar_t *variable = workspace->variables[i];
        FCP_TRY(consider(list, NULL, variable));
        if (!fcp_variable_is_structure(variable) || fcp_variable_length(variable) > 1 ||
            !variable->name) {
            continue;
        }
        matvar_t *field = NULL;
        for (size_t j = 0; (field = fcp_workspace_member(workspace, variable, j)) != NULL; j++) {
            FCP_TRY(consider(list, variable, field));
        }
    }
    return list->count > 0 ? FCOVCP_OK
                           : FCP_FAIL(FCOVCP_ERROR_FORMAT,
                                      "it holds no matrix of real numbers, and no dataset of "
                                      "EEGLAB; save the samples as one matrix");
}

/* 0 for a list of times. */
static size_t weight_of(const matvar_t *matrix) {
    return fcp_span_is(fcp_span_of(matrix->name), TIMES) ? 0 : fcp_variable_length(matrix);
}

static fcovcp_status choose_among(fcp_file_source *source, const candidate_list *list,
                                  candidate *chosen) {
    size_t largest = 0;
    for (size_t i = 0; i < list->count; i++) {
        largest = fcp_max(largest, weight_of(list->items[i].matrix));
    }
    FCP_STREAM_LIST(streams);
    for (size_t i = 0; i < list->count; i++) {
        candidate item = list->items[i];
        char name[FCP_MESSAGE_SIZE] = "";
        fcp_append(name, sizeof name, "%s%s%s", item.structure ? item.structure->name : "",
                   item.structure ? "." : "", item.matrix->name);
        int is_large = weight_of(item.matrix) > largest / CLEAR_LEAD;
        FCP_TRY(fcp_streams_add(
            &streams, (fcp_stream_entry){name, item.matrix->name,
                                         is_large ? FCP_STREAM_SIGNAL : FCP_STREAM_AUXILIARY, i}));
    }
    const fcp_stream_entry *entry = NULL;
    FCP_TRY(fcp_streams_choose(source, &streams, &entry));
    *chosen = list->items[entry->place];
    return FCOVCP_OK;
}

static fcovcp_status find_neighbour(const fcp_workspace *workspace, matvar_t *structure,
                                    const char *names, matvar_t **found) {
    *found = fcp_workspace_find(workspace, structure, names);
    *found = *found ? *found : fcp_workspace_find(workspace, NULL, names);
    /* A large one may be the samples themselves. */
    *found = fcp_variable_length(*found) <= FCP_MAX_CHANNELS ? *found : NULL;
    return fcp_workspace_load(workspace, *found);
}

static fcovcp_status find_rate(fcp_file_source *source, matvar_t *structure) {
    fcp_matlab *file = source->state;
    matvar_t *variable = NULL;
    FCP_TRY(find_neighbour(&file->workspace, structure, RATES, &variable));
    double rate = fcp_variable_number(variable);
    if (!variable || fcp_variable_length(variable) != 1 || !(rate > 0)) {
        file->track.rate = source->settings->rate;
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_track_set_rate(&file->track, rate, variable->name));
    return fcp_source_note(source, "its variable %s gives the rate, %g Hz", variable->name, rate);
}

static fcovcp_status add_channels(fcp_file_source *source, matvar_t *structure, size_t count) {
    matvar_t *labels = NULL;
    FCP_TRY(find_neighbour(&((fcp_matlab *)source->state)->workspace, structure, LABELS, &labels));
    int has_labels = labels && fcp_variable_length(labels) == count &&
                     labels->class_type == MAT_C_CELL && labels->data;
    for (size_t i = 0; i < count; i++) {
        char text[FCP_MAX_LABEL_BYTES];
        fcp_span label = has_labels ? fcp_variable_text(Mat_VarGetCell(labels, (int)i), text)
                                    : fcp_variable_row(labels, i, count, text);
        FCP_TRY(
            fcp_track_add_channel(source, label, fcp_span_of(""), (fcp_file_channel){.gain = 1}));
    }
    return FCOVCP_OK;
}

static fcovcp_status open_curves(fcp_file_source *source) {
    fcp_matlab *file = source->state;
    FCP_REQUIRE(file->matrix->rank == 2, "its matrix has three axes, and is no table of curves");
    source->curves = 1;
    source->points = file->matrix->dims[1];
    file->track.rate = (double)source->points;
    FCP_TRY(fcp_track_add_channel(source, fcp_span_of(""), fcp_span_of(""),
                                  (fcp_file_channel){.gain = 1}));
    return fcp_matlab_begin_matrix(source);
}

/* Time is the longer of two axes. Three axes are those of EEGLAB. */
static fcovcp_status open_samples(fcp_file_source *source, matvar_t *structure) {
    fcp_matlab *file = source->state;
    const matvar_t *matrix = file->matrix;
    file->has_columns = matrix->rank == 2 && matrix->dims[0] >= matrix->dims[1];
    size_t channels = matrix->dims[file->has_columns];
    FCP_TRY(find_rate(source, structure));
    FCP_TRY(add_channels(source, structure, channels));
    if (matrix->rank == 3) {
        FCP_REQUIRE(file->track.rate > 0, "it holds trials, and does not give their `rate`");
        source->points = matrix->dims[1];
    }
    FCP_TRY(fcp_source_note(source, "%s is read as %zu channel%s, one in each %s", matrix->name,
                            channels, channels == 1 ? "" : "s",
                            file->has_columns ? "column" : "row"));
    return fcp_matlab_begin_matrix(source);
}

fcovcp_status fcp_matlab_open_plain(fcp_file_source *source) {
    fcp_matlab *file = source->state;
    candidate_list list = {0};
    candidate chosen = {0};
    fcovcp_status status = list_matrices(&file->workspace, &list);
    if (status == FCOVCP_OK) {
        status = choose_among(source, &list, &chosen);
    }
    free(list.items);
    FCP_TRY(status);
    file->matrix = chosen.matrix;
    return source->settings->curves ? open_curves(source) : open_samples(source, chosen.structure);
}
