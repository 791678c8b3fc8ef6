/* The delimiter and the decimal mark. */
#include "core/memory.h"
#include "io/formats/text/table.h"

typedef struct {
    size_t values;
    size_t texts;
} cell_counts;

static fcovcp_status count_sample(fcp_text_table *table, char delimiter, cell_counts *counts) {
    *counts = (cell_counts){0, 0};
    for (size_t i = 0; i < table->sample_count; i++) {
        FCP_TRY(fcp_cells_split(&table->cells, table->head[table->sample[i]].span, delimiter));
        for (size_t j = 0; j < table->cells.count; j++) {
            double value = 0;
            fcp_value_kind kind = fcp_value_guess(table->cells.spans[j], &value);
            counts->values += kind == FCP_VALUE_NUMBER || kind == FCP_VALUE_STAMP;
            counts->texts += kind == FCP_VALUE_TEXT;
        }
    }
    return FCOVCP_OK;
}

static int sample_holds(const fcp_text_table *table, char character) {
    size_t count = 0;
    for (size_t i = 0; i < table->sample_count; i++) {
        count += (size_t)fcp_span_holds(table->head[table->sample[i]].span, character);
    }
    return 2 * count > table->sample_count;
}

typedef struct {
    size_t pairs;
    size_t other_numbers;
    int shows_decimals;
    /* Whether the line above the first pair has a comma; -1 if there is no such line. */
    int heading_has_comma;
} comma_survey;

static void survey_commas(fcp_span line, comma_survey *survey) {
    double value = 0;
    int has_comma = fcp_span_holds(line, ',');
    if (fcp_span_holds(line, '.') || fcp_value_read(line, ',', &value) != FCP_VALUE_NUMBER) {
        if (survey->pairs == 0 && fcp_value_guess(line, &value) == FCP_VALUE_TEXT) {
            survey->heading_has_comma = has_comma;
        } else {
            survey->other_numbers += (size_t)has_comma;
        }
        return;
    }
    fcp_span decimals = fcp_span_past(line, ",");
    survey->pairs += (size_t)has_comma;
    survey->shows_decimals |=
        fcp_span_take(&line, "-0,") || (decimals.length > 1 && decimals.text[0] == '0');
}

/* Rows such as 3,14 are two whole numbers or one with a decimal comma. Only the latter has 3,05 or
 * -0,5, or a heading of one cell. */
static fcovcp_status settle_lone_comma(fcp_text_table *table) {
    comma_survey survey = {.heading_has_comma = -1};
    for (size_t i = 0; i < table->head_count && survey.other_numbers == 0; i++) {
        if (table->head[i].kind == FCP_LINE_ROW) {
            survey_commas(fcp_span_trim(table->head[i].span), &survey);
        }
    }
    if (survey.pairs == 0 || survey.other_numbers > 0 || survey.heading_has_comma == 1) {
        return FCOVCP_OK;
    }
    int is_decimal = survey.shows_decimals || survey.heading_has_comma == 0;
    table->delimiter = is_decimal ? ';' : ',';
    return fcp_source_note(table->source,
                           "the comma in each row is taken %s; a header row would settle it",
                           is_decimal ? "as a decimal mark" : "to part two whole numbers");
}

fcovcp_status fcp_table_find_delimiter(fcp_text_table *table) {
    cell_counts best = {0, SIZE_MAX};
    for (const char *candidate = "\t;|, "; *candidate; candidate++) {
        int is_space = *candidate == ' ';
        /* Beside a real delimiter, spaces part thousands, or a date from its time. */
        if (is_space && best.values > 0 && table->delimiter != ',' &&
            sample_holds(table, table->delimiter) &&
            (table->delimiter != '\t' || best.texts == 0)) {
            break;
        }
        cell_counts counts;
        FCP_TRY(count_sample(table, *candidate, &counts));
        if (counts.values > best.values ||
            (counts.values == best.values && counts.texts < best.texts)) {
            best = counts;
            table->delimiter = *candidate;
        }
    }
    FCP_TRY(table->delimiter == ',' ? settle_lone_comma(table) : FCOVCP_OK);
    table->points_are_decimal = table->delimiter == ',' || table->delimiter == ' ';
    return FCOVCP_OK;
}

