#include "io/text/number.h"
#include "io/text/value.h"

enum {
    MOST_DIGITS = 4
};

static int take_whole(fcp_span *rest, int *value) {
    size_t length = 0;
    *value = 0;
    while (length < rest->length && length < MOST_DIGITS && fcp_is_digit(rest->text[length])) {
        *value = *value * 10 + (rest->text[length++] - '0');
    }
    *rest = fcp_span_after(*rest, length);
    return length > 0;
}

static int take_date_separator(fcp_span *rest) {
    return fcp_span_take(rest, "-") || fcp_span_take(rest, "/") || fcp_span_take(rest, ".");
}

/* Days from 1 March 2000. A year that begins in March has its leap day last. */
static int day_number(int year, int month, int day) {
    year -= month < 3;
    int months = (month + 9) % 12;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * months + 2) / 5 + day - 730486;
}

static void skip_date_in_words(fcp_span *cell) {
    size_t length = (size_t)((const char *)memchr(cell->text, ':', cell->length) - cell->text);
    while (length > 0 && fcp_is_digit(cell->text[length - 1])) {
        length--;
    }
    if (fcp_span_has_word((fcp_span){cell->text, length},
                          "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|january|february|"
                          "march|april|june|july|august|september|october|november|december")) {
        *cell = fcp_span_after(*cell, length);
    }
}

/* pandas writes a span of time as "0 days 00:00:01.5". */
static double take_days(fcp_span *cell) {
    fcp_span rest = *cell;
    int days = 0;
    if (!take_whole(&rest, &days) || !fcp_span_take(&rest, " days ")) {
        return 0;
    }
    *cell = rest;
    return 86400.0 * days;
}

static double take_date(fcp_span *cell) {
    fcp_span rest = *cell;
    int first = 0;
    int month = 0;
    int day = 0;
    if (!take_whole(&rest, &first) || !take_date_separator(&rest) || !take_whole(&rest, &month) ||
        !take_date_separator(&rest) || !take_whole(&rest, &day)) {
        return 0;
    }
    *cell = fcp_span_strip(rest, "T, ");
    return first >= 1000 ? 86400.0 * day_number(first, month, day) : 0;
}

static int is_zone(fcp_span rest) {
    return fcp_span_is(rest, "|z|utc|gmt") ||
           ((fcp_span_take(&rest, "+") || fcp_span_take(&rest, "-")) &&
            fcp_span_strip(rest, "0123456789:").length == 0);
}

int fcp_stamp_read(fcp_span cell, double *seconds) {
    if (!fcp_span_holds(cell, ':')) {
        return 0;
    }
    cell = fcp_span_strip(cell, "'[]");
    skip_date_in_words(&cell);
    double date = take_days(&cell);
    date += take_date(&cell);
    int hours = 0;
    int minutes = 0;
    if (!take_whole(&cell, &minutes) || !fcp_span_take(&cell, ":")) {
        return 0;
    }
    fcp_span rest = cell;
    int second_field = 0;
    if (take_whole(&rest, &second_field) && fcp_span_take(&rest, ":")) {
        hours = minutes;
        minutes = second_field;
        cell = rest;
    }
    double within = 0;
    size_t length = fcp_number_scan(cell, fcp_span_holds(cell, ',') ? ',' : '.', &within);
    rest = fcp_span_trim(fcp_span_after(cell, length));
    if (fcp_span_is(rest, "am|pm")) {
        hours = hours % 12 + (fcp_span_is(rest, "pm") ? 12 : 0);
    } else if (!is_zone(rest)) {
        return 0;
    }
    *seconds = date + 3600.0 * hours + 60.0 * minutes + within;
    return length > 0 && within >= 0 && within < 61;
}
