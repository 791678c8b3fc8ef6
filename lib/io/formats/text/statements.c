#include "io/formats/text/statements.h"

#include "core/memory.h"
#include "io/formats/text/clock.h"
#include "io/text/number.h"

#include <math.h>

enum {
    /* So many bytes before a name are looked at. */
    LONGEST_LEAD = 40
};

typedef enum {
    RATE,
    INTERVAL,
    CHANNELS
} quantity;

/* Of several statements, the clearest gives the rate. */
typedef enum {
    /* "Frequency: 10 Hz" may be that of a stimulus. */
    VAGUE = 1,
    /* Other words come first, as in "Original sampling rate". */
    QUALIFIED,
    PLAIN,
    /* It is the rate after resampling. */
    FINAL
} clarity;

/* Names are matched with any or no space, dash, dot or underscore where they have a space. A short
 * one must begin its line or cell, so that "heart rate" and "stimulus interval" state nothing. */
static const struct {
    const char *names;
    quantity kind;
    clarity clarity;
    int is_short;
} NAMES[] = {
    {"sampled to", RATE, FINAL, 0},
    {"sample rate|sampling rate|samp rate|acquisition rate|sample frequency|sampling frequency|"
     "sample freq|sampling freq|samp freq|samples per second|sampled at|digitized at|digitised at|"
     "abtastrate|abtastfrequenz|chantillonnage|de muestreo|di campionamento|de amostragem|sfreq|"
     "srate|fsample",
     RATE, PLAIN, 0},
    {"sampling|f s|sr", RATE, PLAIN, 1},
    {"recorded at|data rate|frequency|freq|rate", RATE, VAGUE, 1},
    {"sample interval|sampling interval|sample period|sampling period|time step", INTERVAL, PLAIN,
     0},
    {"delta t|delta x|dt", INTERVAL, PLAIN, 1},
    {"interval", INTERVAL, VAGUE, 1},
    {"number of channels", CHANNELS, PLAIN, 0},
};

