/* Which columns are signals, and which hold times, counts, markers or text. */
#include "io/formats/text/survey.h"

#include <math.h>

enum {
    /* Fewer rows cannot show what an unnamed column is. */
    FEWEST_ROWS = 8,
    CONVINCING_ROWS = 200,
    LARGEST_CLASS = 9,
    ROWS_FOR_A_SWITCH = 50,
    LARGEST_BYTE = 255
};

static size_t count_moves(const fcp_column_facts *facts) {
    return facts->rises + facts->falls;
}

static int counts_rows(const fcp_column_facts *facts, fcp_span label) {
    if (!facts->is_whole || facts->rises == 0) {
        return 0;
    }
    /* Any counter may wrap or stand still, and a named one may skip values. */
    if (fcp_label_is_index(label)) {
        return 10 * facts->falls <= facts->steps && 4 * facts->rises >= facts->steps;
    }
    return facts->steps + 1 >= FEWEST_ROWS && 3 * facts->rises >= facts->steps &&
           10 * facts->unit_steps >= 9 * count_moves(facts);
}

/* Times of arrival step back now and then, and a device may write 0 for no time. */
static int is_unix_time(const fcp_column_facts *facts) {
    static const double UNITS[] = {1, 1e3, 1e6, 1e9};
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        if (facts->least_but_zero > 1e9 * UNITS[i] && facts->most < 4e9 * UNITS[i]) {
            return facts->steps + 1 >= FEWEST_ROWS && 4 * facts->falls < facts->rises;
        }
    }
    return 0;
}

static int tells_time(const fcp_column_facts *facts, fcp_span label) {
    int goes_one_way = 4 * fcp_min(facts->rises, facts->falls) <= facts->steps;
    return facts->kinds[FCP_VALUE_STAMP] > facts->kinds[FCP_VALUE_NUMBER] || is_unix_time(facts) ||
           (fcp_label_is_time(label) && goes_one_way && count_moves(facts) > 0);
}

static int holds_classes(const fcp_column_facts *facts) {
    return facts->is_whole && facts->least >= -1 && facts->most <= (double)LARGEST_CLASS &&
           count_moves(facts) > 0 && ROWS_FOR_A_SWITCH * count_moves(facts) <= facts->steps;
}

/* The first time column that advances is the clock, but a number is preferred to a time of day. */
static void offer_time(fcp_text_table *table, const fcp_column_facts *facts, size_t column) {
    int is_stamp = facts->kinds[FCP_VALUE_STAMP] > 0;
    if (count_moves(facts) > 0 &&
        (table->time_column == FCP_NO_COLUMN || (table->time_is_stamp && !is_stamp))) {
        table->time_column = column;
        table->time_is_stamp = is_stamp;
    }
}

/* Whatever its name, a column that comes before every signal and rises evenly is a time. A slow
 * wave does so too for a while, so over few rows the steps must be equal. */
static fcovcp_status rises_evenly(const fcp_survey *survey, size_t column, int *even) {
    const fcp_column_facts *facts = &survey->facts[column];
    fcp_clock clock = {0};
    if (facts->falls * CONVINCING_ROWS <= facts->rises && facts->falls <= 2 &&
        facts->steps + 1 >= FEWEST_ROWS) {
        FCP_TRY(fcp_clock_measure(&clock, fcp_survey_values(survey, column), survey->rows,
                                  (fcp_clock_hints){0}));
    }
    *even = clock.is_even && (survey->rows >= CONVINCING_ROWS || clock.uncertainty < 1e-9);
    return FCOVCP_OK;
}

static int is_device_extra(const fcp_text_table *table, size_t column) {
    const fcp_device *device = table->device;
    fcp_span label = fcp_column_label(&table->columns[column]);
    if (label.length > 0 || device->unlabelled_signals == 0) {
        return table->has_plain_signal && fcp_device_is_extra(device, label);
    }
    size_t signals = table->stated.channels;
    if (signals == 0) {
        signals = device->unlabelled_signals;
        while (signals > 4 && 1 + signals + device->trailing_columns > table->width) {
            signals /= 2;
        }
    }
    return column == 0 || column > signals;
}

/* An empty column among the points of curves is a point that all lack, unless a word names it. */
static int is_unused(const fcp_text_table *table, const fcp_survey *survey, size_t column) {
    if (survey->facts[column].empty_cells < survey->rows || table->width == 1) {
        return 0;
    }
    size_t next = column;
    while (next < table->width && survey->facts[next].kinds[FCP_VALUE_NUMBER] == 0) {
        next++;
    }
    fcp_span label = fcp_column_label(&table->columns[column]);
    int is_inside = table->needed > 0 && next < table->width;
    return !is_inside || !table->source->settings->curves ||
           (label.length > 0 && !fcp_span_has_digit(label));
}

