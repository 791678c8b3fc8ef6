/* Text for messages, without stdio, which would read the host's locale. */
#ifndef FCP_CORE_FORMAT_H
#define FCP_CORE_FORMAT_H

#include "os/printf.h"

#include <stdarg.h>
#include <stddef.h>

/* Appends to the string in `text`. It knows %s, %d, %zu, %g and %%, with no width or precision. If
 * the whole would not fit `capacity`, long strings lose their middles, so that a long label or path
 * cannot push out the words after it. */
void fcp_append(char *text, size_t capacity, const char *format, ...) FCP_PRINTF(3, 4);
void fcp_append_list(char *text, size_t capacity, const char *format, va_list arguments)
    FCP_PRINTF(3, 0);

#endif
