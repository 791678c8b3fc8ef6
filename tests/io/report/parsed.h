/* CSV and HTML output, read back. */
#ifndef TESTS_IO_REPORT_PARSED_H
#define TESTS_IO_REPORT_PARSED_H

#include "io/report/folder.h"

/* Parses CSV strictly, for the next two. */
void parse_sheet(const char *text);
/* The rows, titles included. */
size_t sheet_rows(void);
/* A field of `row`, counted from the first after the titles. */
const char *field(size_t row, const char *title);

/* The JSON that a page holds; the caller releases it. */
json_t *page_data(const char *page);

#endif
