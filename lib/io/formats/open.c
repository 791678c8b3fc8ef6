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

static fcovcp_status open_one_header(fcp_file_source *source, const fcp_path_list *headers) {
    if (headers->count == 1) {
        return open_path(source, headers->paths[0]);
    }
    FCP_SCRATCH(scratch);
    const char **names = fcp_arena_take(&scratch, headers->count, sizeof *names);
    if (!names) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < headers->count; i++) {
        names[i] = headers->paths[i] + strlen(source->given_path) + 1;
    }
    size_t chosen = 0;
    FCP_TRY(fcp_source_choose_stream(source, names, headers->count, FCP_NO_STREAM, &chosen));
    return open_path(source, headers->paths[chosen]);
}

/* Sets `claimed` if the folder holds a header of the format in `row`. */
static fcovcp_status try_folder(fcp_file_source *source, const fcp_format_row *row, int *claimed) {
    fcp_path_list headers = {0};
    fcovcp_status status = fcp_path_search(source->given_path, row->header, &headers);
    *claimed = headers.count > 0;
    if (status == FCOVCP_OK && *claimed && row->format) {
        source->is_folder = row->format->takes_folders;
        status = source->is_folder ? set_path(source, source->given_path)
                                   : open_one_header(source, &headers);
    }
    fcp_path_list_release(&headers);
    return status;
}

/* Files that a system's folder holds beside its header must not hide that. So a format that is read
 * from one file is looked for after those with several, and before those that are not read. */
static int rank_in_folder(const fcp_format_row *row) {
    if (!row->format) {
        return 2;
    }
    return !row->data && !row->format->takes_folders;
}

static fcovcp_status find_in_folder(fcp_file_source *source, const fcp_format_row **row) {
    for (int rank = 0; rank < 3; rank++) {
        for (*row = FCP_FORMATS; (*row)->name; ++*row) {
            int claimed = 0;
            if ((*row)->header && rank_in_folder(*row) == rank) {
                FCP_TRY(try_folder(source, *row, &claimed));
            }
            if (claimed) {
                return FCOVCP_OK;
            }
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_FILE,
                    "it is a directory with no recording system's header in it; name a file");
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
            fcp_path header = fcp_path_with_ending(path, (*row)->header);
            if (fcp_path_is_file(header.text)) {
                return open_path(source, header.text);
            }
        }
    }
    FCP_TRY(open_path(source, path));
    return find_by_content(source, row);
}

/* A file that is no table may be the data file of a header that was not copied with it. */
static fcovcp_status suggest_header(const fcp_file_source *source, fcovcp_status status) {
    for (const fcp_format_row *row = FCP_FORMATS; row->name; row++) {
        if (status == FCOVCP_ERROR_FORMAT && has_ending(source->path, row->data)) {
            fcp_path header = fcp_path_with_ending(fcp_path_leaf(source->path), row->header);
            char *name = fcp_utf8_copy_end(fcp_span_of(header.text));
            if (name) {
                fcp_set_message("if it is part of %s, its header %s is missing; otherwise: %s",
                                row->name, name, fcovcp_last_error());
            }
            free(name);
            return name ? status : FCOVCP_ERROR_MEMORY;
        }
    }
    return status;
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
    FCP_TRY(row == &FCP_TEXT_ROW ? suggest_header(source, status) : status);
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
