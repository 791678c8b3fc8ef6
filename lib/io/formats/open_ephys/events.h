/* The TTL pulses and the messages of an Open Ephys recording. */
#ifndef FCP_IO_FORMATS_OPEN_EPHYS_EVENTS_H
#define FCP_IO_FORMATS_OPEN_EPHYS_EVENTS_H

#include "io/formats/open_ephys/structure.h"

/* Adds them as markers to a track whose stamps are the stream's sample numbers. */
fcovcp_status fcp_open_ephys_add_events(fcp_file_source *source, const fcp_structure *structure);

#endif
