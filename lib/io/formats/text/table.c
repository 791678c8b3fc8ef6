/* Opening delimited text. */
#include "io/formats/text/survey.h"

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
    table->sample_count = 0;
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

static size_t count_head_rows(const fcp_file_source *source) {
    const fcp_read_settings *settings = source->settings;
    size_t pipe_rows =
        settings->rate > 0 || settings->curves ? FCP_PIPE_HEAD_ROWS_WITH_RATE : FCP_PIPE_HEAD_ROWS;
    return source->bytes.is_file ? FCP_FILE_HEAD_ROWS : pipe_rows;
}

/* Adds lines to the head until `wanted` of them look like rows of numbers. */
static fcovcp_status read_head(fcp_text_table *table, size_t wanted) {
    size_t rows = 0;
    while (rows < wanted &&
           table->head_bytes + table->head_count * sizeof(fcp_line) < FCP_MAX_TEXT_HEAD_BYTES) {
        fcp_line line;
        FCP_TRY(fcp_table_fetch(table, 1, &line));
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
            FCP_TRY(fcp_source_note(source, "column %zu is %s", i + 1,
                                    table->columns[i].is_unused
                                        ? "empty, and is left out"
                                        : "taken to number or label the curves"));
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

static double estimate_rows(const fcp_text_table *table) {
    const fcp_lines *lines = &table->lines;
    const fcp_bytes *bytes = &table->source->bytes;
    const fcp_reshape *reshape = &table->reshape;
    if (reshape->shape == FCP_SHAPE_TURNED || reshape->shape == FCP_SHAPE_STACKED) {
        return (double)(table->head_count + reshape->rows_left);
    }
    double unread = (double)(lines->end - lines->start);
    double share = (double)bytes->size / (double)bytes->position;
    if (reshape->shape == FCP_SHAPE_INTERLEAVED) {
        return (double)lines->lines_passed * share / (double)(reshape->width - 1);
    }
    return (double)table->head_count * (1 + unread / (double)table->head_bytes) * share;
}

static void release_columns(fcp_text_table *table) {
    for (size_t i = 0; i < table->width; i++) {
        free(table->columns[i].label);
        free(table->columns[i].unit);
    }
    free(table->columns);
    table->columns = NULL;
    table->width = 0;
}

static void release(void *state) {
    fcp_text_table *table = state;
    release_columns(table);
    free(table->head);
    free(table->head_text);
    free(table->last_row.text);
    fcp_cells_release(&table->cells);
    fcp_cells_release(&table->last_cells);
    fcp_reshape_release(&table->reshape);
    fcp_lines_close(&table->lines);
}

static int may_be_long(const fcp_text_table *table) {
    int found = 0;
    for (size_t i = 0; i < table->width && !found; i++) {
        found = fcp_label_names_channels(fcp_column_label(&table->columns[i]));
    }
    return found && table->reshape.shape == FCP_SHAPE_PLAIN && !table->source->settings->curves;
}

static fcovcp_status study_head(fcp_text_table *table, fcp_arena *scratch, fcp_survey *survey) {
    FCP_TRY(fcp_table_find_header(table));
    if (!table->source->bytes.is_file && may_be_long(table)) {
        FCP_TRY(read_head(table, FCP_PIPE_HEAD_ROWS_IF_LONG));
    }
    FCP_TRY(fcp_table_find_mark(table));
    return fcp_table_survey(table, scratch, survey);
}

/* A table that is reshaped has a new head, which is studied in its turn. */
static fcovcp_status find_shape(fcp_text_table *table, fcp_arena *scratch, fcp_survey *survey) {
    const size_t rows = count_head_rows(table->source);
    FCP_TRY(read_head(table, rows));
    FCP_TRY(fcp_table_find_delimiter(table));
    if (table->source->settings->curves) {
        return study_head(table, scratch, survey);
    }
    FCP_TRY(fcp_table_find_turned_form(table));
    if (table->reshape.shape == FCP_SHAPE_PLAIN) {
        FCP_TRY(study_head(table, scratch, survey));
        FCP_TRY(fcp_table_find_long_form(table, survey));
    }
    if (table->reshape.shape == FCP_SHAPE_PLAIN) {
        return FCOVCP_OK;
    }
    release_columns(table);
    FCP_TRY(read_head(table, rows));
    return study_head(table, scratch, survey);
}

static fcovcp_status open_text(fcp_file_source *source) {
    fcp_text_table *table = source->state;
    table->source = source;
    table->text_column = table->repeat_column = FCP_NO_COLUMN;
    FCP_TRY(fcp_lines_open(&table->lines, &source->bytes));
    FCP_SCRATCH(scratch);
    fcp_survey survey = {0};
    FCP_TRY(find_shape(table, &scratch, &survey));
    FCP_TRY(fcp_table_find_roles(table, &survey));
    if (!source->settings->curves) {
        fcp_table_find_surplus(table, &survey);
        FCP_TRY(fcp_table_find_rate(table, &survey));
    }
    source->duration = estimate_rows(table) / (table->rate > 0 ? table->rate : 1);
    return source->settings->curves ? add_curve_channel(table) : add_channels(table);
}

const fcp_format fcp_text_format = {
    .open = open_text,
    .read = fcp_table_read_block,
    .close = release,
    .state_size = sizeof(fcp_text_table),
    .takes_curves = 1,
};
