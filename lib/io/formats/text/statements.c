#include "io/formats/text/statements.h"

#include "io/formats/text/clock.h"
#include "io/text/number.h"

#include <math.h>

typedef enum {
    RATE,
    INTERVAL,
    CHANNELS
} quantity;

/* Names are matched with any or no space, dash, dot or underscore where they have a space. A short
 * one must begin its line or cell, so that "heart rate" and "stimulus interval" state nothing. */
static const struct {
    const char *name;
    quantity kind;
    int is_short;
} NAMES[] = {
    {"sample rate", RATE, 0},
    {"sampling rate", RATE, 0},
    {"samp rate", RATE, 0},
    {"acquisition rate", RATE, 0},
    {"sample frequency", RATE, 0},
    {"sampling frequency", RATE, 0},
    {"sample freq", RATE, 0},
    {"sampling freq", RATE, 0},
    {"samp freq", RATE, 0},
    {"samples per second", RATE, 0},
    {"sampled at", RATE, 0},
    {"recorded at", RATE, 1},
    {"abtastrate", RATE, 0},
    {"abtastfrequenz", RATE, 0},
    {"sfreq", RATE, 0},
    {"srate", RATE, 0},
    {"sampling", RATE, 1},
    {"frequency", RATE, 1},
    {"rate", RATE, 1},
    {"f s", RATE, 1},
    {"sr", RATE, 1},
    {"sample interval", INTERVAL, 0},
    {"sampling interval", INTERVAL, 0},
    {"sample period", INTERVAL, 0},
    {"sampling period", INTERVAL, 0},
    {"time step", INTERVAL, 0},
    {"interval", INTERVAL, 1},
    {"delta t", INTERVAL, 1},
    {"dt", INTERVAL, 1},
    {"number of channels", CHANNELS, 0},
};

static const char OPENERS[] = "#%/ \t\"{";
static const char SIGNS[] = " \t=:,;\"'_";

double fcp_time_unit_in(fcp_span text) {
    static const struct {
        const char *words;
        double seconds;
    } UNITS[] = {
        {"ms|msec|milli|millis|millisec|millisecond|milliseconds", 1e-3},
        {"us|usec|\xC2\xB5s|\xCE\xBCs|\xB5s|micro|micros|microsec|microsecond|microseconds", 1e-6},
        {"ns|nanoseconds", 1e-9},
        {"min|minutes", 60},
        {"hr|hours", 3600},
        {"s|sec|secs|second|seconds", 1},
    };
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        if (fcp_span_has_word(text, UNITS[i].words)) {
            return UNITS[i].seconds;
        }
    }
    return 0;
}

/* The unit that `rest` begins with, in Hz or in seconds; 0 for none. */
static double unit_at(fcp_span rest, quantity kind) {
    rest = fcp_span_strip(rest, " \t\"([");
    if (kind == RATE) {
        if (fcp_span_matches(rest, "khz*|ks/s*|ksps*|kilohertz*")) {
            return 1e3;
        }
        return fcp_span_matches(rest, "hz*|hertz*|sps*|s/s*|1/s*|samples/s*|samples per s*");
    }
    size_t length = 0;
    while (length < rest.length &&
           (fcp_is_letter(rest.text[length]) || (unsigned char)rest.text[length] >= 0x80U)) {
        length++;
    }
    return fcp_time_unit_in((fcp_span){rest.text, length});
}

typedef struct {
    double value;
    /* The place of its last digit, such as 0.01. */
    double last_place;
    /* In 1,000 and 1.000 the mark may part thousands. */
    int may_be_grouped;
} number;

static int take_number(fcp_span *rest, number *found) {
    double with_comma = 0;
    size_t length = fcp_number_scan(*rest, '.', &found->value);
    size_t longer = fcp_number_scan(*rest, ',', &with_comma);
    size_t whole = fcp_number_scan(*rest, '\0', &(double){0});
    if (longer > length) {
        found->value = with_comma;
        length = longer;
    }
    found->may_be_grouped = length == whole + 4 && whole <= 2 && found->value >= 1;
    found->last_place = length > whole ? pow(10, -(double)(length - whole - 1)) : 0;
    *rest = fcp_span_after(*rest, length);
    return length > 0 && found->value > 1e-12 && found->value < 1e9;
}

