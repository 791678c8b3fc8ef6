/* What a scan could not use, and what else its reader should know. */
#ifndef FCP_SCAN_WARNINGS_H
#define FCP_SCAN_WARNINGS_H

#include "scan/cuts.h"
#include "scan/events.h"
#include "scan/pass.h"

/* Marks the channels that have a signal for two states, and warns of the rest, and of flat and
 * missing epochs. Fails if there is no such channel. `series` are those of the store's layout. */
fcovcp_status fcp_warn_of_input(const fcp_scan *scan, const fcp_series *series,
                                fcovcp_events *events);

/* Warns of a short recording, of many bursts, and of events at gaps. */
fcovcp_status fcp_warn_of_findings(const fcp_scan *scan, const fcp_cuts *cuts,
                                   fcovcp_events *events);

#endif