/* Words before a name that leave it plain, and those that make it speak of something else. */
static const char OWN_WORDS[] = "eeg|lfp|exg|ecog|the";
static const char OTHER_WORDS[] = "accel|accelerometer|gyro|gyroscope|imu|motion|video|camera";
/* Two statements of one rate may be rounded apart by this share. */
static const double AGREEMENT = 0.01;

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
        if (fcp_span_matches(rest, "khz*|ks/s*|ksps*|kilohertz*|k|k_hz*")) {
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

/* Takes the rest of 30 000 or 30'000. */
static void take_thousands(fcp_span *rest, number *found) {
    double group = 0;
    if (rest->length >= 4 && strchr(" '", *rest->text) && fcp_is_digit(rest->text[1]) &&
        fcp_number_scan(fcp_span_after(*rest, 1), '\0', &group) == 3 && found->last_place == 0) {
        found->value = 1000 * found->value + group;
        *rest = fcp_span_after(*rest, 4);
    }
}

static int take_number(fcp_span *rest, number *found) {
    double other = 0;
    size_t length = fcp_number_scan(*rest, '.', &found->value);
    size_t longer = fcp_number_scan(*rest, ',', &other);
    size_t whole = fcp_number_scan(*rest, '\0', &(double){0});
    if (longer > length) {
        found->value = other;
        length = longer;
    }
    found->may_be_grouped =
        length == whole + 4 && whole <= 2 && found->value >= 1 &&
        fcp_span_strip((fcp_span){rest->text, length}, "0123456789").length == 1;
    found->last_place = length > whole ? pow(10, -(double)(length - whole - 1)) : 0;
    *rest = fcp_span_after(*rest, length);
    if (length > 0 && length <= 2) {
        take_thousands(rest, found);
    }
    if (length == 1 && found->value == 1 && fcp_span_take(rest, "/")) {
        *rest = fcp_span_after(*rest, fcp_number_scan(*rest, '.', &other));
        found->value = other > 1 ? 1 / other : 0;
    }
    return length > 0 && found->value > 1e-12 && found->value < 1e9;
}

/* A rate is clearer than an interval, which may have been rounded. */
static void offer_rate(fcp_statements *stated, double rate, quantity kind, clarity how) {
    const int weight = 2 * (int)how + (kind == RATE);
    if (weight > stated->weight) {
        stated->rate = rate;
        stated->is_from_interval = kind == INTERVAL;
        stated->weight = weight;
    } else if (weight == stated->weight && fabs(rate - stated->rate) > AGREEMENT * rate) {
        stated->rate = 0;
    }
}

/* 3.906 ms is 256 Hz, but 3 ms is not 325 Hz: only an interval of several digits was rounded. */
static int keep(fcp_statements *stated, quantity kind, clarity how, number found, double unit) {
    const double value = found.value * (unit > 0 ? unit : 1);
    const double share = found.last_place / found.value / 2;
    if (kind == CHANNELS) {
        stated->channels = (size_t)found.value;
    } else if (kind == RATE) {
        offer_rate(stated, found.may_be_grouped && unit <= 1 ? 0 : fcp_round_rate(value, 1e-12),
                   kind, how);
    } else if (unit == 0 && found.value >= 1) {
        return 0;
    } else {
        offer_rate(stated,
                   fcp_round_rate(1 / value, share > 1e-12 && share < 0.005 ? share : 1e-12), kind,
                   how);
    }
    return 1;
}

/* Reads what follows a name: perhaps a unit, a sign of assignment, the number, and perhaps a unit.
 */
static int read_value(fcp_span rest, quantity kind, clarity how, fcp_statements *stated) {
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
    if (!take_number(&rest, &found)) {
        return 0;
    }
    unit = unit > 0 ? unit : unit_at(rest, kind);
    /* "Recorded at 10:30" and "rate: 60/min" are something else. */
    const int runs_on = rest.length > 0 && (fcp_is_letter(*rest.text) || strchr(":/-", *rest.text));
    return (unit > 0 || !runs_on) && keep(stated, kind, how, found, unit);
}

/* Takes the name that `names` begins with. */
static int take_name(fcp_span *rest, const char *names) {
    for (; *names && *names != '|'; names++) {
        if (*names != ' ' && (rest->length == 0 || fcp_lower(*rest->text) != *names)) {
            return 0;
        }
        if (*names != ' ' || (rest->length > 0 && strchr(" -._", *rest->text))) {
            *rest = fcp_span_after(*rest, 1);
        }
    }
    return 1;
}

static int read_row(size_t row, fcp_span rest, clarity how, fcp_statements *stated) {
    for (const char *names = NAMES[row].names; names; names = strchr(names, '|')) {
        names += *names == '|';
        fcp_span value = rest;
        /* SR1 is a label. */
        if (take_name(&value, names) &&
            !(NAMES[row].is_short && value.length > 0 &&
              (fcp_is_digit(*value.text) ||
               (*value.text == '_' && unit_at(fcp_span_after(value, 1), NAMES[row].kind) == 0))) &&
            read_value(value, NAMES[row].kind, how, stated)) {
            return 1;
        }
    }
    return 0;
}

/* `lead` is the end of what stands before `rest` in its cell. */
static int read_named(fcp_span lead, fcp_span rest, fcp_statements *stated) {
    lead = fcp_span_strip(lead, " \"_.");
    const int is_plain = lead.length == 0 || fcp_span_is(lead, OWN_WORDS);
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        const clarity how = is_plain || NAMES[i].clarity != PLAIN ? NAMES[i].clarity : QUALIFIED;
        fcp_statements read = *stated;
        if ((is_plain || !NAMES[i].is_short) && read_row(i, rest, how, &read)) {
            *stated = fcp_span_has_word(lead, OTHER_WORDS) ? *stated : read;
            return 1;
        }
    }
    if (lead.length == 0 &&
        (fcp_span_take(&rest, "labels:") || fcp_span_take(&rest, "column\":") ||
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
        return keep(stated, INTERVAL, PLAIN, found, unit_at(line, INTERVAL));
    }
    if (fcp_span_is(line, "hz|khz|sps|samples/s|samples/sec|samples/second|samples per second")) {
        return keep(stated, RATE, VAGUE, found, unit_at(line, RATE));
    }
    return fcp_span_is(line, "channel|channels") && keep(stated, CHANNELS, PLAIN, found, 0);
}

int fcp_statement_read(fcp_span line, fcp_statements *stated) {
    line = fcp_span_strip(fcp_span_strip(line, OPENERS), SIGNS);
    int states = read_bare(line, stated);
    size_t cell = 0;
    for (size_t i = 0; i < line.length; i++) {
        if (fcp_is_letter(line.text[i])) {
            const size_t length = fcp_min(i - cell, LONGEST_LEAD);
            states |= read_named((fcp_span){line.text + i - length, length},
                                 fcp_span_after(line, i), stated);
        }
        cell = strchr(",;|\t{", line.text[i]) ? i + 1 : cell;
    }
    return states;
}
