/* The rate of a table, and the gaps in it. */
#include "core/memory.h"
#include "io/formats/text/table.h"

#include <math.h>

static const double DAY = 86400;
/* A rate from a time column must be this sure, and a stated one may differ from it by this much. */
static const double RATE_SLACK = 0.02;
/* Times of arrival lag without any sample being lost. A counter shows the short gaps better. */
static const double LAG_SECONDS = 0.1;
static const double LAG_SECONDS_WITH_COUNTER = 1;

/* Seconds for each unit of the time column, or 0 if nothing tells. */
static double find_unit(const fcp_text_table *table, double first) {
    static const struct {
        const char *words;
        double seconds;
    } UNITS[] = {
        {"ms|msec|millis|millisecond|milliseconds", 1e-3},
        {"us|usec|\xC2\xB5s|\xCE\xBCs|micros|microsecond|microseconds", 1e-6},
        {"ns|nanoseconds", 1e-9},
        {"min|minutes", 60},
        {"s|sec|secs|second|seconds", 1},
    };
    const fcp_column *column = &table->columns[table->time_column];
    if (table->time_is_stamp) {
        return 1;
    }
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        if (fcp_span_has_word(fcp_column_label(column), UNITS[i].words) ||
            (column->unit && fcp_span_has_word(fcp_span_of(column->unit), UNITS[i].words))) {
            return UNITS[i].seconds;
        }
    }
    /* Unix time is from 1e9 to 4e9 seconds. */
    double unit = first > 1e9 && first < 4e18 ? pow(1000, -floor(log10(first / 1e9) / 3)) : 0;
    return first * unit < 4e9 ? unit : 0;
}

static fcovcp_status take_rate_from_time(fcp_text_table *table, double unit) {
    const fcp_clock *clock = &table->time;
    size_t number = table->time_column + 1;
    if (unit == 0 && clock->step >= 1) {
        return fcp_source_note(table->source,
                               "column %zu rises by %g a row, in a unit that it does not name; a "
                               "label such as \"time (ms)\" would give the rate",
                               number, clock->step);
    }
    double rate = 1 / (clock->step * (unit > 0 ? unit : 1));
    if (clock->uncertainty > RATE_SLACK || !(rate > 1e-12 && rate < 1e12)) {
        return fcp_source_note(table->source,
                               "the times in column %zu are too uneven to give a rate", number);
    }
    table->rate = fcp_clock_round_rate(clock, rate);
    return fcp_source_note(table->source, "the times in column %zu%s give a rate of %g Hz", number,
                           unit > 0 ? "" : ", taken as seconds,", table->rate);
}

/* Sets how many samples a unit of the time column is worth. */
static fcovcp_status compare_rates(fcp_text_table *table, double unit) {
    double seconds = unit > 0 ? unit : 1;
    double ratio = table->rate * table->time.step * seconds;
    int agree = fabs(ratio - 1) <= RATE_SLACK + table->time.uncertainty && ratio > 0;
    table->samples_per_unit = agree ? table->rate * seconds : 1 / table->time.step;
    if (agree || table->rate == 0 || (unit == 0 && table->time.step >= 1)) {
        return FCOVCP_OK;
    }
    return fcp_source_note(table->source,
                           "%g Hz is used, though the times in column %zu give %g Hz", table->rate,
                           table->time_column + 1, table->rate / ratio);
}

static fcovcp_status measure_time(fcp_text_table *table, const double *times, size_t rows) {
    double unit = find_unit(table, fmax(times[0], times[rows - 1]));
    double lag = table->index_column == FCP_NO_COLUMN ? LAG_SECONDS : LAG_SECONDS_WITH_COUNTER;
    FCP_TRY(fcp_clock_measure(&table->time, times, rows, lag / (unit > 0 ? unit : 1)));
    if (table->time.step == 0) {
        return FCP_FAIL(
            FCOVCP_ERROR_FORMAT,
            "the times in column %zu do not rise from line %zu on; sort the rows by time",
            table->time_column + 1, table->head[table->body].number);
    }
    if (table->rate == 0) {
        FCP_TRY(take_rate_from_time(table, unit));
    }
    return compare_rates(table, unit);
}

fcovcp_status fcp_table_find_rate(fcp_text_table *table, const double *times, const double *indices,
                                  size_t rows) {
    double given = table->source->settings->rate;
    table->rate = given > 0 ? given : table->stated_rate;
    if (table->stated_rate > 0 && given != table->stated_rate) {
        FCP_TRY(
            given > 0
                ? fcp_source_note(table->source, "%g Hz is used in place of its own %g Hz", given,
                                  table->stated_rate)
                : fcp_source_note(table->source, "it states a rate of %g Hz", table->stated_rate));
    }
    if (times) {
        FCP_TRY(measure_time(table, times, rows));
    }
    if (indices) {
        FCP_TRY(fcp_clock_measure(&table->index, indices, rows, 0));
    }
    if (table->time.is_even || table->index.step == 0) {
        table->index_column = FCP_NO_COLUMN;
    }
    return FCOVCP_OK;
}

static fcovcp_status read_clock(const fcp_text_table *table, size_t column, double *value) {
    fcp_span cell = fcp_cell(&table->cells, column);
    fcp_value_kind kind = fcp_value_read(cell, table->mark == ',' ? ',' : '.', value);
    if (kind == FCP_VALUE_TEXT || fabs(*value) > 1e30) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "line %zu, column %zu: \"%s\" is not a %s",
                        table->row.number, column + 1, fcp_utf8_excerpt(cell).text,
                        column == table->time_column ? "time" : "count");
    }
    return FCOVCP_OK;
}

/* Sets `position` to where the time column puts the row, if it jumps. */
static fcovcp_status follow_time(fcp_text_table *table, double *position) {
    fcp_clock *clock = &table->time;
    double value = 0;
    FCP_TRY(read_clock(table, table->time_column, &value));
    if (table->time_is_stamp && clock->has_begun && value < DAY &&
        value + table->days_passed < clock->latest - DAY / 2) {
        table->days_passed += DAY;
    }
    double jump = fcp_clock_advance(clock, value + table->days_passed);
    if (jump < 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "line %zu: the time in column %zu goes back by %g; put each run in a file "
                        "of its own",
                        table->row.number, table->time_column + 1, -jump);
    }
    if (jump > 0) {
        double by_clock = (clock->latest - clock->origin) * table->samples_per_unit;
        *position = by_clock > *position ? by_clock : *position + jump * table->samples_per_unit;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_keep_time(fcp_text_table *table, int *after_gap) {
    double position = table->position;
    if (table->time_column != FCP_NO_COLUMN) {
        FCP_TRY(follow_time(table, &position));
    }
    if (table->index_column != FCP_NO_COLUMN) {
        double value = 0;
        FCP_TRY(read_clock(table, table->index_column, &value));
        /* A counter that goes back has wrapped. */
        double lost = fcp_clock_advance(&table->index, value) / table->index.step;
        position = position == table->position && lost > 0 ? position + lost : position;
    }
    double length = position - table->position;
    *after_gap = length > 0;
    if (!*after_gap) {
        return FCOVCP_OK;
    }
    if (position > 0x1p50) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "line %zu: the time jumps by %g samples",
                        table->row.number, length);
    }
    table->position = position;
    return fcp_source_note_gap(table->source, "line", table->row.number,
                               table->rate > 0 ? length / table->rate : length);
}
