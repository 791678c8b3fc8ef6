/* The HTML report's own files, embedded by the build as lines that end with NULL. */
#ifndef FCP_IO_REPORT_PAGE_PAGE_H
#define FCP_IO_REPORT_PAGE_PAGE_H

extern const char *const fcp_page_head[];
extern const char *const fcp_page_style[];
extern const char *const fcp_page_body[];
extern const char *const fcp_page_script[];

#endif
