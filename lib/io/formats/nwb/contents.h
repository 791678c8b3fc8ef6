/* What an NWB file holds: series of samples, and tables and series of events. */
#ifndef FCP_IO_FORMATS_NWB_CONTENTS_H
#define FCP_IO_FORMATS_NWB_CONTENTS_H

#include "io/formats/hdf5/objects.h"

/* Chooses an ElectricalSeries, wherever in the file it is, and opens its group. */
fcovcp_status fcp_nwb_choose_series(fcp_file_source *source, hid_t file, hid_t *series);

/* Adds a marker for each row of a table of intervals, and for each item of an AnnotationSeries. The
 * track's stamps are the session's seconds. */
fcovcp_status fcp_nwb_add_markers(fcp_file_source *source, hid_t file);

#endif