static fcovcp_status find_role(fcp_text_table *table, const fcp_survey *survey, size_t index) {
    const fcp_column_facts *facts = &survey->facts[index];
    fcp_column *column = &table->columns[index];
    fcp_span label = fcp_column_label(column);
    int curves = table->source->settings->curves;
    int leads = table->needed == 0 && index < 2 && index + 1 < table->width;
    int even = 0;
    if (leads) {
        FCP_TRY(rises_evenly(survey, index, &even));
    }
    int is_time = tells_time(facts, curves && !leads ? fcp_span_of("") : label);
    int is_marker = (fcp_label_is_marker(label) && facts->is_whole) ||
                    (table->width > 1 && holds_classes(facts));
    int may_count = !is_time && (leads || (fcp_label_is_index(label) && !curves));
    int is_extra = !curves && is_device_extra(table, index);
    int is_rare = ROWS_FOR_A_SWITCH * facts->changes <= 4 * survey->rows;
    column->role = FCP_COLUMN_ASIDE;
    if (fcp_holds_text(facts)) {
        column->role = FCP_COLUMN_TEXT;
        column->marks = is_rare || 2 * facts->empty_cells > survey->rows;
    } else if (is_unused(table, survey, index)) {
        column->marks = !is_extra || !fcp_span_has_digit(label);
        column->is_unused = 1;
    } else if (fcp_span_matches(label, table->device->false_clocks)) {
        return FCOVCP_OK;
    } else if (may_count && counts_rows(facts, label)) {
        table->index_column = fcp_min(table->index_column, index);
    } else if (is_time || even) {
        offer_time(table, facts, index);
    } else if (is_marker || is_extra) {
        column->marks = is_marker && is_rare && (!is_extra || fcp_label_is_marker(label));
    } else {
        column->role = FCP_COLUMN_SIGNAL;
    }
    return FCOVCP_OK;
}

/* A separator at the end of each row makes a column with neither label nor value. */
static void drop_empty_end(fcp_text_table *table, const fcp_survey *survey) {
    while (table->width > 1 && !table->columns[table->width - 1].label &&
           survey->facts[table->width - 1].kinds[FCP_VALUE_MISSING] == survey->rows) {
        free(table->columns[--table->width].unit);
    }
}

static void find_device(fcp_text_table *table, const fcp_survey *survey) {
    fcp_device_clues *clues = &table->source->clues;
    const fcp_column_facts *first = &survey->facts[0];
    int has_label = 0;
    for (size_t i = 0; i < table->width; i++) {
        fcp_device_see_label(clues, fcp_column_label(&table->columns[i]));
        has_label |= table->columns[i].label != NULL;
    }
    if (!has_label && table->width > 2 && first->is_whole && first->least >= 0 &&
        first->most <= (double)LARGEST_BYTE && is_unix_time(&survey->facts[table->width - 2])) {
        fcp_device_see_bare_table(clues, table->width);
    }
    table->device = fcp_device_of(clues);
}

static fcovcp_status assign_roles(fcp_text_table *table, const fcp_survey *survey) {
    table->time_column = table->index_column = FCP_NO_COLUMN;
    for (size_t i = 0; i < table->width; i++) {
        table->columns[i].marks = table->columns[i].is_unused = 0;
        FCP_TRY(find_role(table, survey, i));
        table->needed = table->columns[i].role == FCP_COLUMN_SIGNAL ? i + 1 : table->needed;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_find_roles(fcp_text_table *table, const fcp_survey *survey) {
    drop_empty_end(table, survey);
    if (!table->source->settings->curves) {
        find_device(table, survey);
    }
    table->has_plain_signal = 1;
    FCP_TRY(assign_roles(table, survey));
    if (table->needed == 0) {
        table->has_plain_signal = 0;
        FCP_TRY(assign_roles(table, survey));
    }
    for (size_t i = 0; i < table->width; i++) {
        const fcp_column *column = &table->columns[i];
        table->has_marks |= column->marks && !table->source->settings->curves;
        if (column->role == FCP_COLUMN_TEXT) {
            table->text_column = fcp_min(table->text_column, i);
            FCP_TRY(fcp_source_note(table->source, "column %zu (\"%s\") holds text and is left out",
                                    i + 1, fcp_utf8_excerpt(fcp_column_label(column)).text));
        }
    }
    if (table->source->settings->curves) {
        table->time_column = table->index_column = FCP_NO_COLUMN;
    }
    return FCOVCP_OK;
}
