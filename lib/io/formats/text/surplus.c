/* Rows that are no samples: events, placeholders, and rows that were written twice. */
#include "io/formats/text/survey.h"
#include "io/text/number.h"

#include <math.h>

/* A clock that starts so many of its steps above 0 does not really show 0. */
static const double FAR_STEPS = 100;

/* Unix time 0 among the times of fcp_stamp_read(), and how far a time zone may move it. */
static const double UNIX_ZERO = -11017.0 * 86400;
static const double WIDEST_ZONE = 14 * 3600;

static int is_signal(const fcp_text_table *table, size_t column) {
    return table->columns[column].role == FCP_COLUMN_SIGNAL;
}

static int may_have_events(const fcp_text_table *table) {
    return table->has_marks || table->device->has_event_rows || table->device->has_sensor_rows;
}

static int have_same_signals(const fcp_text_table *table, const fcp_survey *survey, size_t row) {
    for (size_t i = 0; i < table->needed; i++) {
        const double *value = fcp_survey_values(survey, i) + row;
        if (is_signal(table, i) && *value != value[-1] && !(isnan(*value) && isnan(value[-1]))) {
            return 0;
        }
    }
    return 1;
}

static int has_no_signal(const fcp_text_table *table, const fcp_survey *survey, size_t row) {
    for (size_t i = 0; i < table->needed; i++) {
        if (is_signal(table, i) && !isnan(fcp_survey_values(survey, i)[row])) {
            return 0;
        }
    }
    return 1;
}

/* Times of arrival and counts of packets stand still over rows that differ. Only a column that
 * does not can show a repeated row, and only while the signals move. */
static int shows_repeats(const fcp_text_table *table, const fcp_survey *survey, size_t column) {
    const double *keys = fcp_survey_values(survey, column);
    size_t counts[2][2] = {{0}};
    for (size_t row = 1; keys && row < survey->rows; row++) {
        counts[keys[row] == keys[row - 1]][have_same_signals(table, survey, row)]++;
    }
    return 10 * counts[1][0] <= counts[1][1] && counts[0][0] > counts[0][1];
}

static int is_zero_time(const fcp_text_table *table, double time) {
    return table->time_is_stamp ? fabs(time - UNIX_ZERO) <= WIDEST_ZONE : time == 0;
}

int fcp_table_is_no_time(const fcp_text_table *table, double time) {
    return table->zero_is_no_time && is_zero_time(table, time);
}

static int starts_far_from_zero(const fcp_text_table *table, const double *times, size_t rows) {
    size_t first = 0;
    while (first < rows && (is_zero_time(table, times[first]) || isnan(times[first]))) {
        first++;
    }
    if (table->time_is_stamp) {
        return first < rows && times[first] > UNIX_ZERO + FAR_STEPS * WIDEST_ZONE;
    }
    for (size_t row = first + 1; row < rows; row++) {
        if (times[row] > times[first]) {
            return times[first] > FAR_STEPS * (times[row] - times[first]);
        }
    }
    return 0;
}

static uint64_t hash_values(const fcp_text_table *table, const fcp_survey *survey, size_t row) {
    uint64_t hash = 0;
    for (size_t i = 0; i < table->width; i++) {
        if (is_signal(table, i) || i == table->time_column) {
            const char *value = (const char *)(fcp_survey_values(survey, i) + row);
            hash = 31 * hash + fcp_span_hash((fcp_span){value, sizeof(double)});
        }
    }
    return hash;
}

static int is_surveyed_replay(fcp_text_table *table, const fcp_survey *survey, size_t row) {
    const double time = fcp_survey_values(survey, table->time_column)[row];
    return !is_zero_time(table, time) &&
           fcp_replay_see(&table->replay, time, hash_values(table, survey, row));
}

/* Times of arrival step back to new rows, which may by chance look like earlier ones. */
static int may_show_replays(fcp_text_table *table, const fcp_survey *survey) {
    for (size_t row = 0; row < survey->rows; row++) {
        (void)is_surveyed_replay(table, survey, row);
    }
    const int may = table->replay.replays >= table->replay.slips;
    memset(&table->replay, 0, sizeof table->replay);
    return may;
}

void fcp_table_find_surplus(fcp_text_table *table, fcp_survey *survey) {
    double *times = fcp_survey_values(survey, table->time_column);
    double *indices = fcp_survey_values(survey, table->index_column);
    table->zero_is_no_time = times && starts_far_from_zero(table, times, survey->rows);
    if (shows_repeats(table, survey, table->index_column)) {
        table->repeat_column = table->index_column;
    } else if (shows_repeats(table, survey, table->time_column)) {
        table->repeat_column = table->time_column;
    }
    table->finds_replays =
        times && table->repeat_column != FCP_NO_COLUMN && may_show_replays(table, survey);
    const double *keys = fcp_survey_values(survey, table->repeat_column);
    double last_key = NAN;
    size_t kept = 0;
    for (size_t row = 0; row < survey->rows; row++) {
        int repeats = keys && keys[row] == last_key && have_same_signals(table, survey, row);
        last_key = keys ? keys[row] : NAN;
        if (repeats || (may_have_events(table) && has_no_signal(table, survey, row)) ||
            (table->finds_replays && is_surveyed_replay(table, survey, row))) {
            continue;
        }
        if (times) {
            times[kept] = fcp_table_is_no_time(table, times[row]) ? NAN : times[row];
        }
        if (indices) {
            indices[kept] = indices[row];
        }
        kept++;
    }
    survey->rows = kept > 0 ? kept : survey->rows;
    memset(&table->replay, 0, sizeof table->replay);
}

