/* The public handle of stage 5, for the calibration that fills it. */
#ifndef FCP_NULL_HANDLE_H
#define FCP_NULL_HANDLE_H

#include "null/law.h"

struct fcovcp_null {
    fcp_null_settings settings;
    fcp_progress progress;
    /* The last that was drawn; the setters leave it alone. */
    fcp_law *law;
};

/* Replaces the handle's law by that of `spectrum`, unless it fails. */
fcovcp_status fcp_null_draw(fcovcp_null *null, const fcp_spectrum *spectrum);

#endif
