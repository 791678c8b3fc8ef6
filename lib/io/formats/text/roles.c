/* Which columns are signals, and which hold times, counts, markers or text. */
#include "core/memory.h"
#include "io/formats/text/table.h"

#include <math.h>

enum {
    /* Fewer rows cannot show what an unnamed column is. */
    FEWEST_ROWS = 8,
    CONVINCING_ROWS = 200,
    MOST_VALUES = 1 << 20,
    LARGEST_CLASS = 9,
    ROWS_FOR_A_SWITCH = 50
};

typedef struct {
    size_t kinds[FCP_VALUE_KINDS];
    size_t rises;
    size_t falls;
    size_t unit_steps;
    size_t steps;
    int is_whole;
    double least;
    double most;
} column_facts;

typedef struct {
    /* Column i has its values at values[i * room]. */
    double *values;
    size_t room;
    size_t rows;
    column_facts *facts;
} survey;

static void add_value(column_facts *facts, const double *value, size_t row) {
    if (row == 0) {
        *facts = (column_facts){.is_whole = 1, .least = INFINITY, .most = -INFINITY};
    }
    if (isnan(*value)) {
        return;
    }
    facts->is_whole &= *value == floor(*value);
    facts->least = *value < facts->least ? *value : facts->least;
    facts->most = *value > facts->most ? *value : facts->most;
    if (row > 0 && !isnan(value[-1])) {
        facts->steps++;
        facts->rises += *value > value[-1];
        facts->falls += *value < value[-1];
        facts->unit_steps += *value == value[-1] + 1;
    }
}

static fcovcp_status survey_head(fcp_text_table *table, fcp_arena *scratch, survey *found) {
    found->room = fcp_min(table->head_count - table->body, MOST_VALUES / table->width);
    found->values = fcp_arena_doubles(scratch, table->width, found->room);
    found->facts = fcp_arena_take(scratch, table->width, sizeof *found->facts);
    if (!found->facts) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = table->body; i < table->head_count && found->rows < found->room; i++) {
        if (table->head[i].kind != FCP_LINE_ROW) {
            continue;
        }
        FCP_TRY(fcp_table_split(table, i));
        for (size_t j = 0; j < table->width; j++) {
            double *value = &found->values[j * found->room + found->rows];
            fcp_span cell = fcp_cell(&table->cells, j);
            fcp_value_kind kind = fcp_value_read(cell, table->mark == ',' ? ',' : '.', value);
            /* A number with the other mark is a fault to report, and does not make a text column.
             */
            if (kind == FCP_VALUE_TEXT) {
                kind = fcp_value_guess(cell, &(double){0});
            }
            add_value(&found->facts[j], value, found->rows);
            found->facts[j].kinds[kind]++;
        }
        found->rows++;
    }
    return FCOVCP_OK;
}

static int is_named_time(fcp_span label) {
    /* T3 is an electrode. */
    int is_numbered = strpbrk(label.text, "0123456789") != NULL;
    return (!is_numbered && fcp_span_has_word(label, "t|ts|ms|sec|secs")) ||
           fcp_span_has_word(label,
                             "time|times|timestamp|timestamps|datetime|date|second|seconds|"
                             "milliseconds|elapsed|clock|zeit|temps|tiempo|tempo|tijd|tid|czas");
}

static int is_named_index(fcp_span label) {
    return fcp_span_has_word(label, "index|idx|sample|samples|counter|count|frame|row|packet");
}

static int counts_rows(const column_facts *facts, fcp_span label) {
    if (!facts->is_whole || facts->rises == 0) {
        return 0;
    }
    /* A named counter may repeat or skip values, and any may wrap. */
    return is_named_index(label)
               ? 10 * facts->falls <= facts->steps && 4 * facts->rises >= facts->steps
               : facts->steps + 1 >= FEWEST_ROWS && 10 * facts->unit_steps >= 9 * facts->steps;
}

static int is_unix_time(const column_facts *facts) {
    static const double UNITS[] = {1, 1e3, 1e6, 1e9};
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        if (facts->least > 1e9 * UNITS[i] && facts->most < 4e9 * UNITS[i]) {
            return facts->steps + 1 >= FEWEST_ROWS && facts->falls == 0 && facts->rises > 0;
        }
    }
    return 0;
}

static int tells_time(const column_facts *facts, fcp_span label) {
    int goes_one_way = 10 * fcp_min(facts->rises, facts->falls) <= facts->steps;
    return facts->kinds[FCP_VALUE_STAMP] > facts->kinds[FCP_VALUE_NUMBER] || is_unix_time(facts) ||
           (is_named_time(label) && goes_one_way && facts->rises + facts->falls > 0);
}

static int holds_classes(const column_facts *facts) {
    size_t switches = facts->rises + facts->falls;
    return facts->is_whole && facts->least >= -1 && facts->most <= LARGEST_CLASS && switches > 0 &&
           ROWS_FOR_A_SWITCH * switches <= facts->steps;
}

