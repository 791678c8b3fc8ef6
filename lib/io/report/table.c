/* The table of every result. */
#include "core/error.h"
#include "io/report/columns.h"
#include "io/report/summary.h"
#include "io/report/text.h"
#include "io/report/writers.h"
#include "io/settings/message.h"

enum {
    CHANNEL,
    BAND,
    TIME,
    INTERVAL,
    CHANGE_P,
    ADJUSTED_P,
    MARK,
    NATURE,
    WARNINGS
};

static fcp_text_row titles(const fcovcp_report *report) {
    return (fcp_text_row){
        .borrowed = {[CHANNEL] = "Channel",
                     [BAND] = "Band",
                     [CHANGE_P] = "Change's p",
                     [ADJUSTED_P] = "Adjusted p",
                     [NATURE] = "What changed",
                     [WARNINGS] = "Warnings"},
        .own = {[TIME] = fcp_time_title(report), [INTERVAL] = fcp_interval_title(report)}};
}

static fcp_text_row make_row(const fcovcp_report *report, const fcovcp_result *result,
                             size_t index) {
    fcp_text_row row = {.borrowed = {fcovcp_result_channel(result), fcovcp_result_band(result)}};
    if (fcovcp_result_error(result)) {
        return row;
    }
    const fcovcp_change *change = fcp_row_change(result, index);
    double ends[2];
    row.own[TIME] = fcp_time_text(result, fcovcp_change_time(change));
    if (fcp_interval_times(result, change, ends)) {
        row.own[INTERVAL] = fcp_interval_text(result, ends);
    }
    if (fcovcp_options_multiple(report->options)) {
        row.own[CHANGE_P] = fcp_p_text(fcovcp_change_p_value(change));
    }
    row.own[ADJUSTED_P] = fcp_p_text(fcovcp_result_p_adjusted(result));
    if (fcovcp_result_significant(result)) {
        row.borrowed[MARK] = "*";
        row.own[NATURE] = fcp_change_nature(change);
    }
    for (size_t i = 0; index == 0 && i < fcovcp_result_warning_count(result); i++) {
        fcp_append(row.own[WARNINGS].text, sizeof(fcp_phrase), "%s%s", i ? ", " : "",
                   fcp_warning_word(fcovcp_result_warning(result, i)));
    }
    return row;
}

static void print_result(const fcp_document *document, const fcp_text_table *table,
                         const fcovcp_result *result) {
    FILE *stream = document->stream;
    for (size_t index = 0; index < fcp_row_count(result); index++) {
        const fcp_text_row row = make_row(document->report, result, index);
        if (!fcovcp_result_error(result)) {
            fcp_print_row(stream, table, &row);
            continue;
        }
        fcp_print(stream, "%*snot tested: ", (int)fcp_print_cells(stream, table, &row, TIME), "");
        fcp_print_plain(stream, fcp_with_flags(fcovcp_result_error(result)).text);
        fcp_print(stream, "\n");
    }
}

fcovcp_status fcp_write_table(const fcp_document *document) {
    char sentence[FCP_SENTENCE_SIZE];
    FCP_TRY(fcp_summarise(document, sentence));
    const size_t count = fcovcp_results_count(document->results);
    fcp_text_table table = {.right =
                                1U << TIME | 1U << INTERVAL | 1U << CHANGE_P | 1U << ADJUSTED_P,
                            .close = 1U << MARK,
                            .widths = {[CHANNEL] = 1, [BAND] = 1}};
    for (size_t i = 0; i < count; i++) {
        const fcovcp_result *result = fcovcp_results_at(document->results, i);
        for (size_t index = 0; index < fcp_row_count(result); index++) {
            const fcp_text_row row = make_row(document->report, result, index);
            fcp_measure_row(&table, &row);
        }
    }
    fcp_print_titles(document->stream, &table, titles(document->report));
    for (size_t i = 0; i < count; i++) {
        print_result(document, &table, fcovcp_results_at(document->results, i));
    }
    fcp_print(document->stream, "\n%s\n", sentence);
    return FCOVCP_OK;
}
