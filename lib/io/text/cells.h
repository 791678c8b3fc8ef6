/* The cells of one line. */
#ifndef FCP_IO_TEXT_CELLS_H
#define FCP_IO_TEXT_CELLS_H

#include "io/text/span.h"

#include <fcovcp/common.h>

enum {
    FCP_MAX_COLUMNS = 1 << 22
};

/* It starts as {0}. The cells are trimmed and unquoted, and last while the line and this do. */
typedef struct {
    fcp_span *spans;
    size_t count;
    size_t capacity;
    char *unquoted;
    size_t unquoted_used;
    size_t unquoted_capacity;
    fcovcp_status status;
} fcp_cells;

/* A `delimiter` of ' ' stands for any run of spaces and tabs. */
fcovcp_status fcp_cells_split(fcp_cells *cells, fcp_span line, char delimiter);
void fcp_cells_release(fcp_cells *cells);

/* Past the last cell, an empty one. */
static inline fcp_span fcp_cell(const fcp_cells *cells, size_t index) {
    return index < cells->count ? cells->spans[index] : (fcp_span){"", 0};
}

/* The number of cells, without empty ones at the end. */
size_t fcp_cells_filled(const fcp_cells *cells);

#endif
