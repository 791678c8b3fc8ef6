/* The streams of a recording, ranked so that the obvious one can be taken. */
#ifndef FCP_IO_FORMATS_SHARED_STREAMS_H
#define FCP_IO_FORMATS_SHARED_STREAMS_H

#include "core/memory.h"
#include "io/source/source.h"

/* How likely a stream is the one meant. The best is taken if no other is as good. */
typedef enum {
    /* It is empty, or its file is missing. It is offered only if all are. */
    FCP_STREAM_UNFIT,
    FCP_STREAM_AUXILIARY,
    FCP_STREAM_SIGNAL,
    /* EEG or LFP, by the file's own word. */
    FCP_STREAM_FIELD
} fcp_stream_rank;

typedef struct {
    const char *name;
    /* Another word that selects it, such as its type; may be NULL. */
    const char *alias;
    fcp_stream_rank rank;
    /* The format's own number for it. */
    size_t place;
} fcp_stream_entry;

typedef struct {
    fcp_stream_entry *entries;
    size_t count;
    size_t capacity;
    fcp_arena names;
} fcp_stream_list;

/* The name and the alias are copied. */
fcovcp_status fcp_streams_add(fcp_stream_list *list, fcp_stream_entry entry);
void fcp_streams_release(fcp_stream_list *list);

/* Declares a list that is released when its scope ends. */
#define FCP_STREAM_LIST(name)                                                                      \
    __attribute__((cleanup(fcp_streams_release))) fcp_stream_list name = {0}

/* Chooses as fcp_source_choose_stream() does. The list must not be empty. */
fcovcp_status fcp_streams_choose(fcp_file_source *source, const fcp_stream_list *list,
                                 const fcp_stream_entry **chosen);

#endif
