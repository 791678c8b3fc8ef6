/** @file
 * Reading a recording a block at a time.
 *
 * The formats are EDF, BDF, delimited text, .npy, raw binary, BrainVision, EEGLAB and MATLAB, Open
 * Ephys, SpikeGLX, NWB and XDF. The reader finds the format by itself, except for raw binary.
 * Several files are read as one recording, with a gap at each join. Samples come out as doubles in
 * physical units, and a missing one as NaN. All text comes out as valid UTF-8.
 *
 * @code
 * while ((status = fcovcp_reader_next(reader)) == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
 *     size_t count = 0;
 *     const double *samples = fcovcp_reader_samples(reader, channel, &count);
 * }
 * @endcode
 *
 * Whatever the reader assumes or leaves out becomes a note; show the notes to your user. Opening
 * and reading can fail with these statuses, and fcovcp_last_error() then names the file and the
 * place in it:
 * - ::FCOVCP_ERROR_FILE if a file, or a side file of it, is missing or cannot be read;
 * - ::FCOVCP_ERROR_FORMAT if it is damaged, ambiguous, of a format that is not read, or unlike the
 *   file that it is joined to;
 * - ::FCOVCP_ERROR_TOO_LARGE if it is past one of the limits that the manual lists;
 * - ::FCOVCP_ERROR_CANCELLED if a signal ended the wait for a pipe;
 * - ::FCOVCP_ERROR_MEMORY.
 *
 * Any call that returns a status gives ::FCOVCP_ERROR_ARGUMENT for a NULL that it does not allow.
 * The other calls return 0 or NULL for a NULL reader, or for a number past the last. One thread at
 * a time may use a reader.
 */
#ifndef FCOVCP_IO_READER_H
#define FCOVCP_IO_READER_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** What to read of a file, and what the file cannot say about itself. */
typedef struct fcovcp_reader_options fcovcp_reader_options;

/** An open recording. */
typedef struct fcovcp_reader fcovcp_reader;

/** @name Options
 * @{ */
/** Makes a set of options with the defaults.
 * @param[out] options The new options, to be freed with fcovcp_reader_options_destroy().
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_reader_options_create(fcovcp_reader_options **options);
/** Frees a set of options. Readers that were made with it stay valid.
 * @param options The options, or NULL. */
FCOVCP_API void fcovcp_reader_options_destroy(fcovcp_reader_options *options);
/** Gives the sampling rate, for a file that states none or a wrong one.
 * @param options The options to change.
 * @param rate Samples a second, from 1e-12 to 1e12. The default, 0, takes the file's own.
 * @return ::FCOVCP_OK, or ::FCOVCP_ERROR_ARGUMENT for any other rate. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_rate(fcovcp_reader_options *options,
                                                        double rate);
/** Says that each row of a table or array is one curve. The whole table is then one channel.
 * @param options The options to change.
 * @param enabled Nonzero for curves. By default each row is one moment.
 * @return ::FCOVCP_OK. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_curves(fcovcp_reader_options *options,
                                                          int enabled);
/** Says that the input is samples with no header: one of each channel, then the next of each.
 * @param options The options to change.
 * @param type How a sample is stored. The byte order is the machine's.
 * @param channels The number of channels. The default, 0, says that the input is not raw.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT for an unknown type, or ::FCOVCP_ERROR_TOO_LARGE for
 * more than 10,000 channels. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_raw(fcovcp_reader_options *options,
                                                       fcovcp_sample_type type, size_t channels);
/** Chooses one of the streams of a file, or one of the recordings in a folder.
 * @param options The options to change.
 * @param name The stream's name, its number from 0, or a part of its name that no other has. It is
 * copied. With NULL, the default, the reader takes the obvious stream and notes that; if there is
 * none, fcovcp_reader_create() fails with a list of them.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_stream(fcovcp_reader_options *options,
                                                          const char *name);
/** Takes the samples as evenly spaced, for a file whose clock was set back or cannot be trusted.
 * No time stamp or counter then makes a gap or an error. Times may still give the rate.
 * @param options The options to change.
 * @param enabled Nonzero to ignore the times. By default they are followed.
 * @return ::FCOVCP_OK. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_ignore_times(fcovcp_reader_options *options,
                                                                int enabled);
/** Lets you say which signals end the wait for a pipe: Ctrl-C, say, but not a timer's.
 *
 * Without this callback, fcovcp_reader_create() goes on waiting and fcovcp_reader_next() returns.
 * The calls that read a whole input, such as fcovcp_reader_analyse(), ask their progress callback,
 * and go on waiting if they have none.
 * @param options The options to change.
 * @param ask Called on the reading thread after each signal, with a fraction of 0. It returns
 * nonzero to end the call with ::FCOVCP_ERROR_CANCELLED. The default is NULL.
 * @param context Passed to `ask`. It must last as long as the readers do.
 * @return ::FCOVCP_OK. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_interrupt(fcovcp_reader_options *options,
                                                             fcovcp_progress_fn ask, void *context);
/** Selects one more channel. Channels are read in the order in which they are added.
 *
 * By default all signals are read, and no times, counters, markers or housekeeping such as a
 * battery's level. Those can be selected here like any other channel.
 * @param options The options to change.
 * @param name The channel's label; failing that, its number from 0; failing that, its label without
 * regard to case, trailing dots or a leading "EEG ". It is copied, and is looked for when a file is
 * opened.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_reader_options_add_channel(fcovcp_reader_options *options,
                                                           const char *name);
/** @} */

