/** @file
 * From an open recording to results, in one call.
 */
#ifndef FCOVCP_IO_ANALYSE_H
#define FCOVCP_IO_ANALYSE_H

#include <fcovcp/io/reader.h>
#include <fcovcp/options.h>
#include <fcovcp/results.h>

FCOVCP_BEGIN_DECLS

/** Tests each channel of `reader` from its start, as fcovcp_detect() does.
 *
 * Channels are taken in groups whose coefficients need about 64 MB, and the files are read once for
 * each group, and once more for the cube root; very long groups get fewer threads, to bound the
 * memory. A joint test and a pipe take all channels at once, and a pipe cannot have the cube root.
 * Reading stops after the options' end time, except for the cube root's median. Input that is cut
 * into epochs already keeps them, whatever the options' epoch length. The progress callback sees
 * one run from 0 to 1. Afterwards the reader holds the annotations and notes of what was read.
 */
FCOVCP_API fcovcp_status fcovcp_reader_analyse(fcovcp_reader *reader, const fcovcp_options *options,
                                               fcovcp_results **results);

FCOVCP_END_DECLS

#endif
