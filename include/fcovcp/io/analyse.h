/** @file
 * From an open recording to results, in one call.
 */
#ifndef FCOVCP_IO_ANALYSE_H
#define FCOVCP_IO_ANALYSE_H

#include <fcovcp/io/reader.h>
#include <fcovcp/options.h>
#include <fcovcp/results.h>

FCOVCP_BEGIN_DECLS

/** Tests each channel of a recording for a change, as fcovcp_detect() does for samples in memory.
 *
 * The recording is read from its start, and need not fit in memory. Channels are taken in groups
 * whose coefficients need about 64 MB, and the files are read once for each group. A joint test
 * takes all channels at once, and a long one takes its default bands one at a time. A pipe is read
 * once, with all channels and bands. Very long series get fewer threads, to bound the memory.
 *
 * Reading stops after the options' end time. The cube root needs the median of the whole channel,
 * so it reads the files once more and cannot take a pipe. A file that holds epochs or trials keeps
 * them, whatever the options' epoch length. The progress callback sees one run from 0 to 1.
 * @param reader The recording. Afterwards it holds the annotations and notes of what was read.
 * @param options How to test, or NULL for the defaults.
 * @param[out] results One for each channel and band; free it with fcovcp_results_destroy(). A
 * channel that cannot be tested has its error in its own results.
 * @return ::FCOVCP_OK if there is at least one answer, and otherwise the first result's error;
 * ::FCOVCP_ERROR_ARGUMENT if the rate is not known, or for the cube root of a pipe;
 * ::FCOVCP_ERROR_STATE for a pipe that has been read from; or a status of fcovcp_reader_next() or
 * fcovcp_detect(). */
FCOVCP_API fcovcp_status fcovcp_reader_analyse(fcovcp_reader *reader, const fcovcp_options *options,
                                               fcovcp_results **results);

FCOVCP_END_DECLS

#endif
