#include "io/formats/open_ephys/structure.h"

#include "io/formats/shared/limits.h"
#include "io/formats/shared/side.h"
#include "io/formats/shared/streams.h"

#include <errno.h>

static const char HEADER[] = "structure.oebin";

const char *fcp_structure_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

fcp_path fcp_structure_folder(const json_t *entry, const char *parent) {
    fcp_span name = fcp_span_of(fcp_structure_text(entry, "folder_name"));
    while (name.length > 0 && fcp_span_holds(fcp_span_of("/\\"), name.text[name.length - 1])) {
        name.length--;
    }
    fcp_path path = fcp_path_join(parent ? parent : "", name);
    if (!parent) {
        memmove(path.text, path.text + 1, sizeof path.text - 1);
    }
    return path;
}

static fcovcp_status load(const fcp_file_source *source, const char *path,
                          fcp_structure *structure) {
    FCP_SCRATCH(scratch);
    fcp_span text;
    FCP_TRY(fcp_side_read(source, path, &scratch, &text));
    (void)fcp_span_take(&text, "\xEF\xBB\xBF");
    json_error_t error;
    json_decref(structure->root);
    structure->header = fcp_path_with_ending(path, ".oebin");
    /* Jansson may report a failed allocation as a fault of the text. */
    errno = 0;
    structure->root = json_loadb(text.text, text.length, JSON_DECODE_INT_AS_REAL, &error);
    if (errno == ENOMEM) {
        return FCP_FAIL(FCOVCP_ERROR_MEMORY, "memory ran out in its %s", HEADER);
    }
    if (!structure->root) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is not valid JSON at line %d", HEADER,
                        error.line);
    }
    return FCOVCP_OK;
}

static const json_t *streams_of(const fcp_structure *structure) {
    return json_object_get(structure->root, "continuous");
}

/* The path is not yet checked, and serves only to see whether the file is there. */
static fcp_path data_of(const fcp_structure *structure, const json_t *stream) {
    fcp_path folder = fcp_path_join(fcp_path_folder(structure->header.text).text,
                                    fcp_span_of(fcp_structure_folder(stream, "continuous").text));
    return fcp_path_join(folder.text, fcp_span_of("continuous.dat"));
}

static fcp_stream_rank rank_of(const fcp_structure *structure, const json_t *stream) {
    fcp_file_facts facts;
    if (fcp_path_examine(data_of(structure, stream).text, &facts) != 0 || facts.size == 0) {
        return FCP_STREAM_UNFIT;
    }
    fcp_span name = fcp_span_of(fcp_structure_text(stream, "folder_name"));
    const json_t *first = json_array_get(json_object_get(stream, "channels"), 0);
    fcp_span label = fcp_span_of(fcp_structure_text(first, "channel_name"));
    if (fcp_span_ends_with(name, "LFP|LFP/") || fcp_span_has_word(label, "lfp")) {
        return FCP_STREAM_FIELD;
    }
    return fcp_span_past(name, "DAQ").text || fcp_span_has_word(name, "adc|memory")
               ? FCP_STREAM_AUXILIARY
               : FCP_STREAM_SIGNAL;
}

/* With several recordings, a stream is named by its recording's folder too. */
static fcovcp_status list_streams(const fcp_file_source *source, const fcp_path_list *headers,
                                  fcp_structure *structure, fcp_stream_list *list) {
    for (size_t i = 0; i < headers->count; i++) {
        FCP_TRY(load(source, headers->paths[i], structure));
        size_t shared = source->is_folder ? strlen(source->path) + 1 : 0;
        fcp_path recording = fcp_path_folder(headers->paths[i] + shared);
        for (size_t j = 0; j < json_array_size(streams_of(structure)); j++) {
            const json_t *stream = json_array_get(streams_of(structure), j);
            fcp_path folder = fcp_structure_folder(stream, NULL);
            const char *brief = fcp_structure_text(stream, "stream_name");
            fcp_path full =
                fcp_path_join(recording.text, fcp_span_of(*brief ? brief : folder.text));
            FCP_TRY(fcp_streams_add(
                list, (fcp_stream_entry){headers->count > 1 ? full.text : folder.text,
                                         headers->count > 1 ? folder.text : brief,
                                         rank_of(structure, stream), i * FCP_MAX_STREAMS + j}));
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status choose_among(fcp_file_source *source, const fcp_path_list *headers,
                                  fcp_structure *structure) {
    FCP_STREAM_LIST(list);
    FCP_TRY(list_streams(source, headers, structure, &list));
    if (list.count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s lists no continuous stream", HEADER);
    }
    const fcp_stream_entry *chosen = NULL;
    FCP_TRY(fcp_streams_choose(source, &list, &chosen));
    if (headers->count > 1) {
        FCP_TRY(load(source, headers->paths[chosen->place / FCP_MAX_STREAMS], structure));
    }
    structure->stream = json_array_get(streams_of(structure), chosen->place % FCP_MAX_STREAMS);
    return FCOVCP_OK;
}

/* A data file lies two folders below its header. */
static fcovcp_status choose_by_data(const fcp_file_source *source, const char *data,
                                    fcp_structure *structure) {
    fcp_path folder = fcp_path_folder(fcp_path_folder(fcp_path_folder(data).text).text);
    FCP_TRY(load(source, fcp_path_join(folder.text, fcp_span_of(HEADER)).text, structure));
    for (size_t i = 0; i < json_array_size(streams_of(structure)); i++) {
        structure->stream = json_array_get(streams_of(structure), i);
        if (fcp_path_is_same_file(data_of(structure, structure->stream).text, data)) {
            return FCOVCP_OK;
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s lists no stream with the name of its folder",
                    HEADER);
}

static fcovcp_status choose_in_folder(fcp_file_source *source, fcp_path_list *found,
                                      fcp_structure *structure) {
    FCP_TRY(fcp_path_search(source->path, HEADER, found));
    if (found->count > 0) {
        return choose_among(source, found, structure);
    }
    FCP_TRY(fcp_path_search(source->path, "continuous.dat", found));
    FCP_STREAM_LIST(list);
    for (size_t i = 0; i < found->count; i++) {
        fcp_path name = fcp_path_folder(found->paths[i] + strlen(source->path) + 1);
        FCP_TRY(fcp_streams_add(&list, (fcp_stream_entry){name.text, NULL, FCP_STREAM_SIGNAL, i}));
    }
    if (list.count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "its %s is missing", HEADER);
    }
    const fcp_stream_entry *chosen = NULL;
    FCP_TRY(fcp_streams_choose(source, &list, &chosen));
    return choose_by_data(source, found->paths[chosen->place], structure);
}

fcovcp_status fcp_structure_choose(fcp_file_source *source, fcp_structure *structure) {
    if (source->is_folder) {
        fcp_path_list found = {0};
        fcovcp_status status = choose_in_folder(source, &found, structure);
        fcp_path_list_release(&found);
        return status;
    }
    FCP_TRY(fcp_side_need_name(source));
    if (!fcp_span_ends_with(fcp_span_of(source->path), ".oebin")) {
        return choose_by_data(source, source->path, structure);
    }
    return choose_among(source, &(fcp_path_list){.paths = &source->path, .count = 1}, structure);
}
