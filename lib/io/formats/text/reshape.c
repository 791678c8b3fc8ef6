#include "io/formats/text/reshape.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/source/bounds.h"

fcovcp_status fcp_reshape_add_column(fcp_reshape *reshape, fcp_span name) {
    if (!reshape->columns) {
        reshape->columns = fcp_calloc(FCP_MAX_CHANNELS + 1, sizeof *reshape->columns);
        reshape->names = fcp_calloc(FCP_MAX_CHANNELS + 1, sizeof *reshape->names);
    }
    if (!reshape->columns || !reshape->names) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (reshape->width > FCP_MAX_CHANNELS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "it has more than the limit of %d channels",
                        FCP_MAX_CHANNELS);
    }
    reshape->column = reshape->width++;
    FCP_TRY(fcp_strand_append(&reshape->names[reshape->column], name));
    return reshape->shape == FCP_SHAPE_TURNED
               ? FCOVCP_OK
               : fcp_strand_add_cell(&reshape->columns[reshape->column], name);
}

size_t fcp_reshape_find_column(const fcp_reshape *reshape, fcp_span name) {
    /* It is mostly the column at hand, or the next. */
    for (size_t i = 0; i < reshape->width; i++) {
        const size_t column = (reshape->column + i) % reshape->width;
        if (column > 0 && fcp_span_equals(fcp_strand_text(&reshape->names[column]), name)) {
            return column;
        }
    }
    return FCP_NO_COLUMN;
}

static fcovcp_status fetch_row(fcp_reshape *reshape, int may_wait) {
    do {
        if (reshape->next < reshape->head_count) {
            reshape->row = reshape->head[reshape->next++];
        } else {
            FCP_TRY(fcp_lines_next(reshape->lines, may_wait, &reshape->row));
        }
    } while (reshape->row.kind == FCP_LINE_BLANK || reshape->row.kind == FCP_LINE_COMMENT);
    return reshape->row.kind == FCP_LINE_NONE
               ? FCOVCP_OK
               : fcp_cells_split(&reshape->cells, reshape->row.span, reshape->delimiter);
}

static fcovcp_status hold_cell(fcp_reshape *reshape, size_t column, size_t index) {
    const fcp_span cell = fcp_cell(&reshape->cells, index);
    reshape->held_bytes += cell.length + 1;
    if (reshape->held_bytes > FCP_MAX_HELD_TEXT_BYTES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "a table with one channel after another is past the limit of %d bytes; "
                        "save it with a column for each channel, or as .npy",
                        FCP_MAX_HELD_TEXT_BYTES);
    }
    return fcp_strand_add_cell(&reshape->columns[column], cell);
}

static fcovcp_status hold_turned_row(fcp_reshape *reshape) {
    const size_t count = reshape->cells.count;
    if (reshape->width > 0 && count != reshape->rows_left) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its rows are taken as channels, but line %zu has %zu cells and the line "
                        "before has %zu",
                        reshape->row.number, count, reshape->rows_left);
    }
    reshape->rows_left = count;
    FCP_TRY(fcp_reshape_add_column(reshape, fcp_span_of("")));
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(hold_cell(reshape, reshape->column, i));
    }
    return FCOVCP_OK;
}

static fcovcp_status refuse_other_times(const fcp_reshape *reshape, size_t column) {
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "by line %zu, channel \"%s\" has other times than \"%s\"; put each in a file "
                    "of its own",
                    reshape->row.number,
                    fcp_utf8_excerpt(fcp_strand_text(&reshape->names[column])).text,
                    fcp_utf8_excerpt(fcp_strand_text(&reshape->names[1])).text);
}

/* The first channel gives the times, and each later one must have the same. */
static fcovcp_status hold_stacked_row(fcp_reshape *reshape) {
    const fcp_span name = fcp_cell(&reshape->cells, reshape->name_column);
    size_t column = fcp_reshape_find_column(reshape, name);
    if (column == FCP_NO_COLUMN) {
        FCP_TRY(fcp_reshape_add_column(reshape, name));
        column = reshape->column;
        reshape->names[column].taken = reshape->names[0].length + 1;
    }
    reshape->column = column;
    FCP_TRY(hold_cell(reshape, column, reshape->value_column));
    if (column == 1) {
        reshape->rows_left++;
        FCP_TRY(hold_cell(reshape, 0, reshape->time_column));
    }
    /* A name's `taken` is how far its channel has come in the times. */
    fcp_strand times = reshape->columns[0];
    times.taken = reshape->names[column].taken;
    const int is_past = times.taken >= times.length;
    const fcp_span time = fcp_strand_take_cell(&times);
    reshape->names[column].taken = times.taken;
    return !is_past && fcp_span_equals(time, fcp_cell(&reshape->cells, reshape->time_column))
               ? FCOVCP_OK
               : refuse_other_times(reshape, column);
}