static int is_zero(const fcp_text_table *table, size_t column) {
    double value = 1;
    return fcp_number_parse(fcp_cell(&table->cells, column), table->mark, &value) && value == 0;
}

/* NaN if the row has none. */
static double read_time(const fcp_text_table *table) {
    double time = NAN;
    (void)fcp_value_read(fcp_cell(&table->cells, table->time_column),
                         table->mark == ',' ? ',' : '.', &time);
    return time;
}

static int is_placeholder(const fcp_text_table *table) {
    int all_zero = table->zero_is_no_time;
    for (size_t i = 0; i < table->needed && all_zero; i++) {
        all_zero = !is_signal(table, i) || is_zero(table, i);
    }
    return all_zero && is_zero_time(table, read_time(table));
}

static int is_of_other_sensor(const fcp_text_table *table) {
    int is_empty = table->device->has_sensor_rows;
    for (size_t i = 0; i < table->needed && is_empty; i++) {
        is_empty = !is_signal(table, i) || fcp_cell(&table->cells, i).length == 0;
    }
    return is_empty;
}

/* A row whose signals are lost keeps its other numbers, or the text of the row before. */
static int is_event(const fcp_text_table *table) {
    int has_news = table->device->has_event_rows;
    for (size_t i = 0; i < table->width && may_have_events(table); i++) {
        const fcp_column *column = &table->columns[i];
        fcp_span cell = fcp_cell(&table->cells, i);
        if (cell.length == 0 || i == table->time_column) {
            continue;
        }
        if (!column->marks) {
            return 0;
        }
        has_news |= fcp_value_guess(cell, &(double){0}) == FCP_VALUE_TEXT &&
                    fcp_span_hash(cell) != column->latest_mark;
    }
    return has_news;
}

static fcovcp_status compare_with_last(fcp_text_table *table, int *same) {
    const uint64_t key = fcp_span_hash(fcp_cell(&table->cells, table->repeat_column));
    *same = table->last_row.length > 0 && key == table->last_key &&
            fcp_cell(&table->cells, table->repeat_column).length > 0;
    if (*same) {
        FCP_TRY(fcp_cells_split(&table->last_cells, fcp_strand_text(&table->last_row),
                                table->delimiter));
    }
    for (size_t i = 0; i < table->needed && *same; i++) {
        *same = !is_signal(table, i) ||
                fcp_span_equals(fcp_cell(&table->cells, i), fcp_cell(&table->last_cells, i));
    }
    table->last_key = key;
    table->last_row.length = 0;
    return fcp_strand_append(&table->last_row, table->row.span);
}

/* The text of a whole row is hashed eight bytes at a time, since every row pays for it. */
static int is_replay(fcp_text_table *table) {
    const double time = read_time(table);
    fcp_span rest = table->row.span;
    uint64_t hash = 0;
    for (uint64_t word; rest.length >= sizeof word; rest = fcp_span_after(rest, sizeof word)) {
        memcpy(&word, rest.text, sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    return !is_zero_time(table, time) &&
           fcp_replay_see(&table->replay, time, hash ^ fcp_span_hash(rest));
}

static fcovcp_status note_first(fcp_text_table *table, fcp_surplus kind) {
    static const char *const WORDS[] = {
        [FCP_SURPLUS_EVENT] = "hold only an event are kept as annotations, and are not samples",
        [FCP_SURPLUS_PLACEHOLDER] = "hold only zeros, their time too, are left out",
        [FCP_SURPLUS_REPEAT] = "repeat the row before, its count or time too, are left out",
        [FCP_SURPLUS_REPLAY] = "repeat earlier rows, their times too, are left out",
        [FCP_SURPLUS_OTHER_SENSOR] = "hold only the values of other sensors are not samples"};
    if (kind == FCP_SURPLUS_NONE || table->noted_surplus >> kind & 1U) {
        return FCOVCP_OK;
    }
    table->noted_surplus |= 1U << kind;
    return fcp_source_note(table->source, "rows that %s; the first is on line %zu", WORDS[kind],
                           table->row.number);
}

fcovcp_status fcp_table_judge_row(fcp_text_table *table, fcp_surplus *kind) {
    int repeats = 0;
    *kind = is_placeholder(table) ? FCP_SURPLUS_PLACEHOLDER : FCP_SURPLUS_NONE;
    *kind = is_of_other_sensor(table) ? FCP_SURPLUS_OTHER_SENSOR : *kind;
    *kind = is_event(table) ? FCP_SURPLUS_EVENT : *kind;
    if (*kind == FCP_SURPLUS_NONE && table->repeat_column != FCP_NO_COLUMN) {
        FCP_TRY(compare_with_last(table, &repeats));
    }
    *kind = repeats ? FCP_SURPLUS_REPEAT : *kind;
    if (*kind == FCP_SURPLUS_NONE && table->finds_replays && is_replay(table)) {
        *kind = FCP_SURPLUS_REPLAY;
    }
    return note_first(table, *kind);
}
