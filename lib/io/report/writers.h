/* The writers of the detector's results, one for each fcovcp_format. */
#ifndef FCP_IO_REPORT_WRITERS_H
#define FCP_IO_REPORT_WRITERS_H

#include "io/report/document.h"

fcovcp_status fcp_write_table(const fcp_document *document);
fcovcp_status fcp_write_warnings(const fcp_document *document);
fcovcp_status fcp_write_csv(const fcp_document *document);
fcovcp_status fcp_write_json(const fcp_document *document);
fcovcp_status fcp_write_html(const fcp_document *document);
fcovcp_status fcp_write_surfaces(const fcp_document *document);
fcovcp_status fcp_write_error_law(const fcp_document *document);
fcovcp_status fcp_write_brief(const fcp_document *document);

#endif
