/** @file
 * Writing results: as a table for people, as CSV or JSON for programs, and as an HTML page.
 *
 * A report holds what the results do not: the options, the input's names, units and annotations.
 * Output is UTF-8 with a decimal point in every locale, and a label is never read as markup or as a
 * formula. The options' progress callback is called for each result, and may cancel.
 *
 * @code
 * fcovcp_report_create(options, &report);
 * fcovcp_report_save(report, results, FCOVCP_FORMAT_HTML, "report.html");
 * @endcode
 */
#ifndef FCOVCP_IO_REPORT_H
#define FCOVCP_IO_REPORT_H

#include <fcovcp/io/reader.h>
#include <fcovcp/options.h>
#include <fcovcp/results.h>
#include <stdio.h>

FCOVCP_BEGIN_DECLS

/** What is known about a run besides its results. */
typedef struct fcovcp_report fcovcp_report;

/** What is written of results. io/events.h says what each format holds for a scan. */
typedef enum fcovcp_format {
    /** An aligned table of every result, and then the verdict. */
    FCOVCP_FORMAT_TABLE = 0,
    /** The reader's notes, and a line for each kind of warning that some result has. */
    FCOVCP_FORMAT_WARNINGS = 1,
    /** CSV with a row for each result, or for each of its several changes. */
    FCOVCP_FORMAT_CSV = 2,
    /** JSON with the version, the settings and every result. */
    FCOVCP_FORMAT_JSON = 3,
    /** One HTML page that needs no other file. It draws the paths and surfaces that were kept. */
    FCOVCP_FORMAT_HTML = 4,
    /** JSON with the surfaces and eigenfunctions that were kept. */
    FCOVCP_FORMAT_SURFACES = 5,
    /** CSV with fcovcp_change_error_law() for each change. */
    FCOVCP_FORMAT_ERROR_LAW = 6,
    /** The verdict, and then a row for each time at which significant changes lie: at most 12 rows,
     * so that it fits a screen. */
    FCOVCP_FORMAT_BRIEF = 7,
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_FORMAT_MAX_ENUM = 0x7FFFFFFF
} fcovcp_format;

/** Receives output in place of a file.
 * @param context The pointer that was passed with the callback.
 * @param text The whole output, as UTF-8 followed by a NUL. It lasts until the callback returns.
 * @param size Its length in bytes without the NUL, at least 1.
 * @return ::FCOVCP_OK, or a status for the call that is writing to fail with. */
typedef fcovcp_status (*fcovcp_write_fn)(void *context, const char *text, size_t size);

/** @name Creating and freeing
 * @{ */
/** Creates a report.
 * @param options The options that the results were, or will be, computed with; NULL for the
 * defaults. They are copied, and written out as the settings of the run.
 * @param[out] report The new report, which the caller frees with fcovcp_report_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_report_create(const fcovcp_options *options,
                                              fcovcp_report **report);
/** Frees a report.
 * @param report The report, or NULL. */
FCOVCP_API void fcovcp_report_destroy(fcovcp_report *report);
/** @} */

/** @name Describing the run
 * All of these are optional. Each copies its arguments, and returns ::FCOVCP_OK,
 * ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY.
 * @{ */
/** Names an input file, for the page's title and for the command that repeats the run.
 * @param report The report.
 * @param path The file's path, which is not opened. */
FCOVCP_API fcovcp_status fcovcp_report_add_input(fcovcp_report *report, const char *path);
/** Records a setting that the options do not hold, for the settings and the repeat command.
 * @param report The report.
 * @param name The command's flag without its dashes, such as "rate" or "channels".
 * @param text The value, or NULL for a flag that takes none. */
FCOVCP_API fcovcp_status fcovcp_report_add_setting(fcovcp_report *report, const char *name,
                                                   const char *text);
/** Marks an event on the page's time axis.
 * @param report The report.
 * @param onset When it begins, in seconds.
 * @param duration How long it lasts, in seconds; 0 for a moment.
 * @param text Its label. */
FCOVCP_API fcovcp_status fcovcp_report_add_annotation(fcovcp_report *report, double onset,
                                                      double duration, const char *text);
/** Copies a reader's units, annotations and notes, and whether it gave curves.
 * @param report The report.
 * @param reader A reader that has been read to its end. The caller may then destroy it. */
FCOVCP_API fcovcp_status fcovcp_report_add_reader(fcovcp_report *report,
                                                  const fcovcp_reader *reader);
/** Sets where ::FCOVCP_FORMAT_SURFACES evaluates the surfaces. The default is 0, 1/50, ..., 49/50.
 * @param report The report.
 * @param times Times within an epoch, each from 0 to 1.
 * @param count Their number, from 1 to 8192. */
FCOVCP_API fcovcp_status fcovcp_report_set_surface_times(fcovcp_report *report, const double *times,
                                                         size_t count);
/** Sets the largest error that ::FCOVCP_FORMAT_ERROR_LAW lists.
 * @param report The report.
 * @param epochs At most 1,000,000. The default, 0, is twice the width of the change's interval, but
 * at least 20 and at most the number of epochs. */
FCOVCP_API fcovcp_status fcovcp_report_set_reach(fcovcp_report *report, size_t epochs);
/** @} */

/** @name Writing
 * All return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY,
 * ::FCOVCP_ERROR_CANCELLED, ::FCOVCP_ERROR_FILE if any byte could not be written, or
 * ::FCOVCP_ERROR_STATE if the format needs surfaces or intervals that were not kept.
 * @{ */
/** Writes results to an open file, and flushes it.
 * @param report The report.
 * @param results What to write.
 * @param format How to write it.
 * @param file An open file, which the caller closes. On Windows it must come from the C runtime
 * that the library uses; the next two functions have no such condition. */
FCOVCP_API fcovcp_status fcovcp_report_print(const fcovcp_report *report,
                                             const fcovcp_results *results, fcovcp_format format,
                                             FILE *file);
/** Writes results to a path. An earlier file there is replaced only once the new one is whole.
 * @param report The report.
 * @param results What to write.
 * @param format How to write it.
 * @param path Where to write it. */
FCOVCP_API fcovcp_status fcovcp_report_save(const fcovcp_report *report,
                                            const fcovcp_results *results, fcovcp_format format,
                                            const char *path);
/** Gives results to a callback, for a host that shows or sends them itself.
 * @param report The report.
 * @param results What to write.
 * @param format How to write it.
 * @param write Called once, or not at all if there is nothing to write.
 * @param context Passed to `write`; may be NULL. */
FCOVCP_API fcovcp_status fcovcp_report_write(const fcovcp_report *report,
                                             const fcovcp_results *results, fcovcp_format format,
                                             fcovcp_write_fn write, void *context);
/** Checks, before a long analysis, that its output can be saved. It leaves no file behind.
 * @param path Where the output is to go.
 * @param inputs The paths of the files that the analysis reads; may be NULL if `count` is 0.
 * @param count The number of `inputs`.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_ARGUMENT if `path` is one of the inputs, under whatever name;
 * ::FCOVCP_ERROR_FILE if it cannot be written. */
FCOVCP_API fcovcp_status fcovcp_check_output_path(const char *path, const char *const *inputs,
                                                  size_t count);
/** @} */

FCOVCP_END_DECLS

#endif
