/* From the cuts of a division to events. */
#ifndef FCP_SCAN_DESCRIBE_H
#define FCP_SCAN_DESCRIBE_H

#include "scan/divide.h"
#include "scan/events.h"

/* Adds an event for each cut, with all but its spectra. */
fcovcp_status fcp_describe_cuts(fcp_scan *scan, const fcp_division *division,
                                fcovcp_events *events);

#endif
