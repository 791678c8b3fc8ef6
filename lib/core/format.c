#include "core/format.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
    MOST_TEXTS = 16,
    NAME_BYTES = 96,
    SIGNIFICANT_DIGITS = 6,
    SMALLEST_PLAIN_EXPONENT = -4
};

static const char GAP[] = "...";

/* With `next` NULL it only counts. */
typedef struct {
    char *next;
    size_t room;
} sink;

static void put_bytes(sink *out, const char *bytes, size_t count) {
    count = count < out->room ? count : out->room;
    out->room -= count;
    if (out->next) {
        memmove(out->next, bytes, count);
        out->next += count;
    }
}

static void put_char(sink *out, char character) {
    put_bytes(out, &character, 1);
}

static void put_text(sink *out, const char *text) {
    put_bytes(out, text, strlen(text));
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

static int continues_character(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* Writes `text` in at most `most` bytes, with a gap if it must. The end gets the larger share,
 * since it holds a path's file name or a message's cause. `text` may be where `out` points. */
static void put_shortened(sink *out, const char *text, size_t most) {
    const size_t length = strlen(text);
    const size_t gap = length > most && most > sizeof GAP ? strlen(GAP) : 0;
    size_t head = length > most ? most : length;
    size_t tail = length;
    if (gap > 0) {
        head = (most - gap) / 3;
        tail = length - (most - gap - head);
    }
    /* A cut inside a UTF-8 character would make the whole text invalid. */
    while (head > 0 && continues_character(text[head])) {
        head--;
    }
    while (continues_character(text[tail])) {
        tail++;
    }
    put_bytes(out, text, head);
    put_bytes(out, GAP, gap);
    put_bytes(out, text + tail, length - tail);
}

/* The most bytes for each text of a message: what was there before, and then each %s. */
typedef struct {
    size_t most[MOST_TEXTS];
    size_t count;
} shares;

/* With `measure` set it leaves the texts out, and notes their lengths in `texts`. */
static void put_all(sink *out, const char *format, va_list arguments, shares *texts, int measure) {
    size_t seen = 1;
    for (; *format; format++) {
        if (*format != '%') {
            put_char(out, *format);
            continue;
        }
        switch (*++format) {
        case 's': {
            const char *text = va_arg(arguments, const char *);
            if (seen == MOST_TEXTS) {
                put_shortened(out, text, NAME_BYTES);
            } else if (measure) {
                texts->most[seen++] = strlen(text);
            } else {
                put_shortened(out, text, texts->most[seen++]);
            }
            break;
        }
        case 'd':
            put_signed(out, va_arg(arguments, int));
            break;
        case 'z':
            format++;
            put_unsigned(out, va_arg(arguments, size_t));
            break;
        case 'g':
            put_real(out, va_arg(arguments, double));
            break;
        default:
            put_char(out, *format);
        }
    }
    texts->count = seen;
}

static size_t longest_of(const shares *texts, size_t count) {
    size_t longest = 0;
    for (size_t i = 1; i < count; i++) {
        longest = texts->most[i] > texts->most[longest] ? i : longest;
    }
    return longest;
}

/* Shortens the texts until they fit `room`. The first `names` are labels or paths: they give way
 * first, and by more than is needed, to leave room for the places that callers will add. */
static void share_out(shares *texts, size_t names, size_t room) {
    size_t total = 0;
    for (size_t i = 0; i < texts->count; i++) {
        total += texts->most[i];
    }
    while (total > room) {
        size_t *most = &texts->most[longest_of(texts, names)];
        size_t loss = *most > NAME_BYTES ? *most - NAME_BYTES : 0;
        if (loss == 0) {
            most = &texts->most[longest_of(texts, texts->count)];
            loss = total - room < (*most + 1) / 2 ? total - room : (*most + 1) / 2;
        }
        *most -= loss;
        total -= loss;
    }
}

static int ends_with_text(const char *format) {
    const size_t length = strlen(format);
    return length >= 2 && strcmp(format + length - 2, "%s") == 0;
}

void fcp_append_list(char *text, size_t capacity, const char *format, va_list arguments) {
    shares texts = {{strlen(text)}, 1};
    sink counter = {NULL, SIZE_MAX};
    va_list again;
    va_copy(again, arguments);
    put_all(&counter, format, again, &texts, 1);
    va_end(again);
    const size_t fixed = SIZE_MAX - counter.room;
    /* A text that ends the message is taken for its cause. */
    share_out(&texts, texts.count - (texts.count > 1 && ends_with_text(format)),
              capacity - 1 > fixed ? capacity - 1 - fixed : 0);
    sink out = {text, capacity - 1};
    put_shortened(&out, text, texts.most[0]);
    put_all(&out, format, arguments, &texts, 0);
    *out.next = '\0';
}

void fcp_append(char *text, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(text, capacity, format, arguments);
    va_end(arguments);
}
