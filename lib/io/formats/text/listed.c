/* Labels and units that stand elsewhere than in a plain row above the data. */
#include "core/memory.h"
#include "io/formats/text/table.h"

fcovcp_status fcp_table_name_column(fcp_text_table *table, size_t column, fcp_span text,
                                    int is_unit) {
    text = fcp_span_strip(text, is_unit ? "()[]'- " : "'");
    if (text.length == 0) {
        return FCOVCP_OK;
    }
    if (!fcp_utf8_is_valid(text)) {
        FCP_TRY(
            fcp_source_note(table->source, "its header is not UTF-8, and is read as Windows-1252"));
    }
    char **name = is_unit ? &table->columns[column].unit : &table->columns[column].label;
    free(*name);
    *name = fcp_utf8_copy(text);
    return *name ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcp_span before(fcp_span text, const char *ends) {
    size_t length = 0;
    while (length < text.length && !strchr(ends, text.text[length])) {
        length++;
    }
    return (fcp_span){text.text, length};
}

/* "labels:A B C, units:..." or "columns: A, B, C", also in brackets. */
static fcovcp_status use_stated_labels(fcp_text_table *table, size_t filled) {
    const fcp_span list = fcp_span_strip(before(table->stated.labels, "]"), " \t[");
    const fcp_cells *cells = &table->cells;
    FCP_TRY(fcp_cells_split(&table->cells, before(list, ",;|\t\""), ' '));
    for (const char *parting = ",;\t"; cells->count < filled || cells->count > table->width;) {
        if (*parting == '\0') {
            return FCOVCP_OK;
        }
        FCP_TRY(fcp_cells_split(&table->cells, list, *parting++));
    }
    if (fcp_value_guess(cells->spans[0], &(double){0}) != FCP_VALUE_TEXT) {
        return FCOVCP_OK;
    }
    for (size_t i = 0; i < cells->count; i++) {
        FCP_TRY(fcp_table_name_column(table, i, cells->spans[i], 0));
    }
    return FCOVCP_OK;
}

/* A row such as "ChannelTitle=" names the last columns; one of times may come before them. */
static fcovcp_status use_setting(fcp_text_table *table, size_t filled) {
    const fcp_span key = fcp_cell(&table->cells, 0);
    const int is_unit = fcp_span_matches(key, table->device->units_row);
    if (!is_unit && !fcp_span_matches(key, table->device->labels_row)) {
        return FCOVCP_OK;
    }
    const size_t count = fcp_cells_filled(&table->cells) - 1;
    for (size_t i = 0; i < count && count <= filled; i++) {
        FCP_TRY(
            fcp_table_name_column(table, filled - count + i, table->cells.spans[i + 1], is_unit));
    }
    return FCOVCP_OK;
}

/* Line `index` says how many channels there are, and the pairs of lines after it name them. */
static fcovcp_status use_list(fcp_text_table *table, size_t index, size_t filled) {
    fcp_statements stated = {0};
    (void)fcp_statement_read(table->head[index].span, &stated);
    const size_t count = stated.channels;
    for (size_t i = 0; i < 2 * count && count <= filled && index + 2 * count < table->body; i++) {
        const fcp_span text = fcp_span_strip(table->head[index + 1 + i].span, " \t,;\"");
        FCP_TRY(fcp_table_name_column(table, filled - count + i / 2, text, i % 2 == 1));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_find_listed_labels(fcp_text_table *table) {
    FCP_TRY(fcp_table_split(table, table->body));
    const size_t filled = fcp_min(fcp_cells_filled(&table->cells), table->width);
    for (size_t i = 0; i < table->body; i++) {
        FCP_TRY(table->device->settings ? fcp_table_split(table, i) : FCOVCP_OK);
        FCP_TRY(table->device->settings ? use_setting(table, filled) : FCOVCP_OK);
        FCP_TRY(table->device->lists_channels ? use_list(table, i, filled) : FCOVCP_OK);
    }
    return filled > 0 && table->stated.labels.length > 0 && !table->columns[filled - 1].label
               ? use_stated_labels(table, filled)
               : FCOVCP_OK;
}