/** @name Opening and closing
 * @{ */
/** Opens a recording and reads its header.
 * @param options How to read it, or NULL for the defaults. You may destroy them after this call.
 * @param paths The files in order of time, in UTF-8. Each may be a header, its data file or its
 * folder. Their selected channels must agree in label, unit and rate. "-" is standard input, which
 * is read as it arrives: this call waits for the first rows of text, and for nothing of raw binary.
 * @param count The number of paths; at least 1.
 * @param[out] reader The new reader, to be freed with fcovcp_reader_destroy().
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT if the options name a channel or stream that is not
 * there, do not suit the format, or must choose a stream; or a status listed at the top of this
 * file. */
FCOVCP_API fcovcp_status fcovcp_reader_create(const fcovcp_reader_options *options,
                                              const char *const *paths, size_t count,
                                              fcovcp_reader **reader);
/** Closes the files and frees the reader, with all the text and samples that it gave out.
 * @param reader The reader, or NULL. */
FCOVCP_API void fcovcp_reader_destroy(fcovcp_reader *reader);
/** @} */

/** @name Channels
 * These are the selected ones, numbered from 0. Their text lasts as long as the reader.
 * @{ */
/** The number of channels; at least 1.
 * @param reader The reader. */
FCOVCP_API size_t fcovcp_reader_channel_count(const fcovcp_reader *reader);
/** A channel's label. No two are the same, and one that the file does not give is a number.
 * @param reader The reader.
 * @param channel The channel, from 0. */
FCOVCP_API const char *fcovcp_reader_label(const fcovcp_reader *reader, size_t channel);
/** A channel's unit, such as "uV", or "" if the file does not give one.
 * @param reader The reader.
 * @param channel The channel, from 0. */
FCOVCP_API const char *fcovcp_reader_unit(const fcovcp_reader *reader, size_t channel);
/** A channel's samples a second, or 0 if neither the file nor the options tell. For curves it is
 * the points of one curve. The channels of an EDF file may have different rates.
 * @param reader The reader.
 * @param channel The channel, from 0. */
FCOVCP_API double fcovcp_reader_rate(const fcovcp_reader *reader, size_t channel);
/** The points of each curve if the input is curves, else 0. Curves come end to end, and their times
 * count curves. A .npy with three axes is curves unless the options give a rate.
 * @param reader The reader. */
FCOVCP_API size_t fcovcp_reader_curve_points(const fcovcp_reader *reader);
/** The seconds in each epoch if the file holds epochs or trials, 1 for curves, and otherwise 0.
 * @param reader The reader. */
