#include "io/source/lines.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/source/bounds.h"
#include "io/text/value.h"

enum {
    MARK_BYTES = 4
};

typedef struct {
    fcp_wide_encoding encoding;
    fcp_span mark;
    /* Without a mark: which of the first four bytes are zero when the text begins in ASCII. */
    const char *zeros;
} known_encoding;

static const known_encoding ENCODINGS[] = {
    {{1, 0}, {"\xEF\xBB\xBF", 3}, ""},     {{4, 0}, {"\xFF\xFE\0\0", 4}, "x000"},
    {{4, 1}, {"\0\0\xFE\xFF", 4}, "000x"}, {{2, 0}, {"\xFF\xFE", 2}, "x0x0"},
    {{2, 1}, {"\xFE\xFF", 2}, "0x0x"},
};

static fcp_wide_encoding take_encoding(fcp_bytes *bytes) {
    char zeros[MARK_BYTES + 1] = "????";
    for (size_t i = 0; i < fcp_min(bytes->available, MARK_BYTES); i++) {
        char byte = bytes->next[i];
        if (byte == '\0' || byte == '\t' || byte == '\n' || byte == '\r' || byte >= ' ') {
            zeros[i] = byte ? 'x' : '0';
        }
    }
    for (size_t i = 0; i < sizeof ENCODINGS / sizeof *ENCODINGS; i++) {
        fcp_span mark = ENCODINGS[i].mark;
        if (bytes->available >= mark.length && memcmp(bytes->next, mark.text, mark.length) == 0) {
            fcp_bytes_take(bytes, mark.length);
            return ENCODINGS[i].encoding;
        }
        if (strcmp(zeros, ENCODINGS[i].zeros) == 0) {
            return ENCODINGS[i].encoding;
        }
    }
    return ENCODINGS[0].encoding;
}

fcovcp_status fcp_lines_open(fcp_lines *lines, fcp_bytes *bytes) {
    lines->bytes = bytes;
    lines->encoding = take_encoding(bytes);
    lines->text = fcp_calloc(1, 1);
    return lines->text ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

void fcp_lines_close(fcp_lines *lines) {
    free(lines->text);
}

static fcovcp_status refuse_binary(const fcp_lines *lines) {
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "line %zu is not text, and the file is of no known format; if it is bare "
                    "samples, `raw` states their type and the number of channels",
                    lines->lines_passed + 1);
}

/* Moves the available bytes to the text. A character that cannot be decoded becomes a zero, so that
 * it is refused when its line comes. */
static void decode(fcp_lines *lines) {
    fcp_bytes *bytes = lines->bytes;
    char *out = lines->text + lines->end;
    size_t left = 0;
    if (lines->encoding.unit_bytes > 1) {
        fcp_span rest = {bytes->next, bytes->available};
        uint32_t code = 0;
        for (size_t taken; (taken = fcp_wide_decode(lines->encoding, rest, &code)) > 0;) {
            out += fcp_utf8_encode(code, out);
            rest = fcp_span_after(rest, taken);
        }
        if (rest.length > 0 && bytes->ended) {
            *out++ = '\0';
        } else {
            left = rest.length;
        }
    } else {
        memcpy(out, bytes->next, bytes->available);
        out += bytes->available;
    }
    *out = '\0';
    lines->end = (size_t)(out - lines->text);
    fcp_bytes_take(bytes, bytes->available - left);
    lines->ended = bytes->ended;
}

static fcovcp_status refill(fcp_lines *lines) {
    fcp_bytes *bytes = lines->bytes;
    /* What opening has read already may hold whole lines, so it is decoded without a wait. */
    FCP_TRY(fcp_bytes_fill(bytes, bytes->available >= MARK_BYTES ? 1 : bytes->available + 1,
                           FCP_TEXT_CHUNK_BYTES));
    lines->end -= lines->start;
    memmove(lines->text, lines->text + lines->start, lines->end + 1);
    lines->start = 0;
    char *text = fcp_grow(lines->text, &lines->capacity, lines->end + 2 * bytes->available + 2, 1);
    if (!text) {
        return FCOVCP_ERROR_MEMORY;
    }
    lines->text = text;
    decode(lines);
    return FCOVCP_OK;
}

