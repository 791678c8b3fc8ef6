#include "io/text/utf8.h"

#include "core/memory.h"

enum {
    LONGEST_CHARACTER = 4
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

int fcp_utf8_open_converter(const char *encoding, iconv_t *converter) {
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

/* Windows-1252 is Latin-1, whose bytes are their own code points, except from 0x80 to 0x9F. */
static size_t convert_legacy(char byte, char *out) {
    unsigned char code = (unsigned char)byte;
    if (code >= 0xA0U) {
        out[0] = (char)(0xC0U | code >> 6U);
        out[1] = (char)(0x80U | (code & 0x3FU));
        return 2;
    }
    iconv_t converter;
    size_t room = LONGEST_CHARACTER;
    out[0] = '?';
    if (fcp_utf8_open_converter("CP1252", &converter)) {
        char *in = &byte;
        size_t left = 1;
        (void)iconv(converter, &in, &left, &out, &room);
        (void)iconv_close(converter);
    }
    return fcp_max(LONGEST_CHARACTER - room, 1);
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
