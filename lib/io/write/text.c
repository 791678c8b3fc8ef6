#include "io/write/text.h"

#include "core/memory.h"
#include "io/write/output.h"

#include <string.h>

static const char replacement[] = "\xEF\xBF\xBD";

typedef struct {
    uint32_t code;
    const char *bytes;
    size_t length;
} character;

/* Takes one character from `*text`, which must not be at its end. */
static character next_character(const char **text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const char *start = (*text)++;
    uint32_t code = (unsigned char)*start;
    if (code < 0x80) {
        return (character){code, start, 1};
    }
    size_t length = 2U + (code >= 0xE0) + (code >= 0xF0);
    int valid = code >= 0xC0 && code < 0xF8;
    code &= 0x7FU >> length;
    for (size_t i = 1; valid && i < length; i++) {
        valid = ((unsigned char)start[i] & 0xC0U) == 0x80;
        code = code << 6U | ((unsigned char)start[i] & 0x3FU);
    }
    if (!valid || code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
        return (character){0xFFFD, replacement, sizeof replacement - 1};
    }
    *text = start + length;
    return (character){code, start, length};
}

char *fcp_valid_text(const char *text) {
    char *copy = fcp_calloc(strlen(text) + 1, sizeof replacement - 1);
    for (char *end = copy; copy && *text;) {
        character next = next_character(&text);
        memcpy(end, next.bytes, next.length);
        end += next.length;
    }
    return copy;
}

static void put_visible(FILE *stream, character next) {
    int is_control = next.code < 0x20 || (next.code >= 0x7F && next.code < 0xA0);
    fcp_put(stream, is_control ? " " : next.bytes, is_control ? 1 : next.length);
}

void fcp_print_plain(FILE *stream, const char *text) {
    while (*text) {
        put_visible(stream, next_character(&text));
    }
}

/* Combining accents take no column, and East Asian scripts two. wcwidth() would need a locale. */
static size_t columns(uint32_t code) {
    static const struct {
        uint32_t first;
        uint32_t last;
        size_t width;
    } ranges[] = {{0x300, 0x36F, 0}, {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2}, {0xFF01, 0xFF60, 2}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code >= ranges[i].first && code <= ranges[i].last) {
            return ranges[i].width;
        }
    }
    return 1;
}

size_t fcp_plain_width(const char *text) {
    size_t width = 0;
    while (*text) {
        width += columns(next_character(&text).code);
    }
    return width;
}

void fcp_print_field(FILE *stream, const char *text, int begins_field) {
    char first = text[strspn(text, " \t\r\n")];
    if (begins_field && first && strchr("=+-@", first)) {
        fcp_print(stream, "'");
    }
    while (*text) {
        character next = next_character(&text);
        if (next.code == '"') {
            put_visible(stream, next);
        }
        put_visible(stream, next);
    }
}
