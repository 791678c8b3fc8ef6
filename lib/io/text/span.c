#include "io/text/span.h"

fcp_span fcp_span_strip(fcp_span span, const char *characters) {
    fcp_span set = fcp_span_of(characters);
    while (span.length > 0 && fcp_span_holds(set, span.text[0])) {
        span = fcp_span_after(span, 1);
    }
    while (span.length > 0 && fcp_span_holds(set, span.text[span.length - 1])) {
        span.length--;
    }
    return span;
}

int fcp_span_holds(fcp_span span, char character) {
    return span.length > 0 && memchr(span.text, character, span.length) != NULL;
}

int fcp_span_has_digit(fcp_span span) {
    while (span.length > 0 && !fcp_is_digit(span.text[0])) {
        span = fcp_span_after(span, 1);
    }
    return span.length > 0;
}

static int begins_with(fcp_span span, const char *prefix, size_t length) {
    if (span.length < length) {
        return 0;
    }
    for (size_t i = 0; i < length; i++) {
        if (fcp_lower(span.text[i]) != fcp_lower(prefix[i])) {
            return 0;
        }
    }
    return 1;
}

int fcp_span_take(fcp_span *span, const char *prefix) {
    size_t length = strlen(prefix);
    if (!begins_with(*span, prefix, length)) {
        return 0;
    }
    *span = fcp_span_after(*span, length);
    return 1;
}

fcp_span fcp_span_past(fcp_span span, const char *part) {
    for (; span.length > 0; span = fcp_span_after(span, 1)) {
        if (fcp_span_take(&span, part)) {
            return span;
        }
    }
    return (fcp_span){NULL, 0};
}

int fcp_span_is(fcp_span span, const char *choices) {
    for (;;) {
        size_t length = strcspn(choices, "|");
        if (length == span.length && begins_with(span, choices, length)) {
            return 1;
        }
        if (!choices[length]) {
            return 0;
        }
        choices += length + 1;
    }
}

int fcp_span_ends_with(fcp_span span, const char *choices) {
    for (;;) {
        size_t length = strcspn(choices, "|");
        if (length <= span.length &&
            begins_with(fcp_span_after(span, span.length - length), choices, length)) {
            return 1;
        }
        if (!choices[length]) {
            return 0;
        }
        choices += length + 1;
    }
}

static int fits(const char *text, fcp_span pattern) {
    for (size_t i = 0; i < pattern.length; i++) {
        if (fcp_lower(text[i]) != fcp_lower(pattern.text[i]) &&
            !(pattern.text[i] == '_' && (text[i] == ' ' || text[i] == '.' || text[i] == '-'))) {
            return 0;
        }
    }
    return 1;
}

static int matches_one(fcp_span span, fcp_span pattern) {
    int open_start = fcp_span_take(&pattern, "*");
    int open_end = pattern.length > 0 && pattern.text[pattern.length - 1] == '*';
    pattern.length -= (size_t)open_end;
    for (; span.length >= pattern.length; span = fcp_span_after(span, 1)) {
        if ((open_end || span.length == pattern.length) && fits(span.text, pattern)) {
            return 1;
        }
        if (!open_start) {
            break;
        }
    }
    return 0;
}

int fcp_span_matches(fcp_span span, const char *patterns) {
    while (patterns && *patterns) {
        size_t length = strcspn(patterns, "|");
        if (matches_one(span, (fcp_span){patterns, length})) {
            return 1;
        }
        patterns += length + (patterns[length] != '\0');
    }
    return 0;
}

static int is_in_word(char character) {
    return fcp_is_letter(character) || (unsigned char)character >= 0x80U;
}

static size_t word_length(fcp_span span) {
    size_t length = 0;
    int after_small = 0;
    for (; length < span.length && is_in_word(span.text[length]); length++) {
        int capital = fcp_lower(span.text[length]) != span.text[length];
        if (capital && after_small) {
            break;
        }
        after_small = !capital;
    }
    return length;
}

/* Whether `span` has a word that is among the `choices`, or with `among` 0 one that is not. */
static int find_word(fcp_span span, const char *choices, int among) {
    while (span.length > 0) {
        size_t length = word_length(span);
        if (length > 0 && fcp_span_is((fcp_span){span.text, length}, choices) == among) {
            return 1;
        }
        span = fcp_span_after(span, length > 0 ? length : 1);
    }
    return 0;
}

int fcp_span_has_word(fcp_span span, const char *choices) {
    return find_word(span, choices, 1);
}

int fcp_span_has_only_words(fcp_span span, const char *choices) {
    return !find_word(span, choices, 0);
}
