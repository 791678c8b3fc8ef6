/* What a person looks at: the pictures of the recording, and the spectra around each event. */
#ifndef FCP_SCAN_PICTURES_H
#define FCP_SCAN_PICTURES_H

#include "scan/cuts.h"
#include "scan/equalise.h"
#include "scan/events.h"
#include "scan/pass.h"

enum {
    FCP_MOST_COLUMNS = 1200
};

/* Sets the frequencies and the pictures. They show bursts only until those are marked. `spectra` is
 * from fcp_features_spectra(). */
fcovcp_status fcp_draw_pictures(fcp_scan *scan, const fcp_feature_set *spectra,
                                fcovcp_events *events);

/* Gives event i the spectra of the states beside cut i. */
fcovcp_status fcp_draw_spectra(fcp_scan *scan, const fcp_feature_set *spectra,
                               const fcp_equaliser *equaliser, const fcp_cuts *cuts,
                               fcovcp_events *events);

#endif
