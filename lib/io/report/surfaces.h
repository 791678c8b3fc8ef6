/* The surfaces that a result keeps, one after another. */
#ifndef FCP_IO_REPORT_SURFACES_H
#define FCP_IO_REPORT_SURFACES_H

#include "io/report/report.h"

/* Before, after, their difference, and then each eigenfunction. */
typedef struct {
    const char *name;
    fcovcp_surface surface;
    size_t index;
} fcp_kept_surface;

size_t fcp_kept_surface_count(const fcovcp_report *report, const fcovcp_result *result);
fcp_kept_surface fcp_kept_surface_at(const fcovcp_report *report, size_t number);

#endif