typedef enum {
    SHOWS_NOTHING,
    SHOWS_WHOLE,
    SHOWS_POINT,
    SHOWS_COMMA,
    /* Such as 1,234: a number with either mark, but not the same one. */
    SHOWS_EITHER,
    EVIDENCE_KINDS
} evidence;

static evidence evidence_of(const fcp_text_table *table, fcp_span cell) {
    double with_point = 0;
    double with_comma = 0;
    int point = fcp_value_read(cell, '.', &with_point) == FCP_VALUE_NUMBER;
    int comma = fcp_value_read(cell, ',', &with_comma) == FCP_VALUE_NUMBER;
    if (point != comma) {
        return point ? SHOWS_POINT : SHOWS_COMMA;
    }
    if (!point || with_point == with_comma) {
        return point ? SHOWS_WHOLE : SHOWS_NOTHING;
    }
    return table->points_are_decimal && fcp_span_holds(cell, '.') ? SHOWS_POINT : SHOWS_EITHER;
}

static fcovcp_status refuse_either(fcp_span cell, size_t number) {
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "line %zu: \"%s\" among whole numbers may have a decimal mark or a thousands "
                    "separator; save the file without thousands separators, and with a fixed "
                    "number of decimals",
                    number, fcp_utf8_excerpt(cell).text);
}

fcovcp_status fcp_table_learn_mark(fcp_text_table *table, fcp_span cell, size_t number) {
    evidence shown = evidence_of(table, cell);
    if (shown == SHOWS_POINT || shown == SHOWS_COMMA) {
        table->mark = shown == SHOWS_POINT ? '.' : ',';
    }
    return shown == SHOWS_EITHER ? refuse_either(cell, number) : FCOVCP_OK;
}

typedef struct {
    size_t counts[EVIDENCE_KINDS];
    /* For each column, a bit for each kind that it has shown. */
    unsigned char *shown;
    char either_mark;
    int is_mixed;
} mark_survey;

static void survey_marks(const fcp_text_table *table, mark_survey *survey) {
    const unsigned mixed = 1U << SHOWS_WHOLE | 1U << SHOWS_EITHER;
    for (size_t i = 0; i < fcp_min(table->width, table->cells.count); i++) {
        fcp_span cell = table->cells.spans[i];
        evidence shown = evidence_of(table, cell);
        survey->counts[shown]++;
        survey->shown[i] |= (unsigned char)(1U << shown);
        survey->is_mixed |= (survey->shown[i] & mixed) == mixed;
        if (shown == SHOWS_EITHER) {
            survey->either_mark = fcp_span_holds(cell, ',') ? ',' : '.';
        }
    }
}

fcovcp_status fcp_table_find_mark(fcp_text_table *table) {
    enum {
        ENOUGH = 1000
    };
    FCP_SCRATCH(scratch);
    mark_survey survey = {.shown = fcp_arena_take(&scratch, table->width, 1)};
    if (!survey.shown) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(survey.shown, 0, table->width);
    const size_t *counts = survey.counts;
    for (size_t i = table->body;
         i < table->head_count && counts[SHOWS_POINT] + counts[SHOWS_COMMA] < ENOUGH; i++) {
        if (table->head[i].kind == FCP_LINE_ROW) {
            FCP_TRY(fcp_table_split(table, i));
            survey_marks(table, &survey);
        }
    }
    if (counts[SHOWS_POINT] + counts[SHOWS_COMMA] > 0) {
        table->mark = counts[SHOWS_POINT] >= counts[SHOWS_COMMA] ? '.' : ',';
    } else if (!survey.is_mixed) {
        /* Where every number of a column has three digits after the mark, they are decimals. */
        table->mark = survey.either_mark;
    }
    return FCOVCP_OK;
}
