#include "io/text/value.h"

#include "io/text/number.h"

#include <math.h>

enum {
    LONGEST_DRESSED_NUMBER = 64,
    GROUP_DIGITS = 3
};

int fcp_value_is_missing(fcp_span cell) {
    return fcp_span_is(cell, "|-|--|.|?|na|n/a|nan|-nan|+nan|nan(ind)|-nan(ind)|null|none|missing|"
                             "<na>|#n/a|#nv|#div/0!|#value!|#num!|#ref!|#name?|#null!");
}

/* Takes one character, and returns its plain form, or 0 if no number has it. */
static char take_plain(fcp_span *rest) {
    static const struct {
        const char *dressed;
        char plain;
    } FORMS[] = {
        {"\xE2\x88\x92", '-'}, /* minus sign */
        {"\xE2\x80\x93", '-'}, /* en dash */
        {"\xC2\xA0", ' '},     /* no-break space */
        {"\xA0", ' '},         /* the same in a legacy code page */
        {"\xE2\x80\xAF", ' '}, /* narrow no-break space */
        {"\xE2\x80\x89", ' '}, /* thin space */
        {"\xE2\x80\x99", ' '}, /* apostrophe */
        {"'", ' '},
    };
    unsigned char first = (unsigned char)rest->text[0];
    if (first < 0x80U && first != '\'') {
        *rest = fcp_span_after(*rest, 1);
        return (char)first;
    }
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (fcp_span_take(rest, FORMS[i].dressed)) {
            return FORMS[i].plain;
        }
    }
    /* The full-width forms of '!' to '?' */
    if (fcp_span_take(rest, "\xEF\xBC") && rest->length > 0) {
        unsigned char last = (unsigned char)rest->text[0];
        *rest = fcp_span_after(*rest, 1);
        return (char)(last > 0x80U && last < 0xA0U ? last - 0x60U : 0);
    }
    return 0;
}

static size_t count_digits(fcp_span span) {
    size_t count = 0;
    while (count < span.length && fcp_is_digit(span.text[count])) {
        count++;
    }
    return count;
}

/* Parses an unsigned number whose whole part may be in groups of three. */
static int parse_grouped(fcp_span rest, char mark, double *value) {
    char digits[LONGEST_DRESSED_NUMBER];
    size_t used = count_digits(rest);
    int may_group = used > 0 && used <= GROUP_DIGITS && rest.text[0] != '0';
    memcpy(digits, rest.text, used);
    rest = fcp_span_after(rest, used);
    while (may_group && rest.length > 0 &&
           (rest.text[0] == ' ' || rest.text[0] == (mark == '.' ? ',' : '.')) &&
           count_digits(fcp_span_after(rest, 1)) == GROUP_DIGITS) {
        memcpy(digits + used, rest.text + 1, GROUP_DIGITS);
        used += GROUP_DIGITS;
        rest = fcp_span_after(rest, GROUP_DIGITS + 1);
    }
    memcpy(digits + used, rest.text, rest.length);
    fcp_span joined = {digits, used + rest.length};
    return joined.length > 0 && digits[0] != '-' && digits[0] != '+' &&
           fcp_number_parse(joined, mark, value);
}

static int take_minus(fcp_span *number) {
    if (number->length < 2) {
        return 0;
    }
    char last = number->text[number->length - 1];
    if (last == '-' || (last == ')' && fcp_span_take(number, "("))) {
        number->length--;
        return 1;
    }
    return !fcp_span_take(number, "+") && fcp_span_take(number, "-");
}

static int parse_dressed(fcp_span cell, char mark, double *value) {
    char plain[LONGEST_DRESSED_NUMBER] = "";
    size_t length = 0;
    while (cell.length > 0) {
        char character = take_plain(&cell);
        if (character == 0 || length == sizeof plain) {
            return 0;
        }
        plain[length++] = character;
    }
    fcp_span number = fcp_span_trim((fcp_span){plain, length});
    double sign = take_minus(&number) ? -1 : 1;
    double size = INFINITY;
    if (!fcp_span_is(number, "inf|infinity") && !parse_grouped(number, mark, &size)) {
        return 0;
    }
    *value = sign * size;
    return 1;
}

fcp_value_kind fcp_value_read(fcp_span cell, char mark, double *value) {
    if (fcp_number_parse(cell, mark, value) || parse_dressed(cell, mark, value)) {
        return FCP_VALUE_NUMBER;
    }
    if (fcp_stamp_read(cell, value)) {
        return FCP_VALUE_STAMP;
    }
    *value = NAN;
    return fcp_value_is_missing(cell) ? FCP_VALUE_MISSING : FCP_VALUE_TEXT;
}

fcp_value_kind fcp_value_guess(fcp_span cell, double *value) {
    fcp_value_kind kind = fcp_value_read(cell, '.', value);
    return kind == FCP_VALUE_TEXT ? fcp_value_read(cell, ',', value) : kind;
}
