/** @file
 * From an open recording to its timeline, and from events to text, CSV, JSON or a page.
 *
 * Output is UTF-8 with a decimal point in every locale, and a label is never read as markup or as a
 * formula.
 *
 * @code
 * fcovcp_reader_scan(reader, options, &events);
 * fcovcp_report_create(options, &report);
 * fcovcp_report_add_reader(report, reader);
 * fcovcp_report_save_events(report, events, FCOVCP_FORMAT_HTML, "night.html");
 * @endcode
 */
#ifndef FCOVCP_IO_EVENTS_H
#define FCOVCP_IO_EVENTS_H

#include <fcovcp/io/report.h>
#include <fcovcp/scan.h>

FCOVCP_BEGIN_DECLS

/** Scans all channels of a recording, as fcovcp_scan() does.
 *
 * The input is read once, from its start to the options' end time, so it may be a pipe. Only a
 * ::fcovcp_scanner's compact form of it is kept. Joined files, gaps and mixed rates need nothing
 * more, and input that is cut into epochs already keeps them. The progress callback sees one run
 * from 0 to 1.
 * @param reader The recording. Afterwards it holds the annotations and notes of what was read.
 * @param options How to scan, or NULL for the defaults.
 * @param[out] events What was found; free it with fcovcp_events_destroy().
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT if the rate is unknown; or a status of
 * fcovcp_reader_next() or fcovcp_scanner_run(). */
FCOVCP_API fcovcp_status fcovcp_reader_scan(fcovcp_reader *reader, const fcovcp_options *options,
                                            fcovcp_events **events);

/** @name Writing a timeline
 * These are fcovcp_report_print(), fcovcp_report_save() and fcovcp_report_write() for events.
 * - ::FCOVCP_FORMAT_BRIEF: a sentence for each event, up to the 12 clearest, and one for bursts.
 * - ::FCOVCP_FORMAT_TABLE: every event, with its intervals and p-value, and every burst.
 * - ::FCOVCP_FORMAT_WARNINGS: the reader's notes and the scan's warnings.
 * - ::FCOVCP_FORMAT_CSV: a row for each event.
 * - ::FCOVCP_FORMAT_JSON: the version, the settings, the events, the bursts and the warnings.
 * - ::FCOVCP_FORMAT_HTML: one page, which needs no other file.
 *
 * All return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT, also for any other format;
 * ::FCOVCP_ERROR_MEMORY; ::FCOVCP_ERROR_CANCELLED if the report's progress callback says so;
 * ::FCOVCP_ERROR_FILE if any byte could not be written; or what `write` returned.
 * @{ */
/** Writes a timeline to an open file, and flushes it.
 * @param report The settings, inputs and annotations of the scan.
 * @param events What it found.
 * @param format How to write it.
 * @param file An open file, which the caller closes. On Windows it must come from the C runtime
 * that the library uses; the next two functions have no such condition. */
FCOVCP_API fcovcp_status fcovcp_report_print_events(const fcovcp_report *report,
                                                    const fcovcp_events *events,
                                                    fcovcp_format format, FILE *file);
/** Writes a timeline to a path. An earlier file there is replaced only once the new one is whole.
 * @param report The settings, inputs and annotations of the scan.
 * @param events What it found.
 * @param format How to write it.
 * @param path Where to write it. */
FCOVCP_API fcovcp_status fcovcp_report_save_events(const fcovcp_report *report,
                                                   const fcovcp_events *events,
                                                   fcovcp_format format, const char *path);
/** Gives a timeline to a callback, for a host that shows or sends it itself.
 * @param report The settings, inputs and annotations of the scan.
 * @param events What it found.
 * @param format How to write it.
 * @param write Called once, or not at all if there is nothing to write.
 * @param context Passed to `write`; may be NULL. */
FCOVCP_API fcovcp_status fcovcp_report_write_events(const fcovcp_report *report,
                                                    const fcovcp_events *events,
                                                    fcovcp_format format, fcovcp_write_fn write,
                                                    void *context);
/** @} */

/** @name Writing one event
 * For a watcher's alarms as they come, or for a host that lists a scan's events itself. The format
 * is ::FCOVCP_FORMAT_TABLE for a sentence, or ::FCOVCP_FORMAT_JSON for an object on one line.
 *
 * Both return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY, ::FCOVCP_ERROR_FILE, or
 * what `write` returned.
 * @{ */
/** Writes one line to an open file, and flushes it.
 * @param event An event, a burst, or a lead that fell off or came back.
 * @param events The list that it belongs to, which has the names of its channels and bands.
 * @param format How to write it.
 * @param file As for fcovcp_report_print_events(). */
FCOVCP_API fcovcp_status fcovcp_event_print(const fcovcp_event *event, const fcovcp_events *events,
                                            fcovcp_format format, FILE *file);
/** Gives that line to a callback.
 * @param event An event, a burst, or a lead that fell off or came back.
 * @param events The list that it belongs to.
 * @param format How to write it.
 * @param write Called once.
 * @param context Passed to `write`; may be NULL. */
FCOVCP_API fcovcp_status fcovcp_event_write(const fcovcp_event *event, const fcovcp_events *events,
                                            fcovcp_format format, fcovcp_write_fn write,
                                            void *context);
/** @} */

FCOVCP_END_DECLS

#endif
