/* Opening delimited text. */
#include "io/formats/text/table.h"

#include "core/memory.h"

static int looks_numeric(fcp_span line) {
    size_t digits = 0;
    size_t letters = 0;
    for (size_t i = 0; i < line.length; i++) {
        digits += (size_t)fcp_is_digit(line.text[i]);
        letters += (size_t)fcp_is_letter(line.text[i]);
    }
    return digits > letters || (digits > 0 && !fcp_is_letter(line.text[0]));
}

static fcovcp_status keep_line(fcp_text_table *table, fcp_line line) {
    fcp_line *head =
        fcp_grow(table->head, &table->head_capacity, table->head_count + 1, sizeof *head);
    if (!head) {
        return FCOVCP_ERROR_MEMORY;
    }
    table->head = head;
    size_t offset = table->head_bytes;
    char *text = fcp_grow(table->head_text, &table->head_room, offset + line.span.length + 1, 1);
    if (!text) {
        return FCOVCP_ERROR_MEMORY;
    }
    table->head_text = text;
    memcpy(text + offset, line.span.text, line.span.length);
    text[offset + line.span.length] = '\n';
    table->head_bytes += line.span.length + 1;
    head[table->head_count++] = line;
    return FCOVCP_OK;
}

/* Points the lines at their copies, which no longer move, and samples the later half of the rows.
 */
static void settle_head(fcp_text_table *table) {
    const char *text = table->head_text;
    size_t rows = 0;
    for (size_t i = 0; i < table->head_count; i++) {
        table->head[i].span.text = text;
        text += table->head[i].span.length + 1;
        rows += table->head[i].kind == FCP_LINE_ROW;
    }
    size_t wanted = fcp_min((rows + 1) / 2, FCP_SAMPLED_ROWS);
    for (size_t i = table->head_count; i-- > 0 && table->sample_count < wanted;) {
        if (table->head[i].kind == FCP_LINE_ROW) {
            table->sample[table->sample_count++] = i;
        }
    }
}

static fcovcp_status read_head(fcp_text_table *table) {
    const fcp_read_settings *settings = table->source->settings;
    size_t pipe_rows =
        settings->rate > 0 || settings->curves ? FCP_PIPE_HEAD_ROWS_WITH_RATE : FCP_PIPE_HEAD_ROWS;
    size_t wanted = table->source->bytes.is_file ? FCP_FILE_HEAD_ROWS : pipe_rows;
    size_t rows = 0;
    while (rows < wanted &&
           table->head_bytes + table->head_count * sizeof(fcp_line) < FCP_MAX_TEXT_HEAD_BYTES) {
        fcp_line line;
        FCP_TRY(fcp_lines_next(&table->lines, 1, &line));
        if (line.kind == FCP_LINE_NONE) {
            break;
        }
        FCP_TRY(keep_line(table, line));
        rows += line.kind == FCP_LINE_ROW && looks_numeric(line.span);
    }
    settle_head(table);
    return FCOVCP_OK;
}

static fcovcp_status add_curve_channel(fcp_text_table *table) {
    fcp_file_source *source = table->source;
    size_t left_out = 0;
    for (size_t i = 0; i < table->width; i++) {
        source->points += table->columns[i].role == FCP_COLUMN_SIGNAL;
        if (table->columns[i].role == FCP_COLUMN_ASIDE && left_out++ < 3) {
            FCP_TRY(fcp_source_note(source, "column %zu is taken to number or label the curves",
                                    i + 1));
        }
    }
    if (source->points == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "no column holds the points of a curve");
    }
    source->curves = 1;
    fcp_span none = fcp_span_of("");
    return fcp_source_add_channel(source, none, none,
                                  (fcp_file_channel){.rate = (double)source->points});
}

static fcovcp_status add_channels(fcp_text_table *table) {
    for (size_t i = 0; i < table->width; i++) {
        const fcp_column *column = &table->columns[i];
        if (column->role == FCP_COLUMN_TEXT) {
            continue;
        }
        int aside = column->role == FCP_COLUMN_ASIDE;
        char name[32] = "";
        fcp_append(name, sizeof name, "column %zu", i + 1);
        fcp_span label = fcp_column_label(column);
        FCP_TRY(fcp_source_add_channel(
            table->source, aside && label.length == 0 ? fcp_span_of(name) : label,
            fcp_span_of(column->unit ? column->unit : ""),
            (fcp_file_channel){.rate = table->rate, .place = i, .aside = aside}));
    }
    return table->source->channel_count > 0
               ? FCOVCP_OK
               : FCP_FAIL(FCOVCP_ERROR_FORMAT, "no column holds numbers");
}

static void estimate_duration(const fcp_text_table *table) {
    const fcp_lines *lines = &table->lines;
    const fcp_bytes *bytes = &table->source->bytes;
    double decoded = (double)(table->head_bytes + lines->end - lines->start);
    double rows_in_decoded = (double)table->head_count * decoded / (double)table->head_bytes;
    double rows = rows_in_decoded * (double)bytes->size / (double)bytes->position;
    table->source->duration = table->rate > 0 ? rows / table->rate : rows;
}

static void release(void *state) {
    fcp_text_table *table = state;
    for (size_t i = 0; i < table->width; i++) {
        free(table->columns[i].label);
        free(table->columns[i].unit);
    }
    free(table->columns);
    free(table->head);
    free(table->head_text);
    fcp_cells_release(&table->cells);
    fcp_lines_close(&table->lines);
}

static fcovcp_status open_text(fcp_file_source *source) {
    fcp_text_table *table = source->state;
    table->source = source;
    table->text_column = table->time_column = table->index_column = FCP_NO_COLUMN;
    FCP_TRY(fcp_lines_open(&table->lines, &source->bytes));
    FCP_TRY(read_head(table));
    FCP_TRY(fcp_table_find_delimiter(table));
    FCP_TRY(fcp_table_find_header(table));
    FCP_TRY(fcp_table_find_mark(table));
    FCP_TRY(fcp_table_find_roles(table));
    estimate_duration(table);
    return source->settings->curves ? add_curve_channel(table) : add_channels(table);
}

const fcp_format fcp_text_format = {
    .open = open_text,
    .read = fcp_table_read_block,
    .close = release,
    .state_size = sizeof(fcp_text_table),
    .takes_curves = 1,
};
