/* Telling from the head that a table has another shape than a row for each time. */
#include "io/formats/text/survey.h"

enum {
    FEWEST_LONG_ROWS = 8
};

/* Hands the head over to the reshaping, which reads it from line `first` on. */
static fcovcp_status begin(fcp_text_table *table, size_t first) {
    fcp_reshape *reshape = &table->reshape;
    reshape->head = table->head;
    reshape->head_text = table->head_text;
    reshape->head_count = table->head_count;
    reshape->next = first;
    reshape->lines = &table->lines;
    reshape->delimiter = table->delimiter;
    table->head = NULL;
    table->head_text = NULL;
    table->head_count = table->head_capacity = table->head_bytes = table->head_room = 0;
    table->delimiter = '\t';
    return fcp_reshape_begin(reshape);
}

/* A row of labels for the samples, such as V1, V2, says nothing once it is a column. */
static int is_turned_row(const fcp_text_table *table, size_t width) {
    return table->cells.count == width &&
           fcp_value_guess(fcp_cell(&table->cells, width / 2), &(double){0}) != FCP_VALUE_TEXT;
}

fcovcp_status fcp_table_find_turned_form(fcp_text_table *table) {
    const fcp_bytes *bytes = &table->source->bytes;
    if (table->sample_count == 0) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_table_split(table, table->sample[0]));
    const size_t width = table->cells.count;
    size_t rows = table->lines.ended ? table->head_count : FCP_MAX_CHANNELS;
    if (bytes->is_file && !table->lines.ended) {
        rows = (size_t)(bytes->size / (table->head[table->sample[0]].span.length + 1));
    }
    if (!is_turned_row(table, width) || !fcp_rows_are_channels(rows, width)) {
        return FCOVCP_OK;
    }
    size_t first = 0;
    for (; first < table->sample[0]; first++) {
        FCP_TRY(fcp_table_split(table, first));
        /* R leaves out the corner of its header, whose cells are then one too few. */
        int is_wide = table->cells.count > width / 2 && table->cells.count + 1 != width;
        if (table->head[first].kind == FCP_LINE_ROW && is_wide &&
            is_turned_row(table, table->cells.count)) {
            break;
        }
        (void)fcp_statement_read(table->head[first].span, &table->stated);
    }
    table->reshape.shape = FCP_SHAPE_TURNED;
    FCP_TRY(begin(table, first));
    return fcp_source_note_turned(table->source, table->reshape.width, width);
}

int fcp_label_names_channels(fcp_span label) {
    return !fcp_span_has_digit(label) &&
           fcp_span_has_word(label, "channel|channels|chan|ch|electrode|sensor|lead|variable|kanal|"
                                    "signal|trace|series") &&
           !fcp_span_has_word(label, "type|count|marker|trigger|event|status");
}

static int is_named_value(fcp_span label) {
    return fcp_span_has_word(label, "value|values|val|amplitude|voltage|potential|uv|mv|wert");
}

static int holds_numbers(const fcp_survey *survey, size_t column) {
    return !fcp_holds_text(&survey->facts[column]) && survey->facts[column].steps > 0;
}

/* The column with the times, else one that counts samples, else one whose numbers stand still while
 * the channels take their turns. */
static size_t find_times(const fcp_text_table *table, const fcp_survey *survey, size_t names) {
    size_t found = FCP_NO_COLUMN;
    int best = 0;
    for (size_t i = 0; i < table->width; i++) {
        const fcp_column_facts *facts = &survey->facts[i];
        const fcp_span label = fcp_column_label(&table->columns[i]);
        const int stands = facts->falls == 0 && 5 * facts->rises <= 3 * facts->steps;
        const int rises = facts->rises > 2 * facts->falls;
        int rank = stands || (i < names && facts->unit_steps < facts->steps / 2);
        rank = fcp_label_is_index(label) && !is_named_value(label) ? 2 : rank;
        rank = fcp_label_is_time(label) || facts->kinds[FCP_VALUE_STAMP] > 0 ? 3 : rank;
        if (i != names && holds_numbers(survey, i) && rises && rank > best) {
            best = rank;
            found = i;
        }
    }
    return found;
}

/* Sets the column of values, and returns how many could be it. */
static size_t find_values(fcp_text_table *table, const fcp_survey *survey) {
    fcp_reshape *reshape = &table->reshape;
    size_t count = 0;
    for (size_t i = 0; i < table->width; i++) {
        const fcp_column_facts *facts = &survey->facts[i];
        const fcp_span label = fcp_column_label(&table->columns[i]);
        if (i == reshape->name_column || i == reshape->time_column || !holds_numbers(survey, i)) {
            continue;
        }
        if (is_named_value(label) && !fcp_span_has_digit(label)) {
            reshape->value_column = i;
            return 1;
        }
        if (facts->falls > 0 && facts->rises > 0 && !fcp_label_is_time(label) &&
            !fcp_label_is_marker(label) && !fcp_device_is_extra(table->device, label)) {
            reshape->value_column = i;
            count++;
        }
    }
    return count;
}

