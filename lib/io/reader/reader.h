#ifndef FCP_IO_READER_READER_H
#define FCP_IO_READER_READER_H

#include "io/reader/options.h"
#include "io/reader/skips.h"

/* One of the joined files. */
typedef struct {
    char *path;
    char *name;
    fcp_file_source source;
    int is_open;
    int is_pipe;
    /* Whether reading has begun since it was opened. */
    int is_used;
    /* Its channels for each of the reader's, and how many it has in all. */
    size_t *selection;
    size_t channel_count;
    /* Its time, times this, is the recording's; 1 unless the options overrule its rate. */
    double time_scale;
    /* About how many seconds it holds; 0 for a pipe. */
    double duration;
} fcp_part;

struct fcovcp_reader {
    fcp_read_settings settings;
    fcp_journal journal;
    fcp_part *parts;
    size_t part_count;

    fcp_file_channel *channels;
    size_t channel_count;
    /* Whether the options named them. */
    int has_selection;
    size_t points;
    int curves;
    /* About how many seconds of samples there are. */
    double duration;

    /* The channels that blocks hold: all, except inside the analysis. */
    size_t first_wanted;
    fcp_block block;
    fcp_skipper skipper;
    size_t current;
    double duration_before;
    /* When the block begins and ends, in the recording's time. */
    double time;
    double end_time;
    int has_block;
    /* A failure stands until the next rewind, since reading on would skip samples unseen. */
    fcovcp_status failure;
    char failure_text[FCP_MESSAGE_SIZE];
};

/* Finds the selected channels in an open `part`. The first part gives the reader its channels, and
 * the others must agree with it. */
fcovcp_status fcp_reader_select(fcovcp_reader *reader, fcp_part *part,
                                const fcovcp_reader_options *options);

/* fcovcp_reader_next() for a call that runs to the end of the input. A signal does not end its
 * wait for a pipe unless the reader's interrupt callback, or else `progress`, says so. */
fcovcp_status fcp_reader_next_patiently(fcovcp_reader *reader, fcovcp_progress_fn progress,
                                        void *context);

/* Rewinds, and from now on reads only `count` channels from `first`. */
fcovcp_status fcp_reader_restart(fcovcp_reader *reader, size_t first, size_t count);

/* Reads all channels again, from the next block on. */
void fcp_reader_want_all(fcovcp_reader *reader);

int fcp_reader_has_pipe(const fcovcp_reader *reader);

/* Puts the name of the file in front of the message of a failed `status`. */
fcovcp_status fcp_part_blame(const fcp_part *part, fcovcp_status status);

#endif
