#include "io/formats/shared/keys.h"

#include "io/text/number.h"
#include "io/text/utf8.h"

#include <math.h>

fcp_span fcp_next_field(fcp_span *rest, char separator) {
    const char *end = rest->length > 0 ? memchr(rest->text, separator, rest->length) : NULL;
    fcp_span field = {rest->text, end ? (size_t)(end - rest->text) : rest->length};
    *rest = fcp_span_after(*rest, field.length + (end != NULL));
    return fcp_span_trim(field);
}

int fcp_parse_count(fcp_span span, uint64_t *count) {
    double value = 0;
    if (!fcp_number_parse(span, '.', &value) || value < 0 || value > 0x1p53 ||
        value != floor(value)) {
        return 0;
    }
    *count = (uint64_t)value;
    return 1;
}

static fcp_span next_line(fcp_span *rest) {
    fcp_span line = {rest->text, 0};
    while (line.length < rest->length && line.text[line.length] != '\n' &&
           line.text[line.length] != '\r') {
        line.length++;
    }
    *rest = fcp_span_after(*rest, line.length + (line.length < rest->length));
    (void)fcp_span_take(&line, "\xEF\xBB\xBF");
    return fcp_span_trim(line);
}

int fcp_keys_next(fcp_keys *keys, const char *section) {
    while (keys->rest.length > 0) {
        fcp_span line = next_line(&keys->rest);
        if (fcp_span_take(&line, "[")) {
            keys->section = fcp_next_field(&line, ']');
        } else if (fcp_span_holds(line, '=') && line.text[0] != ';' &&
                   (!section || (keys->section.text && fcp_span_is(keys->section, section)))) {
            keys->key = fcp_next_field(&line, '=');
            keys->value = fcp_span_trim(line);
            return 1;
        }
    }
    return 0;
}

fcp_span fcp_keys_text(fcp_span text, const char *section, const char *key) {
    fcp_keys keys = {.rest = text};
    while (fcp_keys_next(&keys, section)) {
        if (fcp_span_is(keys.key, key)) {
            return keys.value;
        }
    }
    return fcp_span_of("");
}

fcovcp_status fcp_keys_number(fcp_span text, const char *section, const char *key, double *value) {
    fcp_span found = fcp_keys_text(text, section, key);
    char mark = fcp_span_holds(found, ',') ? ',' : '.';
    if (found.length > 0 && !(fcp_number_parse(found, mark, value) && isfinite(*value))) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is \"%s\", which is not a number", key,
                        fcp_utf8_excerpt(found).text);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_keys_count(fcp_span text, const char *section, const char *key, uint64_t *value) {
    fcp_span found = fcp_keys_text(text, section, key);
    if (found.length > 0 && !fcp_parse_count(found, value)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is \"%s\", which is not a count", key,
                        fcp_utf8_excerpt(found).text);
    }
    return FCOVCP_OK;
}
