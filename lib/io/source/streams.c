/* Choosing one of the streams of a file, or one of the recordings of a folder. */
#include "io/source/source.h"
#include "io/text/number.h"
#include "io/text/utf8.h"

enum {
    /* The list leaves a message room for the file's name and for the advice. */
    LIST_BYTES = 240,
    NAME_BYTES = 44
};

typedef struct {
    char text[FCP_MESSAGE_SIZE];
} name_list;

fcp_excerpt fcp_stream_excerpt(const char *name) {
    fcp_span end = fcp_span_of(name);
    while (end.length > NAME_BYTES || ((unsigned char)*end.text & 0xC0U) == 0x80U) {
        end = fcp_span_after(end, 1);
    }
    const fcp_span in_folder = fcp_span_past(end, "/");
    return fcp_utf8_excerpt(end.text != name && in_folder.length > NAME_BYTES / 2 ? in_folder
                                                                                  : end);
}

static name_list list_names(const char *const *names, size_t count) {
    name_list list = {""};
    size_t listed = 0;
    for (; listed < count && strlen(list.text) + NAME_BYTES < LIST_BYTES; listed++) {
        fcp_append(list.text, sizeof list.text, "%s%zu \"%s\"", listed > 0 ? ", " : "", listed,
                   fcp_stream_excerpt(names[listed]).text);
    }
    if (listed < count) {
        fcp_append(list.text, sizeof list.text, " and %zu more", count - listed);
    }
    return list;
}

static size_t find_only(const char *const *names, size_t count, const char *wanted, int in_full) {
    size_t found = FCP_NO_STREAM;
    for (size_t i = 0; i < count; i++) {
        if (in_full ? strcmp(names[i], wanted) == 0
                    : fcp_span_past(fcp_span_of(names[i]), wanted).text != NULL) {
            if (found != FCP_NO_STREAM) {
                return FCP_NO_STREAM;
            }
            found = i;
        }
    }
    return found;
}

static size_t find_stream(const char *const *names, size_t count, const char *wanted) {
    size_t found = find_only(names, count, wanted, 1);
    double number = 0;
    if (found == FCP_NO_STREAM && wanted[strspn(wanted, "0123456789")] == '\0' &&
        fcp_number_parse(fcp_span_of(wanted), '.', &number) && number < (double)count) {
        return (size_t)number;
    }
    return found != FCP_NO_STREAM ? found : find_only(names, count, wanted, 0);
}

fcovcp_status fcp_source_choose_stream(fcp_file_source *source, const char *const *names,
                                       size_t count, size_t obvious, size_t *chosen) {
    /* A name that has chosen a folder's recording does not also choose among its streams. */
    const char *wanted = source->has_streams ? NULL : source->settings->stream;
    const int is_spent = source->has_streams;
    source->has_streams = 1;
    if (wanted) {
        *chosen = find_stream(names, count, wanted);
        FCP_REQUIRE(*chosen != FCP_NO_STREAM,
                    "`stream` \"%s\" does not name one of its streams: %s",
                    fcp_stream_excerpt(wanted).text, list_names(names, count).text);
        return FCOVCP_OK;
    }
    *chosen = count == 1 ? 0 : obvious;
    FCP_REQUIRE(*chosen != FCP_NO_STREAM, "it has %zu streams; %schoose one with `stream`: %s",
                count, is_spent ? "name that file in place of its folder, and " : "",
                list_names(names, count).text);
    return count == 1 ? FCOVCP_OK
                      : fcp_source_note(source, "\"%s\" is read; `stream` chooses among %s",
                                        fcp_stream_excerpt(names[obvious]).text,
                                        list_names(names, count).text);
}
