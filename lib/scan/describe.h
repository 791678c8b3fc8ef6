/* From the cuts of a division to events. */
#ifndef FCP_SCAN_DESCRIBE_H
#define FCP_SCAN_DESCRIBE_H

#include "scan/divide.h"
#include "scan/moved.h"

/* What `contrast` tells of a change of which its states show the share `shown`. `z` has room for
 * every feature. */
fcp_evidence fcp_evidence_of(const fcp_contrast *contrast, double shown, float *z);

/* Adds an event for each cut, with all but its spectra. */
fcovcp_status fcp_describe_cuts(fcp_scan *scan, const fcp_division *division,
                                fcovcp_events *events);

#endif
