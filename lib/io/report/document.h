/* The detector's results on their way to a stream. */
#ifndef FCP_IO_REPORT_DOCUMENT_H
#define FCP_IO_REPORT_DOCUMENT_H

#include "io/report/report.h"

typedef struct {
    const fcovcp_report *report;
    const fcovcp_results *results;
    FILE *stream;
} fcp_document;

/* Calls `write` for each result in turn, and the progress callback before each. */
fcovcp_status fcp_write_results(const fcp_document *document,
                                fcovcp_status (*write)(const fcp_document *, size_t index));

#endif
