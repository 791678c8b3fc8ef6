#include "core/format.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
    SIGNIFICANT_DIGITS = 6,
    SMALLEST_PLAIN_EXPONENT = -4
};

typedef struct {
    char *next;
    size_t room;
} sink;

static void put_char(sink *out, char character) {
    if (out->room > 0) {
        *out->next++ = character;
        out->room--;
    }
}

static void put_text(sink *out, const char *text) {
    for (; *text; text++) {
        put_char(out, *text);
    }
}

static void put_unsigned(sink *out, uint64_t value) {
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    while (count > 0) {
        put_char(out, digits[--count]);
    }
}

static void put_signed(sink *out, int64_t value) {
    if (value < 0) {
        put_char(out, '-');
    }
    put_unsigned(out, (uint64_t)(value < 0 ? -value : value));
}

/* Writes digits * 10^-decimals without trailing zeros. */
static void put_decimal(sink *out, uint64_t digits, int decimals) {
    uint64_t unit = 1;
    for (int i = 0; i < decimals; i++) {
        unit *= 10;
    }
    put_unsigned(out, digits / unit);
    digits %= unit;
    if (digits > 0) {
        put_char(out, '.');
    }
    while (digits > 0) {
        unit /= 10;
        put_unsigned(out, digits / unit);
        digits %= unit;
    }
}

static void put_real(sink *out, double value) {
    if (value < 0) {
        put_char(out, '-');
        value = -value;
    }
    if (!isfinite(value) || value == 0) {
        put_text(out, value == 0 ? "0" : (isnan(value) ? "NaN" : "infinity"));
        return;
    }
    int exponent = (int)floor(log10(value));
    /* In two steps, since one power of ten can overflow. */
    int shift = SIGNIFICANT_DIGITS - 1 - exponent;
    int half = shift / 2;
    uint64_t digits = (uint64_t)round(value * pow(10, half) * pow(10, shift - half));
    if ((double)digits >= pow(10, SIGNIFICANT_DIGITS)) {
        digits /= 10;
        exponent++;
    }
    if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent < SIGNIFICANT_DIGITS) {
        put_decimal(out, digits, SIGNIFICANT_DIGITS - 1 - exponent);
        return;
    }
    put_decimal(out, digits, SIGNIFICANT_DIGITS - 1);
    put_char(out, 'e');
    put_signed(out, exponent);
}

/* A cut inside a UTF-8 character would make the whole text invalid. */
static char *drop_cut_character(const char *text, char *end) {
    char *lead = end;
    while (lead > text && ((unsigned char)lead[-1] & 0xC0U) == 0x80U) {
        lead--;
    }
    return lead > text && (unsigned char)lead[-1] >= 0xC0U ? lead - 1 : end;
}

void fcp_append_list(char *text, size_t capacity, const char *format, va_list arguments) {
    size_t used = strlen(text);
    sink out = {text + used, capacity - used - 1};
    for (; *format; format++) {
        if (*format != '%') {
            put_char(&out, *format);
            continue;
        }
        switch (*++format) {
        case 's':
            put_text(&out, va_arg(arguments, const char *));
            break;
        case 'd':
            put_signed(&out, va_arg(arguments, int));
            break;
        case 'z':
            format++;
            put_unsigned(&out, va_arg(arguments, size_t));
            break;
        case 'g':
            put_real(&out, va_arg(arguments, double));
            break;
        default:
            put_char(&out, *format);
        }
    }
    *(out.room == 0 ? drop_cut_character(text, out.next) : out.next) = '\0';
}

void fcp_append(char *text, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(text, capacity, format, arguments);
    va_end(arguments);
}
