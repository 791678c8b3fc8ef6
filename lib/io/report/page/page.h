/* An HTML page: its own files around its data as JSON, which its script draws. */
#ifndef FCP_IO_REPORT_PAGE_PAGE_H
#define FCP_IO_REPORT_PAGE_PAGE_H

#include "io/report/report.h"
#include "io/report/tree.h"

/* The files, embedded by the build as lines that end with NULL. */
typedef struct {
    const char *const *head;
    const char *const *style;
    const char *const *body;
    const char *const *script;
} fcp_page;

extern const fcp_page fcp_detect_page;
extern const fcp_page fcp_scan_page;

/* These print what comes before the data, and what comes after. */
void fcp_page_begin(FILE *stream, const fcp_page *page);
void fcp_page_end(FILE *stream, const fcp_page *page);

/* Prints the keys that every page's script reads, into an object that has a key already. */
fcovcp_status fcp_page_print_shared(FILE *stream, const fcovcp_report *report, const char *summary);

#endif
