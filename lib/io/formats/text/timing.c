/* The rate of a table, and the gaps in it. */
#include "io/formats/text/survey.h"

#include <math.h>

static const double DAY = 86400;
/* A rate from a time column must be this sure, and a stated one may differ from it by this much. */
static const double RATE_SLACK = 0.02;
/* Times of arrival lag without any sample being lost. A counter shows the short gaps better. */
static const double LAG_SECONDS = 0.1;
static const double LAG_SECONDS_WITH_COUNTER = 1;
static const double SLIP_SECONDS = 0.25;
/* No table with times of day is sampled faster than 40 kHz. */
static const double SHORTEST_REAL_SECONDS = 2.4e-5;
/* A stated interval may have been rounded by this share. */
static const double INTERVAL_SLACK = 0.05;

/* Seconds for each unit of a Unix time, which is from 1e9 to 4e9 seconds; 0 for another number. */
static double find_unix_unit(double time) {
    double unit = time > 1e9 && time < 4e18 ? pow(1000, -floor(log10(time / 1e9) / 3)) : 0;
    return time * unit < 4e9 ? unit : 0;
}

/* Seconds for each unit of the time column, or 0 if nothing tells. */
static double find_unit(const fcp_text_table *table, double time) {
    const fcp_column *column = &table->columns[table->time_column];
    double unit = table->time_is_stamp ? 1 : fcp_time_unit_in(fcp_column_label(column));
    unit = unit == 0 && column->unit ? fcp_time_unit_in(fcp_span_of(column->unit)) : unit;
    return unit > 0 ? unit : find_unix_unit(time);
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
    table->rate = fcp_round_rate(rate, clock->uncertainty);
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

/* Even times have more digits than a stated interval that they nearly agree with. */
static int outdoes_interval(const fcp_text_table *table, double seconds) {
    const double error = fabs(table->rate * table->time.step * seconds - 1);
    return table->stated.is_from_interval && table->source->settings->rate == 0 &&
           table->time.is_even && error > table->time.uncertainty && error < INTERVAL_SLACK &&
           table->time.uncertainty < RATE_SLACK;
}

static fcovcp_status measure_time(fcp_text_table *table, const double *times, size_t rows) {
    const double time = fmax(times[0], times[rows - 1]);
    const double unit = find_unit(table, time);
    const double seconds = unit > 0 ? unit : 1;
    const double lag =
        table->index_column == FCP_NO_COLUMN ? LAG_SECONDS : LAG_SECONDS_WITH_COUNTER;
    const int is_time_of_day = table->time_is_stamp || find_unix_unit(time) > 0;
    FCP_TRY(fcp_clock_measure(
        &table->time, times, rows,
        (fcp_clock_hints){.shortest_gap = lag / seconds,
                          .longest_slip = SLIP_SECONDS / seconds,
                          .expected_step = table->rate > 0 ? 1 / (table->rate * seconds) : 0,
                          .shortest_real_step = is_time_of_day * SHORTEST_REAL_SECONDS / seconds}));
    if (table->time.step == 0) {
        return table->source->settings->ignore_times
                   ? FCOVCP_OK
                   : FCP_FAIL(FCOVCP_ERROR_FORMAT,
                              "the times in column %zu do not rise from line %zu on; sort the rows "
                              "by time, or take them as they stand with `ignore_times`",
                              table->time_column + 1, table->head[table->body].number);
    }
    /* A pipe's few first rows may all be of one packet, within which the times are even. */
    if (is_time_of_day && table->source->is_pipe && !table->lines.ended &&
        table->source->settings->rate > 0) {
        table->time.is_even = 0;
        table->time.longest_step = fmax(table->time.longest_step, lag / seconds);
    }
    if (table->rate == 0 || outdoes_interval(table, seconds)) {
        FCP_TRY(take_rate_from_time(table, unit));
    }
    return compare_rates(table, unit);
}

fcovcp_status fcp_table_find_rate(fcp_text_table *table, const fcp_survey *survey) {
    const double *times = fcp_survey_values(survey, table->time_column);
    const double *indices = fcp_survey_values(survey, table->index_column);
    const double given = table->source->settings->rate;
    const double stated = table->stated.rate;
    table->rate = given > 0 ? given : stated;
    if (given > 0 && stated > 0 && given != stated) {
        FCP_TRY(fcp_source_note(table->source, "%g Hz is used in place of its own %g Hz", given,
                                stated));
    }
    if (table->rate == 0 && table->stated.weight > 0) {
        FCP_TRY(fcp_source_note(table->source, "the rate that it states is ambiguous, and is not "
                                               "used"));
    }
    FCP_TRY(times ? measure_time(table, times, survey->rows) : FCOVCP_OK);
    if (given == 0 && stated > 0 && table->rate == stated) {
        FCP_TRY(fcp_source_note(table->source, "it states a rate of %g Hz", stated));
    }
    if (indices) {
        FCP_TRY(fcp_clock_measure(&table->index, indices, survey->rows, (fcp_clock_hints){0}));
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

/* Losses too short to be gaps add up, and so do rows that were sent twice. */
static fcovcp_status note_unevenness(fcp_text_table *table, double by_clock) {
    const double lead = by_clock - table->position;
    const double allowed =
        fmax(table->rate, 2 * table->time.longest_step * table->samples_per_unit);
    if (table->time.slips && !table->noted_slip) {
        table->noted_slip = 1;
        return fcp_source_note(table->source,
                               "its times step back a little, first on line %zu, as times of "
                               "arrival do; the rows are taken as evenly spaced between gaps",
                               table->row.number);
    }
    if (table->noted_drift || table->rate == 0 ||
        !(fabs(lead) > allowed + RATE_SLACK / 4 * table->position)) {
        return FCOVCP_OK;
    }
    table->noted_drift = 1;
    return fcp_source_note(table->source,
                           "by line %zu its times are %g s %s the count of its rows, from which "
                           "results take their times; check the rate, and whether rows are %s",
                           table->row.number, fabs(lead) / table->rate,
                           lead > 0 ? "ahead of" : "behind", lead > 0 ? "lost" : "repeated");
}

/* The column of text may name channels that follow one another, or runs. */
static fcovcp_status refuse_restart(const fcp_text_table *table) {
    const char *advice = "label it \"channel\"";
    if (fcp_label_names_channels(fcp_column_label(&table->columns[table->text_column]))) {
        advice = table->source->bytes.is_file ? "all channels must have the same times"
                                              : "name the file in place of a pipe";
    }
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "line %zu: the time in column %zu goes back to its start; if column %zu names "
                    "each row's channel, %s; if it names runs, put each in a file of its own, or "
                    "join them with `ignore_times`",
                    table->row.number, table->time_column + 1, table->text_column + 1, advice);
}

/* Sets `position` to where the time column puts the row, if it jumps. */
static fcovcp_status follow_time(fcp_text_table *table, double *position) {
    fcp_clock *clock = &table->time;
    double value = 0;
    FCP_TRY(read_clock(table, table->time_column, &value));
    value = fcp_table_is_no_time(table, value) && !table->begins_run ? NAN : value;
    if (table->time_is_stamp && clock->has_begun && value < DAY &&
        value + table->days_passed < clock->latest - DAY / 2) {
        table->days_passed += DAY;
    }
    if (table->begins_run && value + table->days_passed <= clock->latest) {
        clock->has_begun = 0;
        table->run_position = *position;
    }
    double jump = fcp_clock_advance(clock, value + table->days_passed);
    if (jump < 0 && value == clock->origin && table->text_column != FCP_NO_COLUMN) {
        return refuse_restart(table);
    }
    if (jump < 0) {
        return FCP_FAIL(
            FCOVCP_ERROR_FORMAT,
            "line %zu: the time in column %zu goes back by %g; if the clock was set "
            "back, `ignore_times` takes the rows as evenly spaced; if a new run begins, "
            "put it in a file of its own",
            table->row.number, table->time_column + 1, -jump);
    }
    double by_clock =
        table->run_position + (clock->latest - clock->origin) * table->samples_per_unit;
    if (jump > 0) {
        *position = by_clock > *position ? by_clock : *position + jump * table->samples_per_unit;
    }
    return jump > 0 || isnan(value) ? FCOVCP_OK : note_unevenness(table, by_clock);
}

static fcovcp_status follow_clocks(fcp_text_table *table, double *position) {
    if (table->time_column != FCP_NO_COLUMN) {
        FCP_TRY(follow_time(table, position));
    }
    if (table->index_column != FCP_NO_COLUMN) {
        double value = 0;
        FCP_TRY(read_clock(table, table->index_column, &value));
        /* A counter that goes back has wrapped. */
        double lost = fcp_clock_advance(&table->index, value) / table->index.step;
        *position += *position == table->position && lost > 0 ? lost : 0;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_keep_time(fcp_text_table *table, int *after_gap) {
    double position = table->position;
    FCP_TRY(table->source->settings->ignore_times ? FCOVCP_OK : follow_clocks(table, &position));
    double length = position - table->position;
    *after_gap = length > 0 || table->begins_run;
    table->begins_run = 0;
    if (!*after_gap) {
        return FCOVCP_OK;
    }
    if (position > 0x1p50) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "line %zu: the time jumps by %g samples; `ignore_times` takes the rows as "
                        "evenly spaced",
                        table->row.number, length);
    }
    table->position = position;
    return fcp_source_note_gap(table->source, "line", table->row.number,
                               table->rate > 0 ? length / table->rate : length);
}
