/* One open file of any format. A format's `open` describes the channels and sets `read`. */
#ifndef FCP_IO_READ_SOURCE_H
#define FCP_IO_READ_SOURCE_H

#include "io/read/block.h"
#include "io/read/bytes.h"
#include "io/read/journal.h"
#include "io/read/options.h"

typedef struct {
    char *label;
    char *unit;
    double rate;
    /* The format's own number for it: a column, or an EDF signal. */
    size_t place;
    /* It is not a signal, and is read only when selected. */
    int aside;
} fcp_file_channel;

typedef struct fcp_file_source {
    /* These three are lent by the reader. */
    const char *name;
    const fcp_read_settings *settings;
    fcp_journal *journal;
    fcp_bytes bytes;

    /* Signals first, once the file is open. */
    fcp_file_channel *channels;
    size_t channel_count;
    size_t channel_capacity;
    /* The samples in an epoch if the file is cut into epochs, and whether these are curves. */
    size_t points;
    int curves;
    /* About how long the file is, gaps left out; 0 if that is not known. */
    double duration;
    size_t gap_count;

    void *state;
    fcovcp_status (*read)(struct fcp_file_source *source, fcp_block *block);
    /* Frees what `state` points to, but not `state` itself; may be NULL. */
    void (*release)(void *state);
} fcp_file_source;

/* `source` has the lent members set and the others zero. It is closed also after a failure. */
fcovcp_status fcp_source_open(fcp_file_source *source, const char *path);
/* Keeps the lent members, so that it can be opened again. */
void fcp_source_close(fcp_file_source *source);

/* The formats. */
fcovcp_status fcp_raw_open(fcp_file_source *source);
fcovcp_status fcp_npy_open(fcp_file_source *source);
fcovcp_status fcp_edf_open(fcp_file_source *source);
fcovcp_status fcp_text_open(fcp_file_source *source);

/* For the formats. The label and unit of `channel` are set from the spans, which may be empty. */
fcovcp_status fcp_source_add_channel(fcp_file_source *source, fcp_span label, fcp_span unit,
                                     fcp_file_channel channel);
fcovcp_status fcp_source_note(const fcp_file_source *source, const char *format, ...)
    FCP_PRINTF(2, 3);
/* Notes the first few gaps; `place` is "line" or "record". */
fcovcp_status fcp_source_note_gap(fcp_file_source *source, const char *place, size_t number,
                                  double length);

/* Puts signals first, and gives each channel a label that no other has. */
fcovcp_status fcp_source_settle_channels(fcp_file_source *source);

/* Whether a label says that its channel holds events or remarks. */
int fcp_label_is_marker(fcp_span label);

#endif
