#include "stream/cursor.h"

fcovcp_status fcp_cursor_init(fcp_cursor *cursor, const fcovcp_stream *stream, fcp_arena *arena) {
    *cursor = (fcp_cursor){.stream = stream,
                           .next = fcp_stream_held(stream).first,
                           .row = fcp_arena_doubles(arena, 1, fcp_row_length(stream))};
    return cursor->row ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

void fcp_cursor_seek(fcp_cursor *cursor, size_t epoch) {
    cursor->next = fcp_max(epoch, fcp_stream_held(cursor->stream).first);
}

void fcp_cursor_catch_up(fcp_cursor *cursor) {
    cursor->end = fcp_stream_held(cursor->stream).end;
}

int fcp_cursor_next(fcp_cursor *cursor) {
    const fcovcp_stream *stream = cursor->stream;
    while (cursor->next < cursor->end) {
        const size_t epoch = cursor->next++;
        if (epoch >= fcp_stream_held(stream).first && fcp_stream_read(stream, epoch, cursor->row)) {
            return 1;
        }
        cursor->missed += epoch >= atomic_load(&stream->left_out);
    }
    return 0;
}
