/* Delimited text. Opening keeps the first lines, the *head*, and learns from them in the order of
 * the functions below; reading then goes through the head and on through the rest. */
#ifndef FCP_IO_FORMATS_TEXT_TABLE_H
#define FCP_IO_FORMATS_TEXT_TABLE_H

#include "io/formats/text/clock.h"
#include "io/source/lines.h"
#include "io/source/source.h"
#include "io/text/cells.h"
#include "io/text/value.h"

#define FCP_NO_COLUMN SIZE_MAX
#define FCP_NO_LINE SIZE_MAX

enum {
    /* The last rows of the head are surely data, and at most so many are sampled. */
    FCP_SAMPLED_ROWS = 32
};

typedef enum {
    FCP_COLUMN_SIGNAL,
    /* Numbers that are no signal: times, counters and markers. */
    FCP_COLUMN_ASIDE,
    FCP_COLUMN_TEXT
} fcp_column_role;

typedef struct {
    /* Each is NULL if the file has none. */
    char *label;
    char *unit;
    fcp_column_role role;
    int noted_missing;
} fcp_column;

typedef struct {
    fcp_file_source *source;
    fcp_lines lines;
    fcp_cells cells;

    fcp_line *head;
    size_t head_count;
    size_t head_capacity;
    char *head_text;
    size_t head_bytes;
    size_t head_room;
    size_t sample[FCP_SAMPLED_ROWS];
    size_t sample_count;
    /* The first row of data in the head, and while reading the next one. */
    size_t body;

    char delimiter;
    /* 0 until a number shows it. */
    char mark;
    fcp_column *columns;
    size_t width;
    /* The cells that a row must have: as far as the last signal. */
    size_t needed;
    /* The first column of text, or FCP_NO_COLUMN. */
    size_t text_column;

    /* What comments say. */
    double stated_rate;
    size_t stated_channels;
    int is_openbci;

    double rate;
    size_t time_column;
    size_t index_column;
    int time_is_stamp;
    /* Added to times of day, which begin again at midnight. */
    double days_passed;
    double samples_per_unit;
    fcp_clock time;
    fcp_clock index;

    /* The row in `cells`, which waits for the next block if a gap lies before it. */
    fcp_line row;
    int row_waits;
    size_t blank_line;
    int noted_blank;
    size_t missing_columns;
    /* The next row's time, in samples. */
    double position;
} fcp_text_table;

fcovcp_status fcp_table_find_delimiter(fcp_text_table *table);
/* Finds the body, the width, the labels and units, and what the lines above state. */
fcovcp_status fcp_table_find_header(fcp_text_table *table);
fcovcp_status fcp_table_find_mark(fcp_text_table *table);
/* Gives the columns their roles, and finds the rate. */
fcovcp_status fcp_table_find_roles(fcp_text_table *table);
fcovcp_status fcp_table_read_block(fcp_file_source *source, fcp_block *block);

/* Splits line `index` of the head into the table's cells. */
static inline fcovcp_status fcp_table_split(fcp_text_table *table, size_t index) {
    return fcp_cells_split(&table->cells, table->head[index].span, table->delimiter);
}

static inline fcp_span fcp_column_label(const fcp_column *column) {
    return fcp_span_of(column->label ? column->label : "");
}

/* Sets the body, and finds the usual number of cells in its rows. */
fcovcp_status fcp_table_find_body(fcp_text_table *table, size_t *width);

/* The last row of the head before line `index`, or FCP_NO_LINE. */
size_t fcp_table_row_above(const fcp_text_table *table, size_t index);

/* Reads what a line above the data states, and says whether it states anything. */
int fcp_table_read_statement(fcp_text_table *table, fcp_span line);

/* Decides the mark from `cell`, on line `number`, if it has one. */
fcovcp_status fcp_table_learn_mark(fcp_text_table *table, fcp_span cell, size_t number);

/* Measures the time and index columns from their `rows` values (NULL for none), and sets the rate.
 */
fcovcp_status fcp_table_find_rate(fcp_text_table *table, const double *times, const double *indices,
                                  size_t rows);

/* Takes the clocks of the row in `cells`. If a gap lies before it, moves the position past that. */
fcovcp_status fcp_table_keep_time(fcp_text_table *table, int *after_gap);

#endif
