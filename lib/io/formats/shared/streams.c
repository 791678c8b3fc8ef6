#include "io/formats/shared/streams.h"

#include "io/formats/shared/limits.h"
#include "io/text/utf8.h"

fcovcp_status fcp_streams_add(fcp_stream_list *list, fcp_stream_entry entry) {
    if (list->count == FCP_MAX_STREAMS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "it has more than the limit of %d streams",
                        FCP_MAX_STREAMS);
    }
    fcp_stream_entry *entries =
        fcp_grow(list->entries, &list->capacity, list->count + 1, sizeof *entries);
    if (!entries) {
        return FCOVCP_ERROR_MEMORY;
    }
    list->entries = entries;
    entry.name = fcp_arena_text(&list->names, entry.name);
    entry.alias = fcp_arena_text(&list->names, entry.alias ? entry.alias : "");
    entries[list->count++] = entry;
    return entry.name && entry.alias ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

void fcp_streams_release(fcp_stream_list *list) {
    free(list->entries);
    fcp_arena_release(&list->names);
}

/* The stream that has `wanted` as its name, else the only one that has it as its alias. */
static const fcp_stream_entry *find_in_full(const fcp_stream_list *list, const char *wanted) {
    const fcp_stream_entry *found[2] = {NULL, NULL};
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < list->count; i++) {
        const fcp_stream_entry *entry = &list->entries[i];
        int is_name = strcmp(entry->name, wanted) == 0;
        if (is_name ||
            (entry->rank != FCP_STREAM_UNFIT && fcp_span_is(fcp_span_of(entry->alias), wanted))) {
            found[is_name] = entry;
            counts[is_name]++;
        }
    }
    size_t kind = counts[1] > 0;
    return counts[kind] == 1 ? found[kind] : NULL;
}

/* Of several streams that have `wanted` in their names, as a probe's two bands do, the only one of
 * the best rank. A number stands for a place in the list. */
static const fcp_stream_entry *find_best_of_several(const fcp_stream_list *list,
                                                    const char *wanted) {
    const fcp_stream_entry *best = NULL;
    size_t count = 0;
    size_t ties = 0;
    for (size_t i = 0; i < list->count && wanted[strspn(wanted, "0123456789")] != '\0'; i++) {
        const fcp_stream_entry *entry = &list->entries[i];
        if (entry->rank == FCP_STREAM_UNFIT ||
            !fcp_span_past(fcp_span_of(entry->name), wanted).text) {
            continue;
        }
        if (count++ == 0 || entry->rank > best->rank) {
            best = entry;
            ties = 0;
        }
        ties += entry->rank == best->rank;
    }
    return count > 1 && ties == 1 ? best : NULL;
}

static fcp_stream_rank best_rank(const fcp_stream_list *list) {
    fcp_stream_rank best = FCP_STREAM_UNFIT;
    for (size_t i = 0; i < list->count; i++) {
        best = list->entries[i].rank > best ? list->entries[i].rank : best;
    }
    return best;
}

fcovcp_status fcp_streams_choose(fcp_file_source *source, const fcp_stream_list *list,
                                 const fcp_stream_entry **chosen) {
    const char *wanted = source->has_streams ? NULL : source->settings->stream;
    if (wanted && (*chosen = find_in_full(list, wanted)) != NULL) {
        source->has_streams = 1;
        return FCOVCP_OK;
    }
    if (wanted && (*chosen = find_best_of_several(list, wanted)) != NULL) {
        source->has_streams = 1;
        return fcp_source_note(source, "of the streams that `stream` names, \"%s\" is read",
                               fcp_stream_excerpt((*chosen)->name).text);
    }
    FCP_SCRATCH(scratch);
    size_t *offered = fcp_arena_take(&scratch, list->count, sizeof *offered);
    const char **names = fcp_arena_take(&scratch, list->count, sizeof *names);
    if (!offered || !names) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_stream_rank best = best_rank(list);
    size_t count = 0;
    size_t ties = 0;
    size_t index = 0;
    for (size_t i = 0; i < list->count; i++) {
        const fcp_stream_entry *entry = &list->entries[i];
        if (entry->rank == best && ties++ == 0) {
            index = count;
        }
        if (entry->rank != FCP_STREAM_UNFIT || best == FCP_STREAM_UNFIT) {
            offered[count] = i;
            names[count++] = entry->name;
        }
    }
    /* If none is fit, opening the first says what is wrong with it. */
    size_t obvious = ties == 1 || best == FCP_STREAM_UNFIT ? index : FCP_NO_STREAM;
    FCP_TRY(fcp_source_choose_stream(source, names, count, obvious, &index));
    *chosen = &list->entries[offered[index]];
    if (wanted || count == list->count) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_source_note(source, "%zu of its %zu streams have no data", list->count - count,
                            list->count));
    return count > 1 ? FCOVCP_OK
                     : fcp_source_note(source, "\"%s\" is read",
                                       fcp_utf8_excerpt(fcp_span_of((*chosen)->name)).text);
}
