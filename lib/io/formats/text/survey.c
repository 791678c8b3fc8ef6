#include "io/formats/text/survey.h"

#include <math.h>

enum {
    MOST_VALUES = 1 << 20
};

int fcp_label_is_time(fcp_span label) {
    /* T3 is an electrode. */
    return (!fcp_span_has_digit(label) && fcp_span_has_word(label, "t|ts|ms|sec|secs")) ||
           fcp_span_is(label, "min|minutes|hr|hours") ||
           fcp_span_has_word(label,
                             "time|times|timestamp|timestamps|datetime|date|second|seconds|"
                             "milliseconds|elapsed|clock|zeit|temps|tiempo|tempo|tijd|tid|czas");
}

int fcp_label_is_index(fcp_span label) {
    return fcp_span_has_word(label, "index|idx|sample|samples|counter|count|frame|row|packet|seq");
}

static void add_value(fcp_column_facts *facts, const double *value, size_t row) {
    if (isnan(*value)) {
        return;
    }
    facts->is_whole &= *value == floor(*value);
    facts->least = *value < facts->least ? *value : facts->least;
    facts->most = *value > facts->most ? *value : facts->most;
    if (*value != 0 && *value < facts->least_but_zero) {
        facts->least_but_zero = *value;
    }
    if (row > 0 && !isnan(value[-1])) {
        facts->steps++;
        facts->rises += *value > value[-1];
        facts->falls += *value < value[-1];
        facts->unit_steps += *value == value[-1] + 1;
    }
}

static void add_row(const fcp_text_table *table, fcp_survey *survey) {
    const size_t row = survey->rows++;
    for (size_t j = 0; j < table->width; j++) {
        fcp_column_facts *facts = &survey->facts[j];
        double *value = fcp_survey_values(survey, j) + row;
        fcp_span cell = fcp_cell(&table->cells, j);
        fcp_value_kind kind = fcp_value_read(cell, table->mark == ',' ? ',' : '.', value);
        /* A number with the other mark is a fault to report, and does not make a text column. */
        if (kind == FCP_VALUE_TEXT) {
            kind = fcp_value_guess(cell, &(double){0});
        }
        add_value(facts, value, row);
        facts->kinds[kind]++;
        facts->empty_cells += cell.length == 0;
        const uint64_t hash = fcp_span_hash(cell);
        facts->changes += row > 0 && hash != facts->latest;
        facts->latest = hash;
    }
}

fcovcp_status fcp_table_survey(fcp_text_table *table, fcp_arena *scratch, fcp_survey *survey) {
    *survey =
        (fcp_survey){.room = fcp_min(table->head_count - table->body, MOST_VALUES / table->width)};
    survey->values = fcp_arena_doubles(scratch, table->width, survey->room);
    survey->facts = fcp_arena_take(scratch, table->width, sizeof *survey->facts);
    if (!survey->facts) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t j = 0; j < table->width; j++) {
        survey->facts[j] = (fcp_column_facts){
            .is_whole = 1, .least = INFINITY, .least_but_zero = INFINITY, .most = -INFINITY};
    }
    for (size_t i = table->body; i < table->head_count && survey->rows < survey->room; i++) {
        if (table->head[i].kind != FCP_LINE_ROW) {
            continue;
        }
        FCP_TRY(fcp_table_split(table, i));
        if (survey->rows > 0 && fcp_table_holds_setting(table)) {
            break;
        }
        add_row(table, survey);
    }
    return FCOVCP_OK;
}
