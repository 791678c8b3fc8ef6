/* One open recording of any format: what a format is given, what it fills in, and its helpers. */
#ifndef FCP_IO_SOURCE_SOURCE_H
#define FCP_IO_SOURCE_SOURCE_H

#include "io/source/block.h"
#include "io/source/bytes.h"
#include "io/source/devices.h"
#include "io/source/journal.h"
#include "io/source/paths.h"
#include "io/text/utf8.h"

/* What the user has said about the input. */
typedef struct {
    /* 0 for the file's own. A format that states a rate ignores this, and the reader replaces it.
     */
    double rate;
    int curves;
    fcovcp_sample_type raw_type;
    size_t raw_channels;
    /* NULL unless one was chosen; see fcp_source_choose_stream(). */
    char *stream;
    /* The samples count as evenly spaced: no time stamp makes a gap or an error. */
    int ignore_times;
    fcp_interrupt interrupt;
    /* NULL unless the path names a live stream. Its sender is waited for so many seconds, at the
     * start and later. */
    const struct fcp_format *live_format;
    double first_wait;
    double wait;
} fcp_read_settings;

typedef struct {
    char *label;
    char *unit;
    /* In Hz; 0 if nothing tells. */
    double rate;
    /* The format's own number for it, such as a column. No two channels have the same. */
    size_t place;
    /* It is not a signal, and is read only when selected. */
    int aside;
    /* For fcp_array_read(): value = stored * gain + offset. A gain of 0 stands for 1. */
    double gain;
    double offset;
} fcp_file_channel;

typedef struct {
    /* Lent by the reader: the path that the user gave, and its short form for messages. */
    const char *given_path;
    const char *name;
    const fcp_read_settings *settings;
    fcp_journal *journal;
    /* The frames at the first opening, if the format keeps them here. It outlasts a rewind, so that
     * every pass over a file that is still growing ends at the same frame. */
    uint64_t first_length;

    /* Set before the format opens it. `path` is the header if the user named a data file or a
     * folder, and `bytes` stand at its start. See also fcp_format.takes_folders. */
    const struct fcp_format *format;
    char *path;
    int is_folder;
    int is_pipe;
    fcp_bytes bytes;
    void *state;

    /* Filled in by the format. Once it has opened the file, signals are put first. */
    fcp_file_channel *channels;
    size_t channel_count;
    size_t channel_capacity;
    /* The samples in an epoch if the file is cut into epochs, and whether these are curves. */
    size_t points;
    int curves;
    /* About how many seconds it holds, gaps left out; 0 if that is not known. */
    double duration;

    fcp_device_clues clues;
    size_t gap_count;
    int has_streams;
} fcp_file_source;

/* The operations of a format. To rewind, the reader closes the source and opens it again. The
 * reader puts the file's name before each message. */
typedef struct fcp_format {
    /* Optional, for what a row of the table cannot say: whether the file is of this format, from
     * `path` and the first `bytes`. */
    fcovcp_status (*recognise)(fcp_file_source *source, int *recognised);
    /* Reads the header and adds the channels. `state` is `state_size` zeroed bytes. */
    fcovcp_status (*open)(fcp_file_source *source);
    /* Optional: adds the markers that are known in advance. Called before the first `read`. */
    fcovcp_status (*annotate)(fcp_file_source *source);
    /* Fills in the next block, or leaves its duration 0 at the end. Its channel i is
     * source->channels[block->wanted[i]]. It may be called on any thread, but on one at a time. */
    fcovcp_status (*read)(fcp_file_source *source, fcp_block *block);
    /* Optional: frees what `state` points to, also after a failed `open`. */
    void (*close)(void *state);
    size_t state_size;
    /* A folder is handed over as it is, with `is_folder` set and no `bytes`. Without this, the
     * folder's headers are offered as streams, and the chosen one is opened. */
    int takes_folders;
    /* The curves setting is refused for a format without this. */
    int takes_curves;
} fcp_format;

/* The label and unit of `channel` are set from the spans, which may be empty. */
fcovcp_status fcp_source_add_channel(fcp_file_source *source, fcp_span label, fcp_span unit,
                                     fcp_file_channel channel);

/* Sets housekeeping aside, puts signals first, and gives each channel a label that no other has. */
fcovcp_status fcp_source_settle_channels(fcp_file_source *source);

/* Whether a table or matrix is so wide that its rows must be the channels, and the note for that.
 */
int fcp_rows_are_channels(size_t rows, size_t columns);
fcovcp_status fcp_source_note_turned(const fcp_file_source *source, size_t rows, size_t columns);

/* Tells the user what was assumed or skipped. A repeated note is dropped. */
fcovcp_status fcp_source_note(const fcp_file_source *source, const char *format, ...)
    FCP_PRINTF(2, 3);

/* Notes the first few gaps, each of `length` seconds before a `place` such as "line" or "sample".
 */
fcovcp_status fcp_source_note_gap(fcp_file_source *source, const char *place, size_t number,
                                  double length);

/* Adds a marker, in seconds from the file's first sample. Only `annotate` and `read` may.
 * The reader cuts out what MNE marks as no data, if it is added before that stretch is given. */
fcovcp_status fcp_source_annotate(const fcp_file_source *source, double onset, double duration,
                                  fcp_span text);

/* Opens the side file at `path`, and names it if it is missing. `bytes` starts as {0}, and is
 * closed also after a failure. A name that a header gives goes through fcp_path_beside() first. */
fcovcp_status fcp_source_open_side(const fcp_file_source *source, const char *path,
                                   fcp_bytes *bytes);

#define FCP_NO_STREAM SIZE_MAX

/* The end of a stream's name, for a message. Long names are paths, which differ at their ends. */
fcp_excerpt fcp_stream_excerpt(const char *name);

/* Chooses one of `count` > 0 streams: the one that the settings name (in full, by its number from
 * 0, or by a part that no other name has), else the only one, else the `obvious` one with a note.
 * If that is FCP_NO_STREAM, the error lists the `names`. */
fcovcp_status fcp_source_choose_stream(fcp_file_source *source, const char *const *names,
                                       size_t count, size_t obvious, size_t *chosen);

#endif
