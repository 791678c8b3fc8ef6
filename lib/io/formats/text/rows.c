/* Reading the rows of a table into blocks. */
#include "core/memory.h"
#include "io/formats/text/table.h"
#include "io/text/number.h"

#include <math.h>

enum {
    NOTED_COLUMNS = 5
};

static fcovcp_status next_line(fcp_text_table *table, int may_wait) {
    if (table->body < table->head_count) {
        table->row = table->head[table->body++];
        return FCOVCP_OK;
    }
    return fcp_table_fetch(table, may_wait, &table->row);
}

/* Without a clock, a blank row between others may have been a row of empty cells. */
static fcovcp_status note_blank(fcp_text_table *table) {
    if (table->blank_line == 0 || table->noted_blank || table->time_column != FCP_NO_COLUMN) {
        return FCOVCP_OK;
    }
    table->noted_blank = 1;
    return fcp_source_note(table->source,
                           "blank rows, the first on line %zu, are skipped and are not taken as "
                           "missing samples",
                           table->blank_line);
}

static fcovcp_status check_width(fcp_text_table *table) {
    size_t count = table->cells.count;
    if (count >= table->needed &&
        (fcp_cells_filled(&table->cells) <= table->width || fcp_table_remark(table).length > 0)) {
        return FCOVCP_OK;
    }
    if (count < table->needed && !table->row.has_end) {
        table->row.kind = FCP_LINE_NONE;
        return fcp_source_note(table->source, "the last line, number %zu, is cut and is left out",
                               table->row.number);
    }
    return FCP_FAIL(FCOVCP_ERROR_FORMAT, "line %zu has %zu cells, but the table has %zu: \"%s\"",
                    table->row.number, count, table->width, fcp_utf8_excerpt(table->row.span).text);
}

/* A spreadsheet's row of totals has its name in the first column, or in one of text. */
static int is_summary(const fcp_text_table *table) {
    size_t columns[] = {0, table->text_column};
    for (size_t i = 0; i < 2; i++) {
        fcp_span cell = fcp_cell(&table->cells, columns[i]);
        if (cell.length > 0 && fcp_is_letter(cell.text[0]) &&
            fcp_span_is(fcp_span_strip(cell, ":"), "total|totals|grand total|sum|mean|average")) {
            return 1;
        }
    }
    return 0;
}

/* A device that pauses writes its settings again, and its times may then begin anew. */
static fcovcp_status pass_setting(fcp_text_table *table) {
    fcp_statements stated = {0};
    (void)fcp_statement_read(table->row.span, &stated);
    if (stated.rate > 0 && stated.rate != table->stated.rate) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "line %zu begins a run at another rate, %g Hz; put each run in a file of "
                        "its own",
                        table->row.number, stated.rate);
    }
    table->begins_run = 1;
    return FCOVCP_OK;
}

/* Says whether the row in the cells is a sample, and otherwise takes from it what it holds. */
static fcovcp_status judge_row(fcp_text_table *table, int *is_sample) {
    *is_sample = 0;
    if (fcp_table_holds_setting(table)) {
        return pass_setting(table);
    }
    if (is_summary(table)) {
        return fcp_source_note(table->source, "line %zu is taken as a summary and is left out",
                               table->row.number);
    }
    fcp_surplus kind = FCP_SURPLUS_NONE;
    FCP_TRY(fcp_table_judge_row(table, &kind));
    *is_sample = kind == FCP_SURPLUS_NONE;
    return kind == FCP_SURPLUS_EVENT ? fcp_table_collect_marks(table, 0) : FCOVCP_OK;
}

/* Splits the next sample's row into the cells. Its kind is FCP_LINE_NONE if there is none. */
static fcovcp_status next_row(fcp_text_table *table, int may_wait) {
    for (;;) {
        FCP_TRY(next_line(table, may_wait));
        if (table->row.kind == FCP_LINE_NONE) {
            return FCOVCP_OK;
        }
        if (table->row.kind == FCP_LINE_BLANK && table->blank_line == 0) {
            table->blank_line = table->row.number;
        }
        if (table->row.kind != FCP_LINE_ROW) {
            continue;
        }
        FCP_TRY(fcp_cells_split(&table->cells, table->row.span, table->delimiter));
        int is_sample = 0;
        FCP_TRY(judge_row(table, &is_sample));
        if (is_sample) {
            FCP_TRY(note_blank(table));
            return check_width(table);
        }
    }
}

static void describe_cell(const fcp_text_table *table, size_t column, char *text, size_t capacity) {
    fcp_span label = fcp_column_label(&table->columns[column]);
    fcp_span cell = fcp_cell(&table->cells, column);
    if (table->reshape.shape == FCP_SHAPE_PLAIN) {
        fcp_append(text, capacity, "line %zu, column %zu", table->row.number, column + 1);
    } else if (table->reshape.shape == FCP_SHAPE_TURNED) {
        fcp_append(text, capacity, "row %zu, column %zu", column + 1, table->row.number);
    } else {
        fcp_append(text, capacity, "the sample for the time on line %zu", table->row.number);
    }
    if (label.length > 0) {
        fcp_append(text, capacity, " (\"%s\")", fcp_utf8_excerpt(label).text);
    }
    if (cell.length > 0) {
        fcp_append(text, capacity, " holds \"%s\"", fcp_utf8_excerpt(cell).text);
    } else {
        fcp_append(text, capacity, " is empty");
    }
}

