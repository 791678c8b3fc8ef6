/** @file
 * Writing samples as .npy or CSV, a block at a time.
 */
#ifndef FCOVCP_IO_FRAMES_H
#define FCOVCP_IO_FRAMES_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Supplies the samples that fcovcp_frames_save() writes. A frame is one sample of each channel.
 * @param context What was given to fcovcp_frames_save().
 * @param count The number of frames that are wanted next.
 * @param[out] frames Room for them, one frame after another. It is the library's, and lasts for
 * this call.
 * @return ::FCOVCP_OK. Any other status ends the saving, which then returns it. */
typedef fcovcp_status (*fcovcp_frames_fn)(void *context, size_t count, double *frames);

/** Saves a recording that need not fit in memory. An earlier file at `path` is replaced only once
 * the new one is whole.
 * @param source Called for one block of frames after another, on the calling thread.
 * @param context Passed to `source`; may be NULL.
 * @param type The precision in the file: ::FCOVCP_SAMPLE_DOUBLE or ::FCOVCP_SAMPLE_FLOAT.
 * @param count The number of frames in all.
 * @param channels The samples in a frame; at least 1.
 * @param rate Frames a second, which gives CSV a header and a column of times; or 0 for the samples
 * alone. A .npy file has no place for it.
 * @param path In UTF-8. One that ends in ".npy" gets that format, and any other gets CSV.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT for a NULL `source` or `path`, or a bad type, rate
 * or number of channels; ::FCOVCP_ERROR_TOO_LARGE for too many frames, or a sample that is too
 * large for a float; ::FCOVCP_ERROR_FILE; ::FCOVCP_ERROR_MEMORY; or the status of `source`. */
FCOVCP_API fcovcp_status fcovcp_frames_save(fcovcp_frames_fn source, void *context,
                                            fcovcp_sample_type type, size_t count, size_t channels,
                                            double rate, const char *path);

FCOVCP_END_DECLS

#endif
