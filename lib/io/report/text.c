#include "io/report/text.h"

#include "core/memory.h"
#include "io/report/output.h"
#include "io/text/utf8.h"

#include <string.h>

static const char replacement[] = "\xEF\xBF\xBD";

typedef struct {
    uint32_t code;
    const char *bytes;
    size_t length;
} character;

/* Takes one character from `*text`, which must not be at its end. */
static character next_character(const char **text) {
    character next = {.bytes = *text};
    next.length = fcp_utf8_decode((fcp_span){*text, strnlen(*text, sizeof next.code)}, &next.code);
    *text += fcp_max(next.length, 1);
    return next.length ? next : (character){0xFFFD, replacement, sizeof replacement - 1};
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