/* 3.906 ms is 256 Hz, but 3 ms is not 325 Hz: only an interval of several digits was rounded. */
static int keep(fcp_statements *stated, quantity kind, number found, double unit) {
    if (kind == CHANNELS) {
        stated->channels = (size_t)found.value;
    } else if (kind == RATE) {
        if (found.may_be_grouped && unit <= 1) {
            return 0;
        }
        stated->rate = fcp_round_rate(found.value * (unit > 0 ? unit : 1), 1e-12);
        stated->is_from_interval = 0;
    } else if (unit == 0 && found.value >= 1) {
        return 0;
    } else if (stated->rate == 0) {
        const double share = found.last_place / found.value / 2;
        stated->rate = fcp_round_rate(1 / (found.value * (unit > 0 ? unit : 1)),
                                      share > 1e-12 && share < 0.005 ? share : 1e-12);
        stated->is_from_interval = 1;
    }
    return 1;
}

/* Reads what follows a name: perhaps a unit, a sign of assignment, the number, and perhaps a unit.
 */
static int read_value(fcp_span rest, quantity kind, fcp_statements *stated) {
    rest = fcp_span_strip(rest, SIGNS);
    (void)(fcp_span_take(&rest, "in ") || fcp_span_take(&rest, "in_") ||
           fcp_span_take(&rest, "is ") || fcp_span_take(&rest, "of ") ||
           fcp_span_take(&rest, "eeg_"));
    double unit = unit_at(rest, kind);
    if (unit > 0) {
        rest = fcp_span_strip(rest, " ([");
        for (size_t i = 0; rest.length > 0 && (i == 0 || !strchr(" \t=:,;\")]", *rest.text)); i++) {
            rest = fcp_span_after(rest, 1);
        }
        rest = fcp_span_strip(fcp_span_strip(rest, ")]"), SIGNS);
    }
    number found;
    return take_number(&rest, &found) &&
           keep(stated, kind, found, unit > 0 ? unit : unit_at(rest, kind));
}

static int take_name(fcp_span *rest, const char *name) {
    for (; *name; name++) {
        if (*name != ' ' && (rest->length == 0 || fcp_lower(*rest->text) != *name)) {
            return 0;
        }
        if (*name != ' ' || (rest->length > 0 && strchr(" -._", *rest->text))) {
            *rest = fcp_span_after(*rest, 1);
        }
    }
    return 1;
}

static int read_named(fcp_span rest, int begins_cell, fcp_statements *stated) {
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        fcp_span value = rest;
        /* SR1 is a label. */
        if ((begins_cell || !NAMES[i].is_short) && take_name(&value, NAMES[i].name) &&
            !(NAMES[i].is_short && value.length > 0 &&
              (fcp_is_digit(*value.text) ||
               (*value.text == '_' && unit_at(fcp_span_after(value, 1), NAMES[i].kind) == 0))) &&
            read_value(value, NAMES[i].kind, stated)) {
            return 1;
        }
    }
    if (begins_cell && (fcp_span_take(&rest, "labels:") || fcp_span_take(&rest, "column\":") ||
                        fcp_span_take(&rest, "columns:") || fcp_span_take(&rest, "channels:"))) {
        stated->labels = stated->labels.length > 0 ? stated->labels : rest;
        return 1;
    }
    return 0;
}

/* A whole line such as "250 Hz", "4 msec/sample" or "8 channels". */
static int read_bare(fcp_span line, fcp_statements *stated) {
    number found;
    if (!take_number(&line, &found)) {
        return 0;
    }
    line = fcp_span_trim(line);
    if (fcp_span_ends_with(line, "/sample") && unit_at(line, INTERVAL) > 0) {
        return keep(stated, INTERVAL, found, unit_at(line, INTERVAL));
    }
    if (fcp_span_is(line, "hz|khz|sps|samples/s|samples/sec|samples/second|samples per second")) {
        return keep(stated, RATE, found, unit_at(line, RATE));
    }
    return fcp_span_is(line, "channel|channels") && keep(stated, CHANNELS, found, 0);
}

int fcp_statement_read(fcp_span line, fcp_statements *stated) {
    line = fcp_span_strip(fcp_span_strip(line, OPENERS), SIGNS);
    int states = read_bare(line, stated);
    int begins_cell = 1;
    for (size_t i = 0; i < line.length; i++) {
        if (fcp_is_letter(line.text[i])) {
            states |= read_named(fcp_span_after(line, i), begins_cell, stated);
        }
        begins_cell = strchr(",;|\t{", line.text[i]) != NULL ||
                      (begins_cell && strchr(" \"", line.text[i]) != NULL);
    }
    return states;
}
