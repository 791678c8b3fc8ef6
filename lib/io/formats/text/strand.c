#include "io/formats/text/strand.h"

#include "core/error.h"
#include "core/memory.h"

fcovcp_status fcp_strand_append(fcp_strand *strand, fcp_span text) {
    char *grown = fcp_grow(strand->text, &strand->capacity, strand->length + text.length + 1, 1);
    if (!grown) {
        return FCOVCP_ERROR_MEMORY;
    }
    strand->text = grown;
    memcpy(grown + strand->length, text.text, text.length);
    strand->length += text.length;
    return FCOVCP_OK;
}

fcovcp_status fcp_strand_add_cell(fcp_strand *strand, fcp_span cell) {
    FCP_TRY(fcp_strand_append(strand, cell));
    for (size_t i = strand->length - cell.length; i < strand->length; i++) {
        if (strand->text[i] == '\t' || strand->text[i] == '"') {
            strand->text[i] = ' ';
        }
    }
    strand->text[strand->length++] = '\t';
    return FCOVCP_OK;
}

fcp_span fcp_strand_take_cell(fcp_strand *strand) {
    fcp_span rest = fcp_span_after(fcp_strand_text(strand), strand->taken);
    const char *tab = memchr(rest.text, '\t', rest.length);
    rest.length = tab ? (size_t)(tab - rest.text) : 0;
    strand->taken += rest.length + (tab != NULL);
    return rest;
}
