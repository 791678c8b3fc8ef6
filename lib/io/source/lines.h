/* The lines of a text in any usual encoding and with any line end. A line end between quotes does
 * not end the line. */
#ifndef FCP_IO_SOURCE_LINES_H
#define FCP_IO_SOURCE_LINES_H

#include "io/source/bytes.h"
#include "io/text/utf8.h"

typedef enum {
    FCP_LINE_NONE,
    /* Nothing but spaces and separators. */
    FCP_LINE_BLANK,
    FCP_LINE_COMMENT,
    FCP_LINE_ROW
} fcp_line_kind;

typedef struct {
    fcp_line_kind kind;
    fcp_span span;
    /* From 1, as an editor counts. */
    size_t number;
    int has_end;
} fcp_line;

typedef struct {
    fcp_bytes *bytes;
    /* UTF-16 and UTF-32 become UTF-8; other text has units of 1, and stays as it is. */
    fcp_wide_encoding encoding;
    /* text[start] to text[end] is decoded and not yet given out, and a zero follows it. */
    char *text;
    size_t capacity;
    size_t start;
    size_t end;
    int ended;
    /* How far the search for the line's end has come, and what it has met. */
    size_t searched;
    int in_quotes;
    size_t inner_ends;
    int after_return;
    size_t lines_passed;
} fcp_lines;

/* `lines` starts as {0}, and is closed also after a failure. */
fcovcp_status fcp_lines_open(fcp_lines *lines, fcp_bytes *bytes);
void fcp_lines_close(fcp_lines *lines);

/* The next line, which lasts until the next call. Its kind is FCP_LINE_NONE at the end, and also if
 * a pipe has none ready and `may_wait` is 0. */
fcovcp_status fcp_lines_next(fcp_lines *lines, int may_wait, fcp_line *line);

#endif
