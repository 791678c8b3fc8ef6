#include "io/source/paths.h"

#include "core/memory.h"
#include "core/system_error.h"
#include "io/text/utf8.h"

static fcp_path put_together(fcp_span first, const char *middle, fcp_span last) {
    fcp_path path = {""};
    size_t between = strlen(middle);
    if (first.length + between + last.length < sizeof path.text) {
        memcpy(path.text, first.text, first.length);
        memcpy(path.text + first.length, middle, between);
        memcpy(path.text + first.length + between, last.text, last.length);
    }
    return path;
}

fcp_path fcp_path_join(const char *folder, fcp_span name) {
    return put_together(fcp_span_of(folder), "/", name);
}

fcp_path fcp_path_folder(const char *path) {
    const char *name = fcp_path_leaf(path);
    if (fcp_span_is(fcp_span_of(name), "|.|..")) {
        return fcp_path_join(path, fcp_span_of(".."));
    }
    size_t length = (size_t)(name - path);
    return put_together((fcp_span){path, length > 1 ? length - 1 : length}, length > 0 ? "" : ".",
                        fcp_span_of(""));
}

fcp_path fcp_path_with_ending(const char *path, const char *ending) {
    const char *dot = strrchr(fcp_path_leaf(path), '.');
    return put_together((fcp_span){path, dot ? (size_t)(dot - path) : strlen(path)}, ending,
                        fcp_span_of(""));
}

fcp_path fcp_path_twin(const char *path, const char *ending) {
    const fcp_path exact = fcp_path_with_ending(path, ending);
    fcp_path twin = exact;
    char *const end = twin.text + strlen(twin.text);
    for (int is_upper = 0; is_upper < 2 && *twin.text && !fcp_path_is_file(twin.text); is_upper++) {
        for (char *at = end - strlen(ending); at < end; at++) {
            *at = (char)(is_upper && fcp_is_letter(*at) ? *at - 'a' + 'A' : fcp_lower(*at));
        }
    }
    return fcp_path_is_file(twin.text) ? twin : exact;
}

fcovcp_status fcp_path_beside(const char *header, fcp_span name, fcp_path *path) {
    fcp_path inner = put_together(fcp_span_of("/"), "", name);
    for (char *slash = inner.text; (slash = strchr(slash, '\\')) != NULL;) {
        *slash = '/';
    }
    fcp_span whole = fcp_span_of(inner.text);
    if (name.length == 0 || whole.length != name.length + 1 || inner.text[1] == '/' ||
        inner.text[2] == ':' || strstr(inner.text, "/../") || fcp_span_ends_with(whole, "/..")) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "it points at \"%s\", which is not in its own folder or below",
                        fcp_utf8_excerpt(name).text);
    }
    *path = put_together((fcp_span){header, (size_t)(fcp_path_leaf(header) - header)}, "",
                         fcp_span_after(whole, 1));
    return FCOVCP_OK;
}

int fcp_path_is_file(const char *path) {
    fcp_file_facts facts;
    return fcp_path_examine(path, &facts) == 0 && facts.kind == FCP_FILE_REGULAR;
}

int fcp_path_is_folder(const char *path) {
    fcp_file_facts facts;
    return fcp_path_examine(path, &facts) == 0 && facts.kind == FCP_FILE_FOLDER;
}

static fcovcp_status keep_path(fcp_path_list *list, const char *path) {
    if (list->count == FCP_MAX_FOUND_FILES) {
        return FCP_FAIL(FCOVCP_ERROR_FILE,
                        "it is a directory of more than %d folders or recordings; name one of them",
                        FCP_MAX_FOUND_FILES);
    }
    char **paths = fcp_grow(list->paths, &list->capacity, list->count + 1, sizeof *paths);
    if (!paths) {
        return FCOVCP_ERROR_MEMORY;
    }
    list->paths = paths;
    paths[list->count] = fcp_duplicate_text(path);
    return paths[list->count++] ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status search_one(const char *folder, const char *endings, fcp_path_list *found,
                                fcp_path_list *folders) {
    fcp_listing listing;
    /* A folder that may not be entered holds nothing that could be read. */
    int code = fcp_folder_list(folder, &listing);
    fcovcp_status status = code == ENOMEM ? FCP_FAIL_SYSTEM(code, "cannot be listed") : FCOVCP_OK;
    for (size_t i = 0; i < listing.count && status == FCOVCP_OK; i++) {
        fcp_span name = fcp_span_of(listing.names[i]);
        fcp_path path = fcp_path_join(folder, name);
        if (name.text[0] == '.') {
            continue;
        }
        if (fcp_path_is_folder(path.text)) {
            status = keep_path(folders, path.text);
        } else if (fcp_span_ends_with(name, endings)) {
            status = keep_path(found, path.text);
        }
    }
    fcp_listing_release(&listing);
    return status;
}

static int by_text(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

fcovcp_status fcp_path_search(const char *folder, const char *endings, fcp_path_list *found) {
    fcp_path_list folders = {0};
    fcovcp_status status = keep_path(&folders, folder);
    size_t next = 0;
    for (int depth = 0; depth <= FCP_MAX_FOLDER_DEPTH; depth++) {
        for (size_t end = folders.count; next < end && status == FCOVCP_OK; next++) {
            status = search_one(folders.paths[next], endings, found, &folders);
        }
    }
    fcp_path_list_release(&folders);
    if (status == FCOVCP_OK && found->count > 1) {
        qsort(found->paths, found->count, sizeof *found->paths, by_text);
    }
    return status;
}

void fcp_path_list_release(fcp_path_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->paths[i]);
    }
    free(list->paths);
    *list = (fcp_path_list){0};
}
