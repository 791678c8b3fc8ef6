/* Writing to streams and files, where any lost byte is an error. */
#ifndef FCP_IO_REPORT_OUTPUT_H
#define FCP_IO_REPORT_OUTPUT_H

#include "core/format.h"

#include <fcovcp/io/report.h>
#include <stdio.h>

/* Writes some content. It runs in the C locale, and may leave errors to the stream's flag. */
typedef fcovcp_status (*fcp_content_fn)(const void *context, FILE *stream);

/* `name` stands for the stream in messages. */
fcovcp_status fcp_write_stream(FILE *stream, const char *name, fcp_content_fn content,
                               const void *context);

/* Gathers the content, and gives it to `write` in one piece unless it is empty. */
fcovcp_status fcp_write_callback(fcovcp_write_fn write, void *write_context, fcp_content_fn content,
                                 const void *context);

/* A failure leaves an earlier file at `path` whole. A device or a pipe is written in place. */
fcovcp_status fcp_write_file(const char *path, fcp_content_fn content, const void *context);

void fcp_print(FILE *stream, const char *format, ...) FCP_PRINTF(2, 3);
void fcp_put(FILE *stream, const void *bytes, size_t count);

#endif
