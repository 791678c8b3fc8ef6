/* Text for messages, without stdio, which would read the host's locale. */
#ifndef FCP_CORE_FORMAT_H
#define FCP_CORE_FORMAT_H

#include <stdarg.h>
#include <stddef.h>

#define FCP_PRINTF(format_index, first_index)                                                      \
    __attribute__((format(printf, format_index, first_index)))

/* Appends to the string in `text`, and cuts what does not fit `capacity`. It knows %s, %d, %zu, %g
 * and %%, with no width or precision. */
void fcp_append(char *text, size_t capacity, const char *format, ...) FCP_PRINTF(3, 4);
void fcp_append_list(char *text, size_t capacity, const char *format, va_list arguments)
    FCP_PRINTF(3, 0);

#endif
