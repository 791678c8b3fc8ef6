/* BrainVision: a .vhdr header that names a data file and a .vmrk file of markers. */
#ifndef FCP_IO_FORMATS_BRAINVISION_BRAINVISION_H
#define FCP_IO_FORMATS_BRAINVISION_BRAINVISION_H

#include "io/formats/shared/keys.h"
#include "io/formats/shared/track.h"
#include "io/text/utf8.h"

typedef struct {
    fcp_track track;
    /* Whether all of one channel comes before the next. */
    int is_vectorized;
    /* For samples stored as text: its decimal mark, the columns before a line's numbers, and, if
     * each line is a channel, where the next number of each stands. */
    char mark;
    uint64_t skipped_columns;
    uint64_t *cursors;
} fcp_brainvision;

/* Begins the track on a data file of text, for which the header states `frames`. */
fcovcp_status fcp_brainvision_begin_ascii(fcp_file_source *source, fcp_span header,
                                          uint64_t frames);

/* Adds the gaps and markers of a .vmrk file. */
fcovcp_status fcp_brainvision_add_markers(fcp_file_source *source, fcp_span text);

/* Appends a name or a description to `text`, with a comma for each "\1". */
void fcp_brainvision_unescape(fcp_span field, char text[FCP_MAX_LABEL_BYTES]);

#endif
