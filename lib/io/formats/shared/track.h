/* Channels of one rate, whose length, gaps and markers are known once the file is open. A format
 * describes them and says where the frames are; the track makes the blocks.
 *
 * The order is: add the channels and set the rate; begin; add the gaps; add the markers. */
#ifndef FCP_IO_FORMATS_SHARED_TRACK_H
#define FCP_IO_FORMATS_SHARED_TRACK_H

#include "core/memory.h"
#include "io/source/array.h"

/* Frames with no gap among them. */
typedef struct {
    uint64_t first;
    /* In seconds from the track's first frame. */
    double time;
    /* Where the file has a clock: its reading at the first frame, and its advance for a frame. */
    double stamp;
    double pace;
} fcp_stretch;

/* Fills a shaped block with the stored numbers of `count` frames. Frames are asked for in order,
 * and in whole trials if there are trials. */
typedef fcovcp_status fcp_fetch(fcp_file_source *source, uint64_t first, size_t count,
                                fcp_block *block);

/* The first member of a format's state. */
typedef struct {
    /* In Hz; 0 if the file does not say. */
    double rate;
    uint64_t frames;
    /* NULL if the frames are those of `array`, which lies in `data`. */
    fcp_fetch *fetch;
    fcp_array array;
    fcp_bytes data;
    /* What a block aims at, all channels counted; 0 for the usual. */
    size_t block_samples;
    /* Memory that lasts as long as the track. */
    fcp_arena arena;

    /* Whether the file's clock counts frames, and not seconds. */
    int stamps_count_frames;
    fcp_stretch *stretches;
    size_t stretch_count;
    size_t stretch_capacity;
    struct fcp_marker *markers;
    size_t marker_count;
    size_t marker_capacity;

    uint64_t frames_read;
    size_t current;
} fcp_track;

/* Adds the next channel in the file's order, with the gain (not 0), offset and `aside` of
 * `channel`. Voltages are turned into microvolts. */
fcovcp_status fcp_track_add_channel(fcp_file_source *source, fcp_span label, fcp_span unit,
                                    fcp_file_channel channel);

/* Checks and sets the rate. The file calls it `what`. */
fcovcp_status fcp_track_set_rate(fcp_track *track, double rate, const char *what);

/* Begins a track whose frames come from `fetch`. The source's `points` are set first if it is cut
 * into trials. */
fcovcp_status fcp_track_begin(fcp_file_source *source, uint64_t frames, fcp_fetch *fetch);

/* Begins a track whose frames lie in `data`, from where it stands to its size. The layout gives the
 * element, the byte order, the order of the axes, and the rows that the header states. */
fcovcp_status fcp_track_begin_array(fcp_file_source *source, fcp_array_layout layout);

/* Tells the user if a file holds other than the frames that are `stated`, or FCP_ROWS_UNKNOWN. */
fcovcp_status fcp_track_note_length(const fcp_file_source *source, uint64_t stated, uint64_t held);

/* The number in the file of the block's channel `index`. */
static inline size_t fcp_block_place(const fcp_file_source *source, const fcp_block *block,
                                     size_t index) {
    return source->channels[block->wanted[index]].place;
}

/* Begins a stretch at `frame`, after a gap of `length` seconds; 0 if that is not known. A frame
 * that is not past the last gap, or not inside the track, is passed over. */
fcovcp_status fcp_track_add_gap(fcp_file_source *source, uint64_t frame, double length);

/* A gap that a marker tells of. */
typedef struct {
    uint64_t frame;
    /* Its seconds, or else the time of day at `frame`. Either is NaN if it is not known. */
    double length;
    double date;
} fcp_break;

/* Sorts the breaks, and adds their gaps. */
fcovcp_status fcp_track_add_breaks(fcp_file_source *source, fcp_break *breaks, size_t count);

/* The time of a frame, which may have a fraction, or of a reading of the file's clock. */
double fcp_track_time_of_frame(const fcp_track *track, double frame);
double fcp_track_time_of_stamp(const fcp_track *track, double stamp);

fcovcp_status fcp_track_add_marker(fcp_track *track, double time, double duration, fcp_span text);

/* The operations of an fcp_format. */
fcovcp_status fcp_track_annotate(fcp_file_source *source);
fcovcp_status fcp_track_read(fcp_file_source *source, fcp_block *block);
void fcp_track_close(void *state);

#endif