FCOVCP_API double fcovcp_reader_epoch_length(const fcovcp_reader *reader);
/** @} */

/** @name Blocks
 * A block holds the same stretch of time for every channel, and has no gap inside it. The reader
 * chooses its length.
 * @{ */
/** Reads the next block. From a pipe it returns as soon as one sample of each channel has come.
 * @param reader The reader.
 * @return ::FCOVCP_OK, also at the end of the input, or a status listed at the top of this file.
 * After ::FCOVCP_ERROR_CANCELLED nothing is lost, and you may call it again. Any other failure is
 * repeated until fcovcp_reader_rewind(). */
FCOVCP_API fcovcp_status fcovcp_reader_next(fcovcp_reader *reader);
/** 1 if the last fcovcp_reader_next() found nothing more to read, else 0.
 * @param reader The reader. */
FCOVCP_API int fcovcp_reader_at_end(const fcovcp_reader *reader);
/** A channel's samples in the block.
 *
 * The channels lie one after another. So if all have the same rate, the pointer for channel 0 is
 * the whole block, with a frame stride of 1 and a channel stride of `count`.
 * @param reader The reader.
 * @param channel The channel, from 0.
 * @param[out] count The number of samples; may be NULL.
 * @return The samples, or NULL if there is no block. They belong to the reader, and last until it
 * reads on or is rewound. */
FCOVCP_API const double *fcovcp_reader_samples(const fcovcp_reader *reader, size_t channel,
                                               size_t *count);
/** The time of the block's first sample, in seconds from the recording's first, gaps included. Each
 * file begins where the one before ends. With no rate, times count samples.
 * @param reader The reader. */
FCOVCP_API double fcovcp_reader_time(const fcovcp_reader *reader);
/** 1 if a gap or a join lies just before the block, else 0. No epoch should span one.
 * @param reader The reader. */
FCOVCP_API int fcovcp_reader_after_gap(const fcovcp_reader *reader);
/** The share of the input that has been read, from 0 to 1. It stays 0 for a pipe.
 * @param reader The reader. */
FCOVCP_API double fcovcp_reader_fraction(const fcovcp_reader *reader);
/** Goes back to before the first block.
 * @param reader The reader.
 * @return ::FCOVCP_OK, or ::FCOVCP_ERROR_STATE for a pipe that has been read from. */
FCOVCP_API fcovcp_status fcovcp_reader_rewind(fcovcp_reader *reader);
/** @} */

/** @name Annotations and notes
 * Annotations are the file's events, markers and comments. Notes say what the reader assumed or
 * left out. Both lists grow as the input is read, and reading it again adds nothing twice. Their
 * text lasts as long as the reader.
 * @{ */
/** The number of annotations so far.
 * @param reader The reader. */
FCOVCP_API size_t fcovcp_reader_annotation_count(const fcovcp_reader *reader);
/** When an annotation begins, on the clock of fcovcp_reader_time().
 * @param reader The reader.
 * @param index The annotation, from 0. */
FCOVCP_API double fcovcp_reader_annotation_onset(const fcovcp_reader *reader, size_t index);
/** How many seconds an annotation lasts, or 0 for a moment.
 * @param reader The reader.
 * @param index The annotation, from 0. */
FCOVCP_API double fcovcp_reader_annotation_duration(const fcovcp_reader *reader, size_t index);
/** The text of an annotation.
 * @param reader The reader.
 * @param index The annotation, from 0. */
FCOVCP_API const char *fcovcp_reader_annotation_text(const fcovcp_reader *reader, size_t index);
/** The number of notes so far.
 * @param reader The reader. */
FCOVCP_API size_t fcovcp_reader_note_count(const fcovcp_reader *reader);
/** A note: one sentence for the user, which begins with the file's name.
 * @param reader The reader.
 * @param index The note, from 0. */
FCOVCP_API const char *fcovcp_reader_note(const fcovcp_reader *reader, size_t index);
/** @} */

FCOVCP_END_DECLS

#endif