/* A quote opens a field only at its start, or just after a closing one, which makes it a doubled
 * quote. */
static int opens_field(const char *line, size_t at) {
    if (line[0] == '#' || line[0] == '%') {
        return 0;
    }
    size_t before = at;
    while (before > 0 && line[before - 1] == ' ') {
        before--;
    }
    return before == 0 || strchr(",;|\t", line[before - 1]) || line[at - 1] == '"';
}

/* Moves the search to the line's end or to a zero. */
static void search(fcp_lines *lines) {
    const char *line = lines->text + lines->start;
    for (size_t at = lines->searched;; at++) {
        at += strcspn(line + at, "\r\n\"");
        if (line[at] == '"') {
            lines->in_quotes = !lines->in_quotes && opens_field(line, at);
        } else if (line[at] != '\0' && lines->in_quotes) {
            lines->inner_ends += line[at] == '\r' || line[at - 1] != '\r';
        } else {
            lines->searched = at;
            return;
        }
    }
}

static fcp_line_kind kind_of(fcp_span line) {
    line = fcp_span_trim(line);
    if (line.length > 0 && fcp_is_digit(line.text[0])) {
        return FCP_LINE_ROW;
    }
    /* A lone "" is how a table of one column writes an empty cell. */
    if (fcp_span_strip(line, ",;|\t \"").length == 0 && !fcp_span_is(line, "\"\"")) {
        return FCP_LINE_BLANK;
    }
    fcp_span first = {line.text, 0};
    while (first.length < line.length && !strchr(",;|\t ", line.text[first.length])) {
        first.length++;
    }
    int marked = fcp_span_take(&line, "#") || fcp_span_take(&line, "%") ||
                 fcp_span_take(&line, "//") || fcp_span_take(&line, "```");
    return marked && !fcp_value_is_missing(first) ? FCP_LINE_COMMENT : FCP_LINE_ROW;
}

static void give_line(fcp_lines *lines, int has_end, fcp_line *line) {
    fcp_span span = {lines->text + lines->start, lines->searched};
    *line = (fcp_line){kind_of(span), span, lines->lines_passed + 1, has_end};
    lines->after_return = span.text[span.length] == '\r';
    lines->start += span.length + (size_t)has_end;
    lines->lines_passed += 1 + lines->inner_ends;
    lines->searched = 0;
    lines->inner_ends = 0;
}

static fcovcp_status check_search(const fcp_lines *lines, int is_whole) {
    size_t number = lines->lines_passed + 1;
    if (lines->in_quotes && !is_whole && (lines->ended || lines->searched > FCP_MAX_LINE_BYTES)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "a quote on line %zu is never closed", number);
    }
    if (lines->searched > FCP_MAX_LINE_BYTES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "line %zu is past the limit of %d bytes", number,
                        FCP_MAX_LINE_BYTES);
    }
    return is_whole && lines->text[lines->start + lines->searched] == '\0' ? refuse_binary(lines)
                                                                           : FCOVCP_OK;
}

fcovcp_status fcp_lines_next(fcp_lines *lines, int may_wait, fcp_line *line) {
    *line = (fcp_line){.kind = FCP_LINE_NONE};
    for (;;) {
        if (lines->after_return && lines->start < lines->end) {
            lines->start += lines->text[lines->start] == '\n';
            lines->after_return = 0;
        }
        search(lines);
        int is_whole = lines->start + lines->searched < lines->end;
        FCP_TRY(check_search(lines, is_whole));
        if (is_whole || (lines->ended && lines->searched > 0)) {
            give_line(lines, is_whole, line);
            return FCOVCP_OK;
        }
        if (lines->ended || (!may_wait && !lines->bytes->is_file)) {
            return FCOVCP_OK;
        }
        FCP_TRY(refill(lines));
    }
}