/* The first time column that advances is the clock, but a number is preferred to a time of day. */
static void offer_time(fcp_text_table *table, const column_facts *facts, size_t column) {
    int is_stamp = facts->kinds[FCP_VALUE_STAMP] > 0;
    if (facts->rises + facts->falls > 0 &&
        (table->time_column == FCP_NO_COLUMN || (table->time_is_stamp && !is_stamp))) {
        table->time_column = column;
        table->time_is_stamp = is_stamp;
    }
}

/* Whatever its name, a column that comes before every signal and rises evenly is a time. A slow
 * wave does so too for a while, so over few rows the steps must be equal. */
static fcovcp_status rises_evenly(const survey *found, size_t column, int *even) {
    const column_facts *facts = &found->facts[column];
    fcp_clock clock = {0};
    if (facts->falls == 0 && facts->steps + 1 >= FEWEST_ROWS) {
        FCP_TRY(fcp_clock_measure(&clock, found->values + column * found->room, found->rows, 0));
    }
    *even = clock.is_even && (found->rows >= CONVINCING_ROWS || clock.uncertainty < 1e-9);
    return FCOVCP_OK;
}

static int is_openbci_extra(const fcp_text_table *table, size_t column) {
    if (!table->is_openbci) {
        return 0;
    }
    fcp_span label = fcp_column_label(&table->columns[column]);
    /* A board has 4, 8 or 16 channels, after a counter and before three of acceleration. */
    size_t channels = table->stated_channels;
    if (channels == 0) {
        channels = 16;
        while (channels > 4 && 1 + channels + 3 > table->width) {
            channels /= 2;
        }
    }
    return label.length > 0 ? !fcp_span_has_word(label, "exg|eeg")
                            : column == 0 || column > channels;
}

static fcovcp_status find_role(fcp_text_table *table, const survey *found, size_t index,
                               int leads) {
    const column_facts *facts = &found->facts[index];
    fcp_column *column = &table->columns[index];
    fcp_span label = fcp_column_label(column);
    int curves = table->source->settings->curves;
    int even = 0;
    if (leads) {
        FCP_TRY(rises_evenly(found, index, &even));
    }
    size_t values = facts->kinds[FCP_VALUE_NUMBER] + facts->kinds[FCP_VALUE_STAMP];
    int is_time = tells_time(facts, curves && !leads ? fcp_span_of("") : label);
    int may_count = !is_time && (leads || (is_named_index(label) && !curves));
    int is_marker = (fcp_label_is_marker(label) && facts->is_whole) ||
                    (table->width > 1 && holds_classes(facts));
    column->role = FCP_COLUMN_ASIDE;
    if (facts->kinds[FCP_VALUE_TEXT] > values) {
        column->role = FCP_COLUMN_TEXT;
    } else if (may_count && counts_rows(facts, label)) {
        table->index_column = fcp_min(table->index_column, index);
    } else if (is_time || even) {
        offer_time(table, facts, index);
    } else if (!is_marker && !is_openbci_extra(table, index)) {
        column->role = FCP_COLUMN_SIGNAL;
    }
    return FCOVCP_OK;
}

/* A separator at the end of each row makes a column with neither label nor value. */
static void drop_empty_end(fcp_text_table *table, const survey *found) {
    while (table->width > 1 && !table->columns[table->width - 1].label &&
           found->facts[table->width - 1].kinds[FCP_VALUE_MISSING] == found->rows) {
        free(table->columns[--table->width].unit);
    }
}

static const double *values_of(const survey *found, size_t column) {
    return column == FCP_NO_COLUMN ? NULL : found->values + column * found->room;
}

fcovcp_status fcp_table_find_roles(fcp_text_table *table) {
    FCP_SCRATCH(scratch);
    survey found = {0};
    FCP_TRY(survey_head(table, &scratch, &found));
    drop_empty_end(table, &found);
    for (size_t i = 0; i < table->width; i++) {
        FCP_TRY(find_role(table, &found, i, table->needed == 0 && i < 2 && i + 1 < table->width));
        if (table->columns[i].role == FCP_COLUMN_SIGNAL) {
            table->needed = i + 1;
        } else if (table->columns[i].role == FCP_COLUMN_TEXT) {
            table->text_column = fcp_min(table->text_column, i);
            FCP_TRY(fcp_source_note(table->source, "column %zu (\"%s\") holds text and is left out",
                                    i + 1, fcp_column_label(&table->columns[i]).text));
        }
    }
    if (table->source->settings->curves) {
        table->time_column = table->index_column = FCP_NO_COLUMN;
        return FCOVCP_OK;
    }
    return fcp_table_find_rate(table, values_of(&found, table->time_column),
                               values_of(&found, table->index_column), found.rows);
}
