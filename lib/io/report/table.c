/* The table for people. */
#include "core/error.h"
#include "core/memory.h"
#include "io/report/summary.h"
#include "io/report/text.h"

enum {
    CHANNEL,
    BAND,
    TIME,
    INTERVAL,
    CHANGE_P,
    ADJUSTED_P,
    MARK,
    NATURE,
    WARNINGS,
    COLUMNS
};

/* A cell is its `borrowed` text, or else its `own`. An `error` takes the place of the cells from
 * TIME on. */
typedef struct {
    const char *borrowed[COLUMNS];
    fcp_phrase own[COLUMNS];
    const char *error;
} row;

typedef struct {
    const fcp_document *document;
    /* 0 for a column in which no result has anything. */
    size_t widths[COLUMNS];
} layout;

static const char *cell(const row *cells, size_t column) {
    return cells->borrowed[column] ? cells->borrowed[column] : cells->own[column].text;
}

static fcp_phrase p_text(double p) {
    return p < 1e-99 ? (fcp_phrase){"<1e-99"} : fcp_phrase_of(p < 1e-4 ? "%.1e" : "%.4f", p);
}

static row heading(const fcovcp_report *report) {
    const char *unit = report->curves ? "" : " (s)";
    row cells = {.borrowed = {[CHANNEL] = "Channel",
                              [BAND] = "Band",
                              [CHANGE_P] = "Change's p",
                              [ADJUSTED_P] = "Adjusted p",
                              [NATURE] = "What changed",
                              [WARNINGS] = "Warnings"}};
    cells.own[TIME] = fcp_phrase_of("Change%s", report->curves ? " (curve)" : unit);
    cells.own[INTERVAL] =
        fcp_phrase_of("%g%% interval%s", 100 * fcovcp_options_confidence(report->options), unit);
    return cells;
}

static fcp_phrase interval_text(const fcovcp_result *result, const fcovcp_change *change) {
    size_t first = 0;
    size_t last = 0;
    if (fcovcp_change_interval(change, &first, &last) != FCOVCP_OK) {
        return (fcp_phrase){""};
    }
    return fcp_phrase_of("%s to %s",
                         fcp_time_text(result, fcovcp_result_epoch_time(result, first)).text,
                         fcp_time_text(result, fcovcp_result_epoch_time(result, last)).text);
}

static row make_row(const fcovcp_report *report, const fcovcp_result *result, size_t index) {
    row cells = {.borrowed = {fcovcp_result_channel(result), fcovcp_result_band(result)},
                 .error = fcovcp_result_error(result)};
    if (cells.error) {
        return cells;
    }
    const fcovcp_change *change = fcp_row_change(result, index);
    cells.own[TIME] = fcp_time_text(result, fcovcp_change_time(change));
    cells.own[INTERVAL] = interval_text(result, change);
    if (fcovcp_options_multiple(report->options)) {
        cells.own[CHANGE_P] = p_text(fcovcp_change_p_value(change));
    }
    cells.own[ADJUSTED_P] = p_text(fcovcp_result_p_adjusted(result));
    if (fcovcp_result_significant(result)) {
        cells.borrowed[MARK] = "*";
        cells.own[NATURE] = fcp_change_nature(change);
    }
    for (size_t i = 0; index == 0 && i < fcovcp_result_warning_count(result); i++) {
        fcp_append(cells.own[WARNINGS].text, sizeof(fcp_phrase), "%s%s", i ? ", " : "",
                   fcp_warning_word(fcovcp_result_warning(result, i)));
    }
    return cells;
}

static void measure_row(layout *table, const row *cells) {
    for (size_t column = 0; column < COLUMNS; column++) {
        size_t width = fcp_plain_width(cell(cells, column));
        table->widths[column] = fcp_max(table->widths[column], width);
    }
}

static void print_row(layout *table, const row *cells) {
    FILE *stream = table->document->stream;
    /* Spaces are owed until some text follows, so that no line ends in one. */
    size_t owed = 0;
    for (size_t column = 0; column < (cells->error ? TIME : COLUMNS); column++) {
        if (table->widths[column] == 0) {
            continue;
        }
        const char *text = cell(cells, column);
        size_t padding = table->widths[column] - fcp_plain_width(text);
        size_t leading = column >= TIME && column <= ADJUSTED_P ? padding : 0;
        owed += leading;
        if (*text) {
            fcp_print(stream, "%*s", (int)owed, "");
            fcp_print_plain(stream, text);
            owed = 0;
        }
        owed += padding - leading + (column == ADJUSTED_P && table->widths[MARK] ? 1 : 2);
    }
    if (cells->error) {
        fcp_print(stream, "%*snot tested: ", (int)owed, "");
        fcp_print_plain(stream, cells->error);
    }
    fcp_print(stream, "\n");
}

static void visit_rows(layout *table, void (*visit)(layout *, const row *)) {
    const fcp_document *document = table->document;
    for (size_t i = 0; i < fcovcp_results_count(document->results); i++) {
        const fcovcp_result *result = fcovcp_results_at(document->results, i);
        for (size_t index = 0; index < fcp_row_count(result); index++) {
            row cells = make_row(document->report, result, index);
            visit(table, &cells);
        }
    }
}

fcovcp_status fcp_write_table(const fcp_document *document) {
    char sentence[FCP_SENTENCE_SIZE];
    FCP_TRY(fcp_summarise(document, sentence));
    layout table = {.document = document, .widths = {[CHANNEL] = 1, [BAND] = 1}};
    visit_rows(&table, measure_row);
    row titles = heading(document->report);
    for (size_t column = 0; column < COLUMNS; column++) {
        if (table.widths[column] == 0) {
            titles.borrowed[column] = "";
        }
    }
    measure_row(&table, &titles);
    print_row(&table, &titles);
    visit_rows(&table, print_row);
    fcp_print(document->stream, "\n%s\n", sentence);
    return FCOVCP_OK;
}
