/* The channels that a SpikeGLX .meta file describes. */
#ifndef FCP_IO_FORMATS_SPIKEGLX_CHANNELS_H
#define FCP_IO_FORMATS_SPIKEGLX_CHANNELS_H

#include "io/formats/shared/track.h"
#include "io/text/utf8.h"

/* A channel whose 16 bits are digital lines. */
typedef struct {
    size_t place;
    fcp_excerpt label;
    /* The lines that carry events, and those that were high in the last frame. */
    unsigned lines;
    unsigned high;
} fcp_digital_word;

typedef struct {
    fcp_track track;
    fcp_digital_word *words;
    size_t word_count;
} fcp_spikeglx;

/* Sets the rate, and adds the channels and the digital words. */
fcovcp_status fcp_spikeglx_add_channels(fcp_file_source *source, fcp_span meta);

#endif
