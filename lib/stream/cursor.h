/* A reader's place among a stream's epochs. Any number of cursors may follow one stream, each on
 * one thread at a time, and none holds up the pusher.
 *
 *     fcp_cursor_catch_up(&cursor);
 *     while (fcp_cursor_next(&cursor)) { ...read cursor.row with the calls of stream/row.h... }
 */
#ifndef FCP_STREAM_CURSOR_H
#define FCP_STREAM_CURSOR_H

#include "stream/row.h"

typedef struct {
    const fcovcp_stream *stream;
    /* The epoch that it reads next, and the one that it stops at. */
    size_t next;
    size_t end;
    /* How many epochs a window let go before they were read. */
    size_t missed;
    /* A copy of the epoch that fcp_cursor_next() last found. A call that finds none spoils it. */
    double *row;
} fcp_cursor;

/* Begins at the oldest epoch that `stream` holds or comes to hold. */
fcovcp_status fcp_cursor_init(fcp_cursor *cursor, const fcovcp_stream *stream, fcp_arena *arena);

/* Moves to `epoch`, or to the oldest that is held if that is later. */
void fcp_cursor_seek(fcp_cursor *cursor, size_t epoch);

/* Lets it read the epochs finished by now and no later ones, so that a loop ends however fast the
 * pusher is. */
void fcp_cursor_catch_up(fcp_cursor *cursor);

/* Copies the next epoch that the stream still holds, or returns 0. */
int fcp_cursor_next(fcp_cursor *cursor);

#endif
