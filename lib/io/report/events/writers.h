/* The writers of a timeline, one for each format that it has. */
#ifndef FCP_IO_REPORT_EVENTS_WRITERS_H
#define FCP_IO_REPORT_EVENTS_WRITERS_H

#include "io/report/events/timeline.h"

fcovcp_status fcp_timeline_brief(const fcp_timeline *timeline);
fcovcp_status fcp_timeline_table(const fcp_timeline *timeline);
fcovcp_status fcp_timeline_warnings(const fcp_timeline *timeline);
fcovcp_status fcp_timeline_csv(const fcp_timeline *timeline);
fcovcp_status fcp_timeline_json(const fcp_timeline *timeline);
fcovcp_status fcp_timeline_html(const fcp_timeline *timeline);

#endif
