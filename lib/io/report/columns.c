#include "io/report/columns.h"

#include "core/memory.h"
#include "io/report/output.h"
#include "io/report/text.h"

#include <string.h>

/* The bytes of a list that its names may take, which leaves room for the count of the others. */
enum {
    MOST_NAME_BYTES = 80
};

static const char *cell(const fcp_text_row *row, size_t column) {
    return row->borrowed[column] ? row->borrowed[column] : row->own[column].text;
}

void fcp_measure_row(fcp_text_table *table, const fcp_text_row *row) {
    for (size_t column = 0; column < FCP_MOST_COLUMNS; column++) {
        table->widths[column] = fcp_max(table->widths[column], fcp_plain_width(cell(row, column)));
    }
}

void fcp_print_titles(FILE *stream, fcp_text_table *table, fcp_text_row titles) {
    for (size_t column = 0; column < FCP_MOST_COLUMNS; column++) {
        if (table->widths[column] == 0) {
            titles.borrowed[column] = "";
        }
    }
    fcp_measure_row(table, &titles);
    fcp_print_row(stream, table, &titles);
}

size_t fcp_print_cells(FILE *stream, const fcp_text_table *table, const fcp_text_row *row,
                       size_t count) {
    /* Spaces are owed until some text follows, so that no line ends in one. */
    size_t owed = 0;
    for (size_t column = 0; column < count; column++) {
        if (table->widths[column] == 0) {
            continue;
        }
        const char *text = cell(row, column);
        const size_t padding = table->widths[column] - fcp_plain_width(text);
        const size_t leading = table->right >> column & 1U ? padding : 0;
        owed = owed + leading - (owed > 0 ? table->close >> column & 1U : 0);
        if (*text) {
            fcp_print(stream, "%*s", (int)owed, "");
            fcp_print_plain(stream, text);
            owed = 0;
        }
        owed += padding - leading + 2;
    }
    return owed;
}

void fcp_print_row(FILE *stream, const fcp_text_table *table, const fcp_text_row *row) {
    (void)fcp_print_cells(stream, table, row, FCP_MOST_COLUMNS);
    fcp_print(stream, "\n");
}

fcp_phrase fcp_name_list(const char *const *names, size_t count, size_t width) {
    fcp_phrase list = {""};
    size_t shown = 0;
    for (; shown < count; shown++) {
        const size_t left = count - shown - 1;
        const size_t needed = fcp_plain_width(list.text) + 2 + fcp_plain_width(names[shown]) +
                              (left > 0 ? strlen(fcp_phrase_of(" +%zu", left).text) : 0);
        if (shown > 0 &&
            (needed > width || strlen(list.text) + 2 + strlen(names[shown]) >= MOST_NAME_BYTES)) {
            break;
        }
        fcp_append(list.text, MOST_NAME_BYTES, "%s%s", shown > 0 ? ", " : "", names[shown]);
    }
    if (shown < count) {
        fcp_append(list.text, sizeof list.text, " +%zu", count - shown);
    }
    return list;
}

fcp_phrase fcp_p_text(double p) {
    return p < 1e-99 ? (fcp_phrase){"<1e-99"} : fcp_phrase_of(p < 1e-4 ? "%.1e" : "%.4f", p);
}
