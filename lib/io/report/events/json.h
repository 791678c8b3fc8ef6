/* The parts of a timeline's JSON, which the page and the alarms share. NULL means that memory ran
 * out. */
#ifndef FCP_IO_REPORT_EVENTS_JSON_H
#define FCP_IO_REPORT_EVENTS_JSON_H

#include "io/report/events/timeline.h"
#include "io/report/tree.h"

typedef json_t *(*fcp_event_json_fn)(const fcp_timeline *, const fcovcp_event *);

/* A scan's step or drift. */
json_t *fcp_json_event(const fcp_timeline *timeline, const fcovcp_event *event);

json_t *fcp_json_burst(const fcp_timeline *timeline, const fcovcp_event *event);

/* A watcher's alarm, and a lead that fell off or came back. */
json_t *fcp_json_alarm(const fcp_timeline *timeline, const fcovcp_event *event);
json_t *fcp_json_lead(const fcp_timeline *timeline, const fcovcp_event *event);

/* Prints "events" with `describe_event`, "bursts" with `describe_burst` and the warnings, and
 * closes the object that fcp_json_begin() opened. */
fcovcp_status fcp_json_finish_timeline(const fcp_timeline *timeline,
                                       fcp_event_json_fn describe_event,
                                       fcp_event_json_fn describe_burst);

#endif
