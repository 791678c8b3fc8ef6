#include "io/text/utf8.h"

#include "core/memory.h"

enum {
    LONGEST_CHARACTER = 4,
    /* The top six bits of the two halves of a UTF-16 pair. */
    HIGH_SURROGATES = 0x36,
    LOW_SURROGATES = 0x37
};

size_t fcp_utf8_decode(fcp_span span, uint32_t *decoded) {
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)span.text[0];
    if (lead < 0x80U) {
        *decoded = lead;
        return 1;
    }
    size_t length = 2U + (lead >= 0xE0U) + (lead >= 0xF0U);
    if (lead < 0xC0U || lead > 0xF4U || length > span.length) {
        return 0;
    }
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        unsigned char next = (unsigned char)span.text[i];
        if ((next & 0xC0U) != 0x80U) {
            return 0;
        }
        code = code << 6U | (next & 0x3FU);
    }
    *decoded = code;
    int surrogate = code >= 0xD800U && code <= 0xDFFFU;
    return code >= SMALLEST[length] && code <= 0x10FFFFU && !surrogate ? length : 0;
}

static size_t character_length(fcp_span span) {
    uint32_t code = 0;
    return fcp_utf8_decode(span, &code);
}

int fcp_utf8_is_valid(fcp_span span) {
    while (span.length > 0) {
        size_t length = character_length(span);
        if (length == 0) {
            return 0;
        }
        span = fcp_span_after(span, length);
    }
    return 1;
}

size_t fcp_utf8_encode(uint32_t code, char *out) {
    static const unsigned char LEADS[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (code >= 0x80U) + (code >= 0x800U) + (code >= 0x10000U);
    for (size_t i = length - 1; i > 0; i--, code >>= 6U) {
        out[i] = (char)(0x80U | (code & 0x3FU));
    }
    out[0] = (char)(LEADS[length] | code);
    return length;
}

static uint32_t unit_at(fcp_wide_encoding encoding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_bytes; i++) {
        const size_t place = encoding.is_big_endian ? i : encoding.unit_bytes - 1 - i;
        unit = unit << 8U | (unsigned char)bytes[place];
    }
    return unit;
}

size_t fcp_wide_decode(fcp_wide_encoding encoding, fcp_span span, uint32_t *decoded) {
    if (span.length < encoding.unit_bytes) {
        return 0;
    }
    const uint32_t first = unit_at(encoding, span.text);
    if (encoding.unit_bytes == 4 || first >> 10U != HIGH_SURROGATES) {
        *decoded = first > 0x10FFFFU || (first >= 0xD800U && first <= 0xDFFFU) ? 0 : first;
        return encoding.unit_bytes;
    }
    if (span.length < 4) {
        return 0;
    }
    const uint32_t second = unit_at(encoding, span.text + 2);
    *decoded = second >> 10U == LOW_SURROGATES
                   ? 0x10000U + ((first & 0x3FFU) << 10U) + (second & 0x3FFU)
                   : 0;
    return 4;
}

/* Windows-1252 is Latin-1, whose bytes are their own code points, except from 0x80 to 0x9F. */
static size_t convert_legacy(char byte, char *out) {
    static const uint16_t CODES[] = {
        0x20AC, '?',    0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, '?',    0x017D, '?',    '?',    0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, '?',    0x017E, 0x0178};
    const unsigned char code = (unsigned char)byte;
    return fcp_utf8_encode(code >= 0xA0U ? code : CODES[code - 0x80U], out);
}

static int is_control(const char *character) {
    unsigned char lead = (unsigned char)character[0];
    return lead < ' ' || lead == 0x7FU || (lead == 0xC2U && (unsigned char)character[1] < 0xA0U);
}

static void clean(fcp_span span, char *out, size_t capacity) {
    span = fcp_span_trim(span);
    int valid = fcp_utf8_is_valid(span);
    size_t used = 0;
    while (span.length > 0 && used + LONGEST_CHARACTER < capacity) {
        size_t taken = valid ? character_length(span) : 1;
        size_t written = taken;
        if (valid || (unsigned char)span.text[0] < 0x80U) {
            memcpy(out + used, span.text, taken);
        } else {
            written = convert_legacy(span.text[0], out + used);
        }
        if (is_control(out + used)) {
            out[used] = ' ';
            written = 1;
        }
        used += written;
        span = fcp_span_after(span, taken);
    }
    out[used] = '\0';
}

char *fcp_utf8_copy(fcp_span span) {
    char text[FCP_MAX_LABEL_BYTES + LONGEST_CHARACTER];
    clean(span, text, sizeof text);
    return fcp_duplicate_text(text);
}

fcp_excerpt fcp_utf8_excerpt(fcp_span span) {
    fcp_excerpt excerpt;
    clean(span, excerpt.text, sizeof excerpt.text);
    return excerpt;
}

char *fcp_utf8_copy_end(fcp_span span) {
    enum {
        MOST_BYTES = 160
    };
    while (span.length > MOST_BYTES ||
           (span.length > 0 && ((unsigned char)*span.text & 0xC0U) == 0x80U)) {
        span = fcp_span_after(span, 1);
    }
    return fcp_utf8_copy(span);
}
