/* Text from a file, made fit to show. */
#ifndef FCP_IO_TEXT_UTF8_H
#define FCP_IO_TEXT_UTF8_H

#include "io/text/span.h"

#include <stdint.h>

enum {
    FCP_MAX_LABEL_BYTES = 1024
};

/* The bytes in the first character, or 0 if it is not valid. The span must not be empty. */
size_t fcp_utf8_decode(fcp_span span, uint32_t *decoded);

int fcp_utf8_is_valid(fcp_span span);

/* A trimmed copy in valid UTF-8, with spaces for control characters, cut to FCP_MAX_LABEL_BYTES.
 * Text that is not UTF-8 is taken as Windows-1252, which includes Latin-1. NULL if memory ran out.
 */
char *fcp_utf8_copy(fcp_span span);

/* The same for the end of a long path, so that a message has room for its cause. */
char *fcp_utf8_copy_end(fcp_span span);

/* The start of a value, cleaned in the same way, for a message. */
typedef struct {
    char text[48];
} fcp_excerpt;

fcp_excerpt fcp_utf8_excerpt(fcp_span span);

/* Writes a character's one to four bytes, and returns their number. */
size_t fcp_utf8_encode(uint32_t code, char *out);

/* UTF-16 or UTF-32. */
typedef struct {
    size_t unit_bytes;
    int is_big_endian;
} fcp_wide_encoding;

/* The bytes in the first character, or 0 if the span ends inside it. One that is not valid is
 * decoded as 0. */
size_t fcp_wide_decode(fcp_wide_encoding encoding, fcp_span span, uint32_t *decoded);

#endif