fcovcp_status fcp_reshape_begin(fcp_reshape *reshape) {
    const int is_turned = reshape->shape == FCP_SHAPE_TURNED;
    reshape->rows_left = 1;
    reshape->number = is_turned ? 1 : reshape->head[reshape->next].number - 1;
    while (reshape->shape != FCP_SHAPE_INTERLEAVED) {
        FCP_TRY(fetch_row(reshape, 1));
        if (reshape->row.kind == FCP_LINE_NONE) {
            break;
        }
        FCP_TRY(is_turned ? hold_turned_row(reshape) : hold_stacked_row(reshape));
    }
    return FCOVCP_OK;
}

static int begins_next_time(const fcp_reshape *reshape, size_t column) {
    if (reshape->filled == 0 || reshape->columns[column].length > 0) {
        return reshape->filled > 0;
    }
    fcp_strand time = reshape->columns[0];
    return reshape->shares_times ? !fcp_span_equals(fcp_strand_take_cell(&time),
                                                    fcp_cell(&reshape->cells, reshape->time_column))
                                 : column < reshape->column;
}

/* Gathers the rows of one time. A channel that has none gets an empty cell. */
static fcovcp_status gather(fcp_reshape *reshape, int may_wait) {
    while (reshape->filled + 1 < reshape->width) {
        FCP_TRY(reshape->row_waits ? FCOVCP_OK : fetch_row(reshape, may_wait));
        if (reshape->row.kind == FCP_LINE_NONE) {
            /* The end of a file may cut the last time short, and a pipe may have more to come. */
            return FCOVCP_OK;
        }
        const fcp_span name = fcp_cell(&reshape->cells, reshape->name_column);
        const size_t column = fcp_reshape_find_column(reshape, name);
        if (column == FCP_NO_COLUMN && !reshape->row.has_end) {
            return FCOVCP_OK;
        }
        if (column == FCP_NO_COLUMN) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "line %zu names the channel \"%s\", which its first rows do not have",
                            reshape->row.number, fcp_utf8_excerpt(name).text);
        }
        reshape->row_waits = begins_next_time(reshape, column);
        if (reshape->row_waits) {
            break;
        }
        if (reshape->filled++ == 0) {
            reshape->number = reshape->row.number;
            FCP_TRY(hold_cell(reshape, 0, reshape->time_column));
        }
        reshape->column = column;
        FCP_TRY(hold_cell(reshape, column, reshape->value_column));
    }
    reshape->rows_left = 1;
    reshape->filled = reshape->held_bytes = 0;
    return FCOVCP_OK;
}

fcovcp_status fcp_reshape_next(fcp_reshape *reshape, int may_wait, fcp_line *line) {
    *line = (fcp_line){.kind = FCP_LINE_NONE};
    if (reshape->rows_left == 0 && reshape->shape == FCP_SHAPE_INTERLEAVED) {
        FCP_TRY(gather(reshape, may_wait));
    }
    if (reshape->rows_left == 0) {
        return FCOVCP_OK;
    }
    reshape->rows_left--;
    reshape->line.length = 0;
    const int has_no_times =
        reshape->shape != FCP_SHAPE_TURNED && reshape->time_column == FCP_NO_COLUMN;
    for (size_t i = 0; i < reshape->width; i++) {
        fcp_strand *column = &reshape->columns[i];
        const fcp_span cell = fcp_strand_take_cell(column);
        FCP_TRY(i == 0 && has_no_times ? FCOVCP_OK : fcp_strand_add_cell(&reshape->line, cell));
        if (column->taken == column->length) {
            column->taken = column->length = 0;
        }
    }
    /* A separator at the end of each turned row makes a last line with nothing in it. */
    const fcp_span text = {reshape->line.text, reshape->line.length - 1};
    const int is_blank = reshape->shape == FCP_SHAPE_TURNED && reshape->rows_left == 0 &&
                         fcp_span_trim(text).length == 0;
    *line = (fcp_line){is_blank ? FCP_LINE_BLANK : FCP_LINE_ROW, text, reshape->number++, 1};
    return FCOVCP_OK;
}

void fcp_reshape_release(fcp_reshape *reshape) {
    for (size_t i = 0; i < reshape->width; i++) {
        free(reshape->columns[i].text);
        free(reshape->names[i].text);
    }
    free(reshape->columns);
    free(reshape->names);
    free(reshape->head);
    free(reshape->head_text);
    free(reshape->line.text);
    fcp_cells_release(&reshape->cells);
}
