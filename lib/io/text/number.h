/* Decimal numbers, correctly rounded and whatever the locale. */
#ifndef FCP_IO_TEXT_NUMBER_H
#define FCP_IO_TEXT_NUMBER_H

#include "io/text/span.h"

/* Reads [sign] digits [`mark` digits] [e [sign] digits] from the start of `span`. Returns the bytes
 * taken, or 0 if no number is there. A number past the range of a double is an infinity. */
size_t fcp_number_scan(fcp_span span, char mark, double *value);

/* Whether the whole of `span` is such a number. */
static inline int fcp_number_parse(fcp_span span, char mark, double *value) {
    return span.length > 0 && fcp_number_scan(span, mark, value) == span.length;
}

#endif