static fcovcp_status note_missing(fcp_text_table *table, size_t column, double value) {
    if (table->columns[column].noted_missing) {
        return FCOVCP_OK;
    }
    table->columns[column].noted_missing = 1;
    if (++table->missing_columns > NOTED_COLUMNS) {
        return fcp_source_note(table->source, "more columns have missing or infinite samples");
    }
    char place[FCP_MESSAGE_SIZE] = "";
    describe_cell(table, column, place, sizeof place);
    char *first = table->source->journal->first_missing;
    if (!*first) {
        fcp_append(first, FCP_MESSAGE_SIZE, "%s: %s", table->source->name, place);
    }
    return fcp_source_note(table->source, "%s, that column's first %s sample", place,
                           isnan(value) ? "missing" : "infinite");
}

static fcovcp_status read_unusual_cell(fcp_text_table *table, size_t column, double *value) {
    fcp_span cell = fcp_cell(&table->cells, column);
    if (table->mark == 0) {
        FCP_TRY(fcp_table_learn_mark(table, cell, table->row.number));
    }
    fcp_value_kind kind = fcp_value_read(cell, table->mark == ',' ? ',' : '.', value);
    if (kind == FCP_VALUE_TEXT ||
        (kind == FCP_VALUE_STAMP && table->columns[column].role == FCP_COLUMN_SIGNAL)) {
        char place[FCP_MESSAGE_SIZE] = "";
        describe_cell(table, column, place, sizeof place);
        int other_mark = fcp_value_guess(cell, value) == FCP_VALUE_NUMBER;
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "%s, which %s", place,
                        other_mark ? "has another decimal mark than the other numbers"
                                   : "is not a number");
    }
    return isfinite(*value) ? FCOVCP_OK : note_missing(table, column, *value);
}

static inline fcovcp_status read_cell(fcp_text_table *table, size_t column, double *value) {
    int is_plain =
        fcp_number_parse(fcp_cell(&table->cells, column), table->mark, value) && isfinite(*value);
    return is_plain ? FCOVCP_OK : read_unusual_cell(table, column, value);
}

static fcovcp_status store_row(fcp_text_table *table, fcp_block *block, size_t row) {
    const fcp_file_source *source = table->source;
    if (source->curves) {
        double *point = block->values + row * source->points;
        for (size_t i = 0; i < table->width; i++) {
            if (table->columns[i].role == FCP_COLUMN_SIGNAL) {
                FCP_TRY(read_cell(table, i, point++));
            }
        }
        return FCOVCP_OK;
    }
    for (size_t i = 0; i < block->count; i++) {
        FCP_TRY(read_cell(table, source->channels[block->wanted[i]].place,
                          block->values + block->starts[i] + row));
    }
    return FCOVCP_OK;
}

/* Brings the next row of the block into the cells, and says whether there is one. */
static fcovcp_status fetch_row(fcp_text_table *table, fcp_block *block, size_t row, int *found) {
    int after_gap = table->row_waits;
    if (!table->row_waits) {
        FCP_TRY(next_row(table, row == 0));
        if (table->row.kind == FCP_LINE_NONE) {
            *found = 0;
            return FCOVCP_OK;
        }
        FCP_TRY(fcp_table_keep_time(table, &after_gap));
    }
    table->row_waits = after_gap && row > 0;
    *found = !table->row_waits;
    if (row == 0) {
        block->after_gap = after_gap;
        block->time = table->position;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_read_block(fcp_file_source *source, fcp_block *block) {
    fcp_text_table *table = source->state;
    size_t points = source->curves ? source->points : 1;
    /* An odd number, so that the channels do not compete for the same cache lines. */
    size_t room = FCP_BLOCK_SAMPLES / (source->channel_count * points) | 1U;
    FCP_TRY(fcp_block_shape(block, room * points));
    size_t rows = 0;
    for (; rows < room; rows++) {
        int found = 0;
        FCP_TRY(fetch_row(table, block, rows, &found));
        if (!found) {
            break;
        }
        FCP_TRY(store_row(table, block, rows));
        FCP_TRY(fcp_table_collect_marks(table, 1));
        table->position++;
    }
    for (size_t i = 1; i < block->count && rows < room; i++) {
        memmove(block->values + i * rows, block->values + i * room, rows * sizeof *block->values);
    }
    double rate = table->rate > 0 ? table->rate : 1;
    block->time /= rate;
    block->duration = (double)rows / rate;
    const double left = (double)table->reshape.rows_left;
    block->fraction =
        fcp_bytes_fraction(&source->bytes) * (1 - left / (table->position + left + 1));
    return fcp_block_shape(block, rows * points);
}
