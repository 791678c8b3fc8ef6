#include "io/formats/open.h"

#include "core/memory.h"
#include "io/formats/table.h"
#include "io/text/utf8.h"

enum {
    /* A pipe must not be kept waiting for more than it takes to tell its format. */
    PIPE_SIGNATURE_BYTES = 8,
    FILE_SIGNATURE_BYTES = 1024
};

static int has_signature(const fcp_bytes *bytes, const char *choices) {
    while (choices && *choices) {
        size_t length = strcspn(choices, "|");
        if (bytes->available >= length && memcmp(bytes->next, choices, length) == 0) {
            return 1;
        }
        choices += length + (choices[length] != '\0');
    }
    return 0;
}

static int has_ending(const char *path, const char *endings) {
    return endings && fcp_span_ends_with(fcp_span_of(path), endings);
}

static fcovcp_status set_path(fcp_file_source *source, const char *path) {
    source->path = fcp_duplicate_text(path);
    return source->path ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status open_path(fcp_file_source *source, const char *path) {
    FCP_TRY(set_path(source, path));
    source->bytes.interrupt = &source->settings->interrupt;
    FCP_TRY(fcp_bytes_open(&source->bytes, path));
    source->is_pipe = !source->bytes.is_file;
    return FCOVCP_OK;
}

/* What a folder is searched for, in this order. Other files that a recording system's folder holds
 * must not hide its header. */
typedef enum {
    SYSTEM_FOLDER,
    RECORDING,
    UNREAD_RECORDING,
    PLAIN_MATRIX,
    FOLDER_RANKS
} folder_rank;

static folder_rank rank_in_folder(const fcp_format_row *row) {
    if (row->is_last_in_folder) {
        return PLAIN_MATRIX;
    }
    if (!row->format) {
        return UNREAD_RECORDING;
    }
    return row->format->takes_folders ? SYSTEM_FOLDER : RECORDING;
}

static const fcp_format_row *row_of_header(const char *path) {
    const fcp_format_row *row = FCP_FORMATS;
    while (!has_ending(path, row->header)) {
        row++;
    }
    return row;
}

/* The only header with a data file is obvious, since the others are most often exports of it. */
static fcovcp_status open_one_header(fcp_file_source *source, const fcp_path_list *headers,
                                     const fcp_format_row **row) {
    FCP_SCRATCH(scratch);
    const char **names = fcp_arena_take(&scratch, headers->count, sizeof *names);
    if (!names) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t chosen = 0;
    size_t with_data = 0;
    for (size_t i = 0; i < headers->count; i++) {
        names[i] = headers->paths[i] + strlen(source->given_path) + 1;
        if (row_of_header(headers->paths[i])->data && with_data++ == 0) {
            chosen = i;
        }
    }
    if (headers->count > 1) {
        FCP_TRY(fcp_source_choose_stream(source, names, headers->count,
                                         with_data == 1 ? chosen : FCP_NO_STREAM, &chosen));
    }
    *row = row_of_header(headers->paths[chosen]);
    return open_path(source, headers->paths[chosen]);
}

/* Leaves `row` NULL if the folder holds no header of that rank. */
static fcovcp_status try_folder(fcp_file_source *source, folder_rank rank, fcp_path_list *headers,
                                const fcp_format_row **row) {
    char endings[FCP_MESSAGE_SIZE] = "";
    for (const fcp_format_row *each = FCP_FORMATS; each->name; each++) {
        if (each->header && rank_in_folder(each) == rank) {
            fcp_append(endings, sizeof endings, "%s%s", *endings ? "|" : "", each->header);
        }
    }
    FCP_TRY(*endings ? fcp_path_search(source->given_path, endings, headers) : FCOVCP_OK);
    *row = headers->count > 0 ? row_of_header(headers->paths[0]) : NULL;
    if (!*row || !(*row)->format) {
        return FCOVCP_OK;
    }
    source->is_folder = rank == SYSTEM_FOLDER;
    return source->is_folder ? set_path(source, source->given_path)
                             : open_one_header(source, headers, row);
}

/* If `path` could be a data file, sets a message that names its header and ends in `otherwise`. */
static fcovcp_status suggest_header(const char *path, const char *otherwise, fcovcp_status status) {
    for (const fcp_format_row *row = FCP_FORMATS; row->name; row++) {
        if (has_ending(path, row->data)) {
            fcp_path header = fcp_path_with_ending(fcp_path_leaf(path), row->header);
            char *name = fcp_utf8_copy_end(fcp_span_of(header.text));
            if (name) {
                fcp_set_message("if it is part of %s, its header %s is missing; otherwise: %s",
                                row->name, name, otherwise);
            }
            free(name);
            return name ? status : FCOVCP_ERROR_MEMORY;
        }
    }
    return status;
}

static fcovcp_status refuse_folder(const char *folder, fcp_path_list *data) {
    static const char WORDS[] =
        "it is a directory with no recording system's header in it; name a file";
    for (const fcp_format_row *row = FCP_FORMATS; row->name && data->count == 0; row++) {
        FCP_TRY(row->data ? fcp_path_search(folder, row->data, data) : FCOVCP_OK);
    }
    fcp_set_message("%s", WORDS);
    return suggest_header(data->count > 0 ? data->paths[0] : "", WORDS, FCOVCP_ERROR_FILE);
}

static fcovcp_status find_in_folder(fcp_file_source *source, const fcp_format_row **row) {
    fcp_path_list found = {0};
    fcovcp_status status = FCOVCP_OK;
    *row = NULL;
    for (int rank = 0; rank < FOLDER_RANKS && status == FCOVCP_OK && !*row; rank++) {
        status = try_folder(source, (folder_rank)rank, &found, row);
    }
    if (status == FCOVCP_OK && !*row) {
        status = refuse_folder(source->given_path, &found);
    }
    fcp_path_list_release(&found);
    return status;
}

/* Programs give the ending of a binary format, such as .xls, to tables of text too. */
static int is_misnamed_text(const fcp_file_source *source, const fcp_format_row *row) {
    const fcp_span start = {source->bytes.next, source->bytes.available};
    const int is_utf16 = has_signature(&source->bytes, "\xFF\xFE|\xFE\xFF");
    return !row->format && !row->data &&
           (is_utf16 || (!fcp_span_holds(start, '\0') && fcp_span_holds(start, '\n')));
}

static fcovcp_status find_by_content(fcp_file_source *source, const fcp_format_row **row) {
    size_t wanted = source->is_pipe ? PIPE_SIGNATURE_BYTES : FILE_SIGNATURE_BYTES;
    FCP_TRY(fcp_bytes_fill(&source->bytes, wanted, wanted));
    if (source->bytes.available == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is empty");
    }
    /* Among formats with one signature, such as zip and Excel, the ending decides. */
    for (*row = FCP_FORMATS; (*row)->name; ++*row) {
        if (has_signature(&source->bytes, (*row)->signatures) &&
            has_ending(source->path, (*row)->endings)) {
            return FCOVCP_OK;
        }
    }
    for (*row = FCP_FORMATS; (*row)->name; ++*row) {
        int recognised = has_signature(&source->bytes, (*row)->signatures);
        if (!recognised && (*row)->format && (*row)->format->recognise) {
            FCP_TRY((*row)->format->recognise(source, &recognised));
        }
        if (recognised) {
            return FCOVCP_OK;
        }
    }
    for (*row = FCP_FORMATS; (*row)->name; ++*row) {
        if (has_ending(source->path, (*row)->endings) && !is_misnamed_text(source, *row)) {
            return FCOVCP_OK;
        }
    }
    *row = &FCP_TEXT_ROW;
    return FCOVCP_OK;
}

static fcovcp_status find_format(fcp_file_source *source, const fcp_format_row **row) {
    const char *path = source->given_path;
    if (source->settings->raw_channels > 0) {
        *row = &FCP_RAW_ROW;
        return open_path(source, path);
    }
    if (strcmp(path, "-") != 0 && fcp_path_is_folder(path)) {
        return find_in_folder(source, row);
    }
    for (*row = FCP_FORMATS; (*row)->name; ++*row) {
        if (has_ending(path, (*row)->data) && fcp_path_is_file(path)) {
            fcp_path header = fcp_path_twin(path, (*row)->header);
            if (fcp_path_is_file(header.text)) {
                return open_path(source, header.text);
            }
        }
    }
    FCP_TRY(open_path(source, path));
    return find_by_content(source, row);
}

fcovcp_status fcp_source_open(fcp_file_source *source) {
    const fcp_format_row live = {.name = "a live stream", .format = source->settings->live_format};
    const fcp_format_row *row = &live;
    FCP_TRY(live.format ? FCOVCP_OK : find_format(source, &row));
    if (!row->format) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is %s; %s", row->name, row->advice);
    }
    FCP_REQUIRE(!source->settings->curves || row->format->takes_curves,
                "it is %s, not a table of curves", row->name);
    source->state = fcp_calloc(1, row->format->state_size);
    if (!source->state) {
        return FCOVCP_ERROR_MEMORY;
    }
    source->format = row->format;
    fcovcp_status status = source->format->open(source);
    /* A file that is no table may be the data file of a header that was not copied with it. */
    FCP_TRY(row == &FCP_TEXT_ROW && status == FCOVCP_ERROR_FORMAT
                ? suggest_header(source->path, fcovcp_last_error(), status)
                : status);
    if (source->channel_count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has no channel");
    }
    if (source->settings->stream && !source->has_streams) {
        FCP_TRY(fcp_source_note(source, "it has one stream, so `stream` is not used"));
    }
    return fcp_source_settle_channels(source);
}

void fcp_source_close(fcp_file_source *source) {
    if (source->format && source->format->close) {
        source->format->close(source->state);
    }
    free(source->state);
    for (size_t i = 0; i < source->channel_count; i++) {
        free(source->channels[i].label);
        free(source->channels[i].unit);
    }
    free(source->channels);
    free(source->path);
    fcp_bytes_close(&source->bytes);
    *source = (fcp_file_source){.given_path = source->given_path,
                                .name = source->name,
                                .settings = source->settings,
                                .journal = source->journal,
                                .first_length = source->first_length};
}