/* Channels may be numbers, which then count up and begin again. */
static int numbers_channels(const fcp_column_facts *facts) {
    return facts->is_whole && facts->least >= 0 && facts->most <= (double)FCP_MAX_CHANNELS &&
           (facts->falls == 0 ||
            (facts->unit_steps >= facts->falls && 10 * facts->unit_steps >= 9 * facts->rises &&
             10 * facts->changes >= 9 * facts->steps));
}

static fcp_shape find_long_shape(fcp_text_table *table, const fcp_survey *survey, size_t names) {
    fcp_reshape *reshape = &table->reshape;
    const fcp_column_facts *facts = &survey->facts[names];
    const int is_named = fcp_label_names_channels(fcp_column_label(&table->columns[names]));
    if (facts->empty_cells > 0 ||
        !(fcp_holds_text(facts) || (is_named && numbers_channels(facts)))) {
        return FCP_SHAPE_PLAIN;
    }
    reshape->name_column = names;
    reshape->time_column = find_times(table, survey, names);
    const fcp_column_facts *times =
        reshape->time_column == FCP_NO_COLUMN ? NULL : &survey->facts[reshape->time_column];
    reshape->shares_times = times && 5 * (times->rises + times->falls) <= 3 * times->steps;
    if (10 * facts->changes >= 9 * (survey->rows - 1)) {
        return is_named || reshape->shares_times ? FCP_SHAPE_INTERLEAVED : FCP_SHAPE_PLAIN;
    }
    /* The times begin again with each channel. A pipe is not held up for a second channel that may
     * never come. */
    const int is_stacked = is_named && (!times || times->falls >= facts->changes) &&
                           (facts->changes > 0 || table->source->bytes.is_file) &&
                           FEWEST_LONG_ROWS * facts->changes < survey->rows;
    return is_stacked ? FCP_SHAPE_STACKED : FCP_SHAPE_PLAIN;
}

/* Adds the column of times, and those of the channels if they take turns. Names that do not come
 * round again are not those of channels. */
static fcovcp_status add_columns(fcp_text_table *table, size_t rows) {
    fcp_reshape *reshape = &table->reshape;
    const size_t times = reshape->time_column;
    char heading[FCP_MESSAGE_SIZE] = "";
    if (times != FCP_NO_COLUMN) {
        const fcp_column *column = &table->columns[times];
        fcp_append(heading, sizeof heading, "%s%s%s",
                   column->label ? fcp_utf8_excerpt(fcp_column_label(column)).text : "time",
                   column->unit ? " " : "",
                   column->unit ? fcp_utf8_excerpt(fcp_span_of(column->unit)).text : "");
    }
    FCP_TRY(fcp_reshape_add_column(reshape, fcp_span_of(heading)));
    for (size_t i = table->body; i < table->head_count && reshape->shape == FCP_SHAPE_INTERLEAVED;
         i++) {
        FCP_TRY(fcp_table_split(table, i));
        const fcp_span name = fcp_cell(&table->cells, reshape->name_column);
        if (table->head[i].kind == FCP_LINE_ROW && table->head[i].has_end &&
            fcp_reshape_find_column(reshape, name) == FCP_NO_COLUMN) {
            FCP_TRY(fcp_reshape_add_column(reshape, name));
        }
        reshape->shape = 2 * (reshape->width - 1) > rows ? FCP_SHAPE_PLAIN : reshape->shape;
    }
    return FCOVCP_OK;
}

static fcovcp_status try_names(fcp_text_table *table, const fcp_survey *survey, size_t names) {
    fcp_reshape *reshape = &table->reshape;
    reshape->shape = find_long_shape(table, survey, names);
    const size_t values = reshape->shape == FCP_SHAPE_PLAIN ? 0 : find_values(table, survey);
    const int is_sure = reshape->shape == FCP_SHAPE_INTERLEAVED && reshape->shares_times;
    reshape->shape = values == 1 || (values > 1 && is_sure) ? reshape->shape : FCP_SHAPE_PLAIN;
    FCP_TRY(reshape->shape == FCP_SHAPE_PLAIN ? FCOVCP_OK : add_columns(table, survey->rows));
    if (reshape->shape == FCP_SHAPE_PLAIN) {
        fcp_reshape_release(reshape);
        *reshape = (fcp_reshape){0};
        return FCOVCP_OK;
    }
    if (values > 1) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "column %zu names a channel in each row, but %zu columns could hold its "
                        "sample; label that one \"value\"",
                        names + 1, values);
    }
    FCP_TRY(fcp_source_note(table->source,
                            "each row is taken as one sample, in column %zu, of the channel that "
                            "column %zu names",
                            reshape->value_column + 1, names + 1));
    return begin(table, table->body);
}

fcovcp_status fcp_table_find_long_form(fcp_text_table *table, const fcp_survey *survey) {
    for (size_t i = 0; i < table->width && survey->rows >= FEWEST_LONG_ROWS &&
                       table->reshape.shape == FCP_SHAPE_PLAIN;
         i++) {
        FCP_TRY(try_names(table, survey, i));
    }
    return FCOVCP_OK;
}
