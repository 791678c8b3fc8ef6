/* A table of another shape, given out as lines with a row for each time and a column for each
 * channel, parted by tabs. The rest of the reader then takes it as any other table. */
#ifndef FCP_IO_FORMATS_TEXT_RESHAPE_H
#define FCP_IO_FORMATS_TEXT_RESHAPE_H

#include "io/formats/text/strand.h"
#include "io/source/lines.h"
#include "io/text/cells.h"

#define FCP_NO_COLUMN SIZE_MAX

typedef enum {
    FCP_SHAPE_PLAIN,
    /* A row for each channel. */
    FCP_SHAPE_TURNED,
    /* A row for each time and channel: the channels take turns, or follow one another whole. */
    FCP_SHAPE_INTERLEAVED,
    FCP_SHAPE_STACKED
} fcp_shape;

/* It starts as {0}, and is released also after a failure. */
typedef struct {
    fcp_shape shape;
    /* The file's rows come from head[next] on, and then from `lines`. The head is owned. */
    fcp_line *head;
    char *head_text;
    size_t head_count;
    size_t next;
    fcp_lines *lines;
    char delimiter;

    /* For the long shapes. There may be no column of times. */
    size_t time_column;
    size_t name_column;
    size_t value_column;
    int shares_times;

    /* The cells that are still to be given out, for each new column. In the long shapes column 0
     * has the times, and `names` has what the file calls each of the others. */
    fcp_strand *columns;
    fcp_strand *names;
    size_t width;
    size_t held_bytes;
    size_t rows_left;

    /* The file's row at hand, which waits if it belongs to the next time, and its new column. */
    fcp_line row;
    fcp_cells cells;
    int row_waits;
    size_t column;
    size_t filled;

    fcp_strand line;
    size_t number;
} fcp_reshape;

/* Adds a column with this heading. In the long shapes the first is that of the times. */
fcovcp_status fcp_reshape_add_column(fcp_reshape *reshape, fcp_span name);

/* The column of a long shape with this name, or FCP_NO_COLUMN. */
size_t fcp_reshape_find_column(const fcp_reshape *reshape, fcp_span name);

/* Reads the whole input, unless its channels take turns. */
fcovcp_status fcp_reshape_begin(fcp_reshape *reshape);

/* As fcp_lines_next(). */
fcovcp_status fcp_reshape_next(fcp_reshape *reshape, int may_wait, fcp_line *line);

void fcp_reshape_release(fcp_reshape *reshape);

#endif
