/* Pieces of text that are not terminated, and ASCII tests that do not read the locale. */
#ifndef FCP_IO_TEXT_SPAN_H
#define FCP_IO_TEXT_SPAN_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t length;
} fcp_span;

static inline int fcp_is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline char fcp_lower(char character) {
    return (char)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
}

static inline int fcp_is_letter(char character) {
    return fcp_lower(character) >= 'a' && fcp_lower(character) <= 'z';
}

static inline fcp_span fcp_span_of(const char *text) {
    return (fcp_span){text, strlen(text)};
}

static inline fcp_span fcp_span_after(fcp_span span, size_t count) {
    return (fcp_span){span.text + count, span.length - count};
}

static inline int fcp_span_equals(fcp_span one, fcp_span other) {
    return one.length == other.length && memcmp(one.text, other.text, one.length) == 0;
}

/* FNV-1a, to tell whether a cell is the one above it without keeping that. */
static inline uint64_t fcp_span_hash(fcp_span span) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < span.length; i++) {
        hash = (hash ^ (unsigned char)span.text[i]) * 0x100000001B3U;
    }
    return hash;
}

/* Without spaces and control characters at either end. */
static inline fcp_span fcp_span_trim(fcp_span span) {
    while (span.length > 0 && (unsigned char)span.text[0] <= ' ') {
        span = fcp_span_after(span, 1);
    }
    while (span.length > 0 && (unsigned char)span.text[span.length - 1] <= ' ') {
        span.length--;
    }
    return span;
}

/* Without any of `characters` at either end. */
fcp_span fcp_span_strip(fcp_span span, const char *characters);

int fcp_span_holds(fcp_span span, char character);
int fcp_span_has_digit(fcp_span span);

/* The functions below ignore the case of ASCII letters. */

/* Removes `prefix` from the start of `span`, and says whether it was there. */
int fcp_span_take(fcp_span *span, const char *prefix);

/* Whether `span` ends with one of the `choices`, which are parted by '|'. */
int fcp_span_ends_with(fcp_span span, const char *choices);

/* What follows the first `part` in `span`; its text is NULL if there is none. */
fcp_span fcp_span_past(fcp_span span, const char *part);

/* Whether `span` is one of the `choices`, which are parted by '|'. */
int fcp_span_is(fcp_span span, const char *choices);

/* The same for `patterns`, where a '*' at either end stands for any text, and a '_' also for a
 * space, a dot or a dash. NULL matches nothing. */
int fcp_span_matches(fcp_span span, const char *patterns);

/* Whether a word of `span` is one of the `choices`. A word is a run of letters, and a capital after
 * a small letter begins a new one. */
int fcp_span_has_word(fcp_span span, const char *choices);
int fcp_span_has_only_words(fcp_span span, const char *choices);

#endif
