/** @file
 * Reading recordings in blocks: EDF, BDF, delimited text, .npy and raw binary.
 *
 * The format is told from the content, except for raw binary. Several files are read as one
 * recording, with a gap at each join. Samples come out as doubles in physical units, a missing one
 * as NaN, and all text as valid UTF-8.
 *
 * @code
 * while ((status = fcovcp_reader_next(reader)) == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
 *     size_t count = 0;
 *     const double *samples = fcovcp_reader_samples(reader, channel, &count);
 * }
 * @endcode
 */
#ifndef FCOVCP_IO_READER_H
#define FCOVCP_IO_READER_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** What a file cannot say about itself. Wherever it is taken as `const`, NULL means none. */
typedef struct fcovcp_reader_options fcovcp_reader_options;

/** An open recording. */
typedef struct fcovcp_reader fcovcp_reader;

/** @name Options
 * @{ */
/** Makes the default options. */
FCOVCP_API fcovcp_status fcovcp_reader_options_create(fcovcp_reader_options **options);
/** Ends a set of options. */
FCOVCP_API void fcovcp_reader_options_destroy(fcovcp_reader_options *options);
/** The rate in Hz, in place of the file's (0: the file's). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_rate(fcovcp_reader_options *options,
                                                        double rate);
/** Takes each row as one curve, and the whole table as one channel (off). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_curves(fcovcp_reader_options *options,
                                                          int enabled);
/** Takes the input as bare frames of `channels` samples of `type`, in the machine's byte order
 * (0 `channels`: it is not raw). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_raw(fcovcp_reader_options *options,
                                                       fcovcp_sample_type type, size_t channels);
/** Chooses among the streams of a file (NULL: the obvious one). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_stream(fcovcp_reader_options *options,
                                                          const char *name);
/** Takes the samples as evenly spaced, whatever their time stamps say (off). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_ignore_times(fcovcp_reader_options *options,
                                                                int enabled);
/** Sets the callback that decides whether a signal ends the wait for a pipe (NULL). */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_interrupt(fcovcp_reader_options *options,
                                                             fcovcp_progress_fn ask, void *context);
/** Selects the channel with the label `name`; else with that number from 0; else with that label
 * but for case, trailing dots or a leading "EEG ". Channels come in the order added. With none
 * added, all signals are read, but no status, marker or label channels. */
FCOVCP_API fcovcp_status fcovcp_reader_options_add_channel(fcovcp_reader_options *options,
                                                           const char *name);
/** @} */

/** @name The handle
 * @{ */
/** Opens `count` files, to be joined in order; their selected channels must agree in label, unit
 * and rate. The path "-" is standard input, which is read as it arrives: this call waits for the
 * first rows of text, and for nothing of raw frames. */
FCOVCP_API fcovcp_status fcovcp_reader_create(const fcovcp_reader_options *options,
                                              const char *const *paths, size_t count,
                                              fcovcp_reader **reader);
/** Closes the files and ends the reader. */
FCOVCP_API void fcovcp_reader_destroy(fcovcp_reader *reader);
/** @} */

/** @name Channels
 * These are the selected ones, numbered from 0.
 * @{ */
/** The number of channels. */
FCOVCP_API size_t fcovcp_reader_channel_count(const fcovcp_reader *reader);
/** The label of `channel`, unlike any other; without one in the file, its number there. */
FCOVCP_API const char *fcovcp_reader_label(const fcovcp_reader *reader, size_t channel);
/** The unit of `channel`, or "". */
FCOVCP_API const char *fcovcp_reader_unit(const fcovcp_reader *reader, size_t channel);
/** Samples a second of `channel`, or 0 if nothing tells. For curves, points a curve. */
FCOVCP_API double fcovcp_reader_rate(const fcovcp_reader *reader, size_t channel);
/** The points of each curve if the input is curves, else 0. Curves are delivered end to end, and
 * their times count curves. A three-axis .npy with no rate is curves. */
FCOVCP_API size_t fcovcp_reader_curve_points(const fcovcp_reader *reader);
/** The length of an epoch in seconds if the input is cut into epochs already (1 for curves), else
 * 0. */
FCOVCP_API double fcovcp_reader_epoch_length(const fcovcp_reader *reader);
/** @} */

/** @name Blocks
 * @{ */
/** Reads the next block, which holds no gap. From a pipe it returns as soon as a frame has come. A
 * signal that interrupts the wait gives ::FCOVCP_ERROR_CANCELLED, and the call may be repeated. */
FCOVCP_API fcovcp_status fcovcp_reader_next(fcovcp_reader *reader);
/** 1 if the last fcovcp_reader_next() found nothing more to read, else 0. */
FCOVCP_API int fcovcp_reader_at_end(const fcovcp_reader *reader);
/** The block's samples of `channel`. Channels lie one after another, so when all have the same
 * rate the pointer for channel 0 is the whole block, with a frame stride of 1 and a channel stride
 * of `count`. */
FCOVCP_API const double *fcovcp_reader_samples(const fcovcp_reader *reader, size_t channel,
                                               size_t *count);
/** The time of the block's first sample, in seconds from the recording's first, gaps counted. Each
 * file begins where the one before ends. With no rate, times count frames. */
FCOVCP_API double fcovcp_reader_time(const fcovcp_reader *reader);
/** 1 if a gap or a join lies just before the block, else 0. */
FCOVCP_API int fcovcp_reader_after_gap(const fcovcp_reader *reader);
/** The share of the input that has been read, from 0 to 1; 0 for a pipe. */
FCOVCP_API double fcovcp_reader_fraction(const fcovcp_reader *reader);
/** Goes back to before the first block. A pipe that has been read cannot. */
FCOVCP_API fcovcp_status fcovcp_reader_rewind(fcovcp_reader *reader);
/** @} */

/** @name Annotations and notes
 * Both lists grow as the input is read, and reading it again repeats nothing.
 * @{ */
/** The number of annotations. */
FCOVCP_API size_t fcovcp_reader_annotation_count(const fcovcp_reader *reader);
/** The time of annotation `index`, as in fcovcp_reader_time(). */
FCOVCP_API double fcovcp_reader_annotation_onset(const fcovcp_reader *reader, size_t index);
/** The duration of annotation `index` in seconds, or 0. */
FCOVCP_API double fcovcp_reader_annotation_duration(const fcovcp_reader *reader, size_t index);
/** The text of annotation `index`. */
FCOVCP_API const char *fcovcp_reader_annotation_text(const fcovcp_reader *reader, size_t index);
/** The number of notes. */
FCOVCP_API size_t fcovcp_reader_note_count(const fcovcp_reader *reader);
/** Note `index`: a sentence for the user on what was assumed or skipped, with the file's name. */
FCOVCP_API const char *fcovcp_reader_note(const fcovcp_reader *reader, size_t index);
/** @} */

FCOVCP_END_DECLS

#endif
