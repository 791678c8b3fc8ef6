#include "io/formats/shared/side.h"

#include "core/system_error.h"
#include "io/formats/shared/limits.h"
#include "io/text/utf8.h"

fcovcp_status fcp_side_need_name(const fcp_file_source *source) {
    return source->is_pipe || strcmp(source->path, "-") == 0
               ? FCP_FAIL(FCOVCP_ERROR_FILE,
                          "its format cannot be read from a pipe or standard input; name the file")
               : FCOVCP_OK;
}

static fcovcp_status resolve(const char *path, fcp_arena *arena, const char **resolved) {
    char *real = NULL;
    int code = fcp_path_real(path, &real);
    if (code != 0) {
        return FCP_FAIL_SYSTEM(code, "the path of a side file cannot be followed");
    }
    *resolved = fcp_arena_text(arena, real);
    free(real);
    return *resolved ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static int lies_under(const char *path, const char *folder) {
    size_t length = strlen(folder);
    return length > 0 && strncmp(path, folder, length) == 0 &&
           (fcp_path_is_separator(path[length]) || fcp_path_is_separator(folder[length - 1]));
}

/* A header that is itself a link has two folders: that of the link, and that of its target. DataLad
 * and git-annex keep every large file of a data set as a link into their store. */
static fcovcp_status check_links(const char *header, fcp_span name, const char *path) {
    FCP_SCRATCH(scratch);
    const char *real = NULL;
    const char *folder = NULL;
    const char *real_header = NULL;
    FCP_TRY(resolve(path, &scratch, &real));
    FCP_TRY(resolve(fcp_path_folder(header).text, &scratch, &folder));
    FCP_TRY(resolve(header, &scratch, &real_header));
    if (lies_under(real, folder) || lies_under(real, fcp_path_folder(real_header).text) ||
        strstr(real, "/.git/annex/objects/")) {
        return FCOVCP_OK;
    }
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "it points at \"%s\", a link that leads out of its own folder; name that file "
                    "in place of the header, or copy it there",
                    fcp_utf8_excerpt(name).text);
}

fcovcp_status fcp_side_locate(const fcp_file_source *source, const char *header, fcp_span name,
                              fcp_path *path) {
    FCP_TRY(fcp_path_beside(header, name, path));
    return !fcp_path_is_file(path->text) || fcp_path_is_same_file(path->text, source->given_path)
               ? FCOVCP_OK
               : check_links(header, name, path->text);
}

/* A full path on the Windows computer that made the recording counts by its last part. */
static fcp_span without_drive(fcp_span name) {
    if (name.length < 2 || !fcp_is_letter(name.text[0]) || name.text[1] != ':') {
        return name;
    }
    size_t start = name.length;
    while (start > 2 && name.text[start - 1] != '\\' && name.text[start - 1] != '/') {
        start--;
    }
    return fcp_span_after(name, start);
}

/* Tries the name as UTF-8, since an older header spells it in the code page of Windows. */
static fcovcp_status locate_decoded(const fcp_file_source *source, const char *header,
                                    fcp_span name, fcp_path *path) {
    char *decoded = fcp_utf8_copy(name);
    fcovcp_status status =
        decoded ? fcp_side_locate(source, header, fcp_span_of(decoded), path) : FCOVCP_ERROR_MEMORY;
    free(decoded);
    return status;
}

fcovcp_status fcp_side_locate_renamed(const fcp_file_source *source, const char *header,
                                      fcp_span name, fcp_path *path) {
    name = without_drive(name);
    FCP_TRY(fcp_side_locate(source, header, name, path));
    if (!fcp_path_is_file(path->text) && !fcp_utf8_is_valid(name)) {
        FCP_TRY(locate_decoded(source, header, name, path));
    }
    const char *ending = strrchr(fcp_path_leaf(path->text), '.');
    if (fcp_path_is_file(path->text) || !ending) {
        return FCOVCP_OK;
    }
    fcp_path twin = fcp_path_twin(header, ending);
    if (!fcp_path_is_file(twin.text)) {
        return FCOVCP_OK;
    }
    fcp_span leaf = fcp_span_of(fcp_path_leaf(twin.text));
    FCP_TRY(fcp_side_locate(source, header, leaf, path));
    /* "$b" is how BrainVision writes the header's own name. */
    return fcp_span_past(name, "$b").text
               ? FCOVCP_OK
               : fcp_source_note(source, "%s is missing, so %s is read in its place",
                                 fcp_utf8_excerpt(name).text, fcp_utf8_excerpt(leaf).text);
}

fcovcp_status fcp_side_check_named(const fcp_file_source *source, const char *header,
                                   const char *data) {
    const char *given = source->given_path;
    if (fcp_path_is_file(data) && fcp_path_is_file(given) && strcmp(given, header) != 0 &&
        !fcp_path_is_same_file(given, data)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "the header beside it describes another file, %s",
                        fcp_utf8_excerpt(fcp_span_of(fcp_path_leaf(data))).text);
    }
    return FCOVCP_OK;
}

static fcovcp_status copy_as_utf8(fcp_bytes *bytes, fcp_arena *arena, fcp_span *text) {
    fcp_span rest = {bytes->next, bytes->available};
    const fcp_wide_encoding utf16 = {2, fcp_span_take(&rest, "\xFE\xFF")};
    const int converts = utf16.is_big_endian || fcp_span_take(&rest, "\xFF\xFE");
    char *copy = fcp_arena_take(arena, (converts ? 2 : 1) * rest.length + 1, 1);
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    *text = (fcp_span){copy, converts ? 0 : rest.length};
    memcpy(copy, rest.text, text->length);
    uint32_t code = 0;
    for (size_t taken; converts && (taken = fcp_wide_decode(utf16, rest, &code)) > 0 && code;) {
        text->length += fcp_utf8_encode(code, copy + text->length);
        rest = fcp_span_after(rest, taken);
    }
    return FCOVCP_OK;
}

static fcovcp_status read_whole(const fcp_file_source *source, const char *path, fcp_bytes *bytes) {
    FCP_TRY(fcp_source_open_side(source, path, bytes));
    if (bytes->size > FCP_MAX_HEADER_BYTES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%s is past the limit of %d bytes",
                        fcp_utf8_excerpt(fcp_span_of(fcp_path_leaf(path))).text,
                        FCP_MAX_HEADER_BYTES);
    }
    return fcp_bytes_fill(bytes, (size_t)bytes->size + 1, 0);
}

fcovcp_status fcp_side_read(const fcp_file_source *source, const char *path, fcp_arena *arena,
                            fcp_span *text) {
    fcp_bytes bytes = {0};
    fcovcp_status status = read_whole(source, path, &bytes);
    if (status == FCOVCP_OK) {
        status = copy_as_utf8(&bytes, arena, text);
    }
    fcp_bytes_close(&bytes);
    return status;
}
