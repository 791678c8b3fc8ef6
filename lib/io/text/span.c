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

int fcp_span_has_word(fcp_span span, const char *choices) {
    while (span.length > 0) {
        size_t length = word_length(span);
        if (length > 0 && fcp_span_is((fcp_span){span.text, length}, choices)) {
            return 1;
        }
        span = fcp_span_after(span, length > 0 ? length : 1);
    }
    return 0;
}
