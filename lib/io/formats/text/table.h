/* Delimited text. Opening keeps the first lines, the *head*, and learns from them in the order of
 * the functions below and in survey.h; reading then goes through the head and on through the rest.
 */
#ifndef FCP_IO_FORMATS_TEXT_TABLE_H
#define FCP_IO_FORMATS_TEXT_TABLE_H

#include "io/formats/text/clock.h"
#include "io/formats/text/replay.h"
#include "io/formats/text/reshape.h"
#include "io/formats/text/statements.h"
#include "io/source/source.h"
#include "io/text/cells.h"
#include "io/text/value.h"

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
    /* It is empty throughout the head. */
    int is_unused;
    /* Each new value in it is an annotation. The latest is kept as a hash. */
    int marks;
    uint64_t latest_mark;
    int noted_missing;
} fcp_column;

typedef enum {
    FCP_SURPLUS_NONE,
    FCP_SURPLUS_EVENT,
    FCP_SURPLUS_PLACEHOLDER,
    FCP_SURPLUS_REPEAT,
    FCP_SURPLUS_REPLAY,
    FCP_SURPLUS_OTHER_SENSOR
} fcp_surplus;

typedef struct {
    fcp_file_source *source;
    fcp_lines lines;
    fcp_reshape reshape;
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
    /* Between commas or spaces, a point cannot part thousands. */
    int points_are_decimal;
    fcp_column *columns;
    size_t width;
    /* The cells that a row must have: as far as the last signal. */
    size_t needed;
    /* The first column of text, or FCP_NO_COLUMN. */
    size_t text_column;

    /* Whether a signal is left when housekeeping is set aside, and whether any column marks. */
    int has_plain_signal;
    int has_marks;

    fcp_statements stated;
    const fcp_device *device;

    double rate;
    size_t time_column;
    size_t index_column;
    int time_is_stamp;
    /* Added to times of day, which begin again at midnight. */
    double days_passed;
    double samples_per_unit;
    fcp_clock time;
    fcp_clock index;
    /* The position at which the time column has its origin. */
    double run_position;
    int noted_slip;
    int noted_drift;

    int zero_is_no_time;
    /* The column that stands still only in a repeated row, or FCP_NO_COLUMN; and the last sample's
     * row, with the hash of its cell there. */
    size_t repeat_column;
    fcp_strand last_row;
    fcp_cells last_cells;
    uint64_t last_key;
    /* Whether runs of rows that come a second time are looked for. */
    int finds_replays;
    fcp_replay replay;
    /* A bit for each fcp_surplus. */
    unsigned noted_surplus;

    /* The row in `cells`, which waits for the next block if a gap lies before it. */
    fcp_line row;
    int row_waits;
    /* Rows of settings have come since the last sample. */
    int begins_run;
    size_t blank_line;
    int noted_blank;
    size_t missing_columns;
    /* The next row's time, in samples. */
    double position;
} fcp_text_table;

fcovcp_status fcp_table_find_delimiter(fcp_text_table *table);
/* If the rows are channels, sets the reshaping to turn them. */
fcovcp_status fcp_table_find_turned_form(fcp_text_table *table);
/* Finds the body, the width, the labels and units, and what the lines above state. */
fcovcp_status fcp_table_find_header(fcp_text_table *table);
fcovcp_status fcp_table_find_mark(fcp_text_table *table);
fcovcp_status fcp_table_read_block(fcp_file_source *source, fcp_block *block);

/* Splits line `index` of the head into the table's cells. */
static inline fcovcp_status fcp_table_split(fcp_text_table *table, size_t index) {
    return fcp_cells_split(&table->cells, table->head[index].span, table->delimiter);
}

static inline fcp_span fcp_column_label(const fcp_column *column) {
    return fcp_span_of(column->label ? column->label : "");
}

/* The next line that the head does not hold. */
static inline fcovcp_status fcp_table_fetch(fcp_text_table *table, int may_wait, fcp_line *line) {
    return table->reshape.shape == FCP_SHAPE_PLAIN
               ? fcp_lines_next(&table->lines, may_wait, line)
               : fcp_reshape_next(&table->reshape, may_wait, line);
}

/* Whether the row in `cells` is one of the device's settings. */
static inline int fcp_table_holds_setting(const fcp_text_table *table) {
    return table->device->settings &&
           fcp_span_matches(fcp_cell(&table->cells, 0), table->device->settings);
}

/* What the row in `cells` has after its last column, if that begins with '#'; else nothing. */
static inline fcp_span fcp_table_remark(const fcp_text_table *table) {
    fcp_span cell = fcp_cell(&table->cells, table->width);
    return cell.length > 0 && cell.text[0] == '#' ? cell : (fcp_span){"", 0};
}

/* Whether a label is that of a column which names each row's channel. */
int fcp_label_names_channels(fcp_span label);

/* Sets the body, and finds the usual number of cells in its rows. */
fcovcp_status fcp_table_find_body(fcp_text_table *table, size_t *width);

/* The last row of the head before line `index`, or FCP_NO_LINE. */
size_t fcp_table_row_above(const fcp_text_table *table, size_t index);

/* Sets the label or the unit of `column`, unless `text` is empty. */
fcovcp_status fcp_table_name_column(fcp_text_table *table, size_t column, fcp_span text,
                                    int is_unit);

/* Takes labels and units from statements, and from where the device puts them. */
fcovcp_status fcp_table_find_listed_labels(fcp_text_table *table);

/* Decides the mark from `cell`, on line `number`, if it has one. */
fcovcp_status fcp_table_learn_mark(fcp_text_table *table, fcp_span cell, size_t number);

/* Finds whether the row in `cells` is no sample, and why. */
fcovcp_status fcp_table_judge_row(fcp_text_table *table, fcp_surplus *kind);

/* Whether a value of the time column is what a device writes for no time: 0, or that as a date. */
int fcp_table_is_no_time(const fcp_text_table *table, double time);

/* Adds the annotations of the row in `cells`, at the table's position. */
fcovcp_status fcp_table_collect_marks(fcp_text_table *table, int is_sample);

/* Takes the clocks of the row in `cells`. If a gap lies before it, moves the position past that. */
fcovcp_status fcp_table_keep_time(fcp_text_table *table, int *after_gap);

#endif
