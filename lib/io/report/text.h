/* Labels, paths and messages, which may hold any bytes. */
#ifndef FCP_IO_REPORT_TEXT_H
#define FCP_IO_REPORT_TEXT_H

#include <stdio.h>

/* A copy in which each byte that is not UTF-8 is U+FFFD. NULL if memory ran out. */
char *fcp_valid_text(const char *text);

/* Prints `text` for a terminal, with a space for each control character. */
void fcp_print_plain(FILE *stream, const char *text);

/* The columns that fcp_print_plain() fills. */
size_t fcp_plain_width(const char *text);

/* Prints `text` as the inside of a quoted CSV field. Where `begins_field`, an apostrophe goes in
 * front of what a spreadsheet would run as a formula. */
void fcp_print_field(FILE *stream, const char *text, int begins_field);

#endif
