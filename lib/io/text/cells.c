#include "io/text/cells.h"

#include "core/error.h"
#include "core/memory.h"

#include <csv.h>

static fcovcp_status make_room(fcp_cells *cells) {
    if (cells->count >= FCP_MAX_COLUMNS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "a line is past the limit of %d cells",
                        FCP_MAX_COLUMNS);
    }
    fcp_span *spans = fcp_grow(cells->spans, &cells->capacity, cells->count + 1, sizeof *spans);
    if (!spans) {
        return FCOVCP_ERROR_MEMORY;
    }
    cells->spans = spans;
    return FCOVCP_OK;
}

static inline fcovcp_status add_cell(fcp_cells *cells, const char *text, size_t length) {
    if (cells->count == cells->capacity) {
        FCP_TRY(make_room(cells));
    }
    cells->spans[cells->count++] = fcp_span_trim((fcp_span){text, length});
    return FCOVCP_OK;
}

static fcovcp_status split_plain(fcp_cells *cells, fcp_span line, char delimiter) {
    const char *end = line.text + line.length;
    for (const char *start = line.text;;) {
        const char *stop = memchr(start, delimiter, (size_t)(end - start));
        FCP_TRY(add_cell(cells, start, (size_t)((stop ? stop : end) - start)));
        if (!stop) {
            return FCOVCP_OK;
        }
        start = stop + 1;
    }
}

static fcovcp_status split_at_spaces(fcp_cells *cells, fcp_span line) {
    for (line = fcp_span_trim(line); line.length > 0;) {
        size_t length = 0;
        for (int quoted = 0; length < line.length; length++) {
            quoted ^= line.text[length] == '"';
            if (!quoted && (unsigned char)line.text[length] <= ' ') {
                break;
            }
        }
        fcp_span cell = fcp_span_strip((fcp_span){line.text, length}, "\"");
        FCP_TRY(add_cell(cells, cell.text, cell.length));
        line = fcp_span_trim(fcp_span_after(line, length));
    }
    return FCOVCP_OK;
}

static void keep_field(void *field, size_t length, void *context) {
    fcp_cells *cells = context;
    char *copy = cells->unquoted + cells->unquoted_used;
    if (length > 0) {
        memcpy(copy, field, length);
    }
    cells->unquoted_used += length;
    if (cells->status == FCOVCP_OK) {
        cells->status = add_cell(cells, copy, length);
    }
}

static int never_ends_row(unsigned char character) {
    (void)character;
    return 0;
}

static int is_padding(unsigned char character) {
    return character == ' ';
}

static fcovcp_status split_quoted(fcp_cells *cells, fcp_span line, char delimiter) {
    char *unquoted = fcp_grow(cells->unquoted, &cells->unquoted_capacity, line.length, 1);
    if (!unquoted) {
        return FCOVCP_ERROR_MEMORY;
    }
    cells->unquoted = unquoted;
    cells->unquoted_used = 0;
    cells->status = FCOVCP_OK;
    struct csv_parser parser;
    (void)csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_term_func(&parser, never_ends_row);
    csv_set_space_func(&parser, is_padding);
    csv_set_blk_size(&parser, line.length + 1);
    if (csv_parse(&parser, line.text, line.length, keep_field, NULL, cells) == line.length) {
        (void)csv_fini(&parser, keep_field, NULL, cells);
    } else {
        cells->status = FCP_FAIL(FCOVCP_ERROR_MEMORY, "out of memory for a quoted line");
    }
    csv_free(&parser);
    return cells->status;
}

fcovcp_status fcp_cells_split(fcp_cells *cells, fcp_span line, char delimiter) {
    cells->count = 0;
    if (delimiter == ' ') {
        return split_at_spaces(cells, line);
    }
    return fcp_span_holds(line, '"') ? split_quoted(cells, line, delimiter)
                                     : split_plain(cells, line, delimiter);
}

void fcp_cells_release(fcp_cells *cells) {
    free(cells->spans);
    free(cells->unquoted);
}

size_t fcp_cells_filled(const fcp_cells *cells) {
    size_t count = cells->count;
    while (count > 0 && cells->spans[count - 1].length == 0) {
        count--;
    }
    return count;
}
