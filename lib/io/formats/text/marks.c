/* Annotations, from columns of markers and from remarks at the end of a row. */
#include "io/formats/text/table.h"

static fcovcp_status annotate(const fcp_text_table *table, fcp_span text) {
    return fcp_source_annotate(table->source, table->position / (table->rate > 0 ? table->rate : 1),
                               0, text);
}

/* A code such as 3 says little without its column's label, and 0 is no event. */
static fcovcp_status announce(const fcp_text_table *table, const fcp_column *column,
                              fcp_span cell) {
    double value = 0;
    fcp_value_kind kind = fcp_value_guess(cell, &value);
    if (kind == FCP_VALUE_TEXT) {
        return annotate(table, cell);
    }
    if (kind != FCP_VALUE_NUMBER || value == 0 || column->is_unused) {
        return FCOVCP_OK;
    }
    char text[FCP_MESSAGE_SIZE] = "";
    fcp_append(text, sizeof text, "%s %s",
               column->label ? fcp_utf8_excerpt(fcp_column_label(column)).text : "marker",
               fcp_utf8_excerpt(cell).text);
    return annotate(table, fcp_span_of(text));
}

fcovcp_status fcp_table_collect_marks(fcp_text_table *table, int is_sample) {
    for (size_t i = 0; i < table->width && table->has_marks; i++) {
        fcp_column *column = &table->columns[i];
        if (!column->marks) {
            continue;
        }
        fcp_span cell = fcp_cell(&table->cells, i);
        const uint64_t hash = fcp_span_hash(cell);
        if (hash != column->latest_mark) {
            FCP_TRY(announce(table, column, cell));
        }
        column->latest_mark = is_sample ? hash : column->latest_mark;
    }
    fcp_span remark = fcp_table_remark(table);
    return remark.length > 0 ? annotate(table, fcp_span_strip(remark, "#* ")) : FCOVCP_OK;
}
