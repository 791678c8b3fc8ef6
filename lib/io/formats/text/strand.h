/* Text that grows at its end, and may be taken from its start a cell at a time. */
#ifndef FCP_IO_FORMATS_TEXT_STRAND_H
#define FCP_IO_FORMATS_TEXT_STRAND_H

#include "io/text/span.h"

#include <fcovcp/common.h>

/* It starts as {0}, and its owner frees `text`. */
typedef struct {
    char *text;
    size_t length;
    size_t capacity;
    size_t taken;
} fcp_strand;

static inline fcp_span fcp_strand_text(const fcp_strand *strand) {
    return (fcp_span){strand->text ? strand->text : "", strand->length};
}

fcovcp_status fcp_strand_append(fcp_strand *strand, fcp_span text);

/* Appends `cell` and a tab. Tabs and quotes inside it become spaces. */
fcovcp_status fcp_strand_add_cell(fcp_strand *strand, fcp_span cell);

/* Past the last cell, an empty one. */
fcp_span fcp_strand_take_cell(fcp_strand *strand);

#endif
