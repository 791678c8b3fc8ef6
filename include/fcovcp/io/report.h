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

/** The circumstances of an analysis. */
typedef struct fcovcp_report fcovcp_report;

/** What is written. */
typedef enum fcovcp_format {
    FCOVCP_FORMAT_TABLE = 0,    /**< An aligned table and a closing sentence. */
    FCOVCP_FORMAT_WARNINGS = 1, /**< The reader's notes, and the warnings grouped by kind. */
    FCOVCP_FORMAT_CSV = 2,      /**< A row for each result, or for each of its several changes. */
    FCOVCP_FORMAT_JSON = 3,     /**< The version, the settings and every result. */
    FCOVCP_FORMAT_HTML = 4,     /**< One page, which draws the paths and surfaces that were kept. */
    FCOVCP_FORMAT_SURFACES = 5, /**< JSON: the surfaces and eigenfunctions that were kept. */
    FCOVCP_FORMAT_ERROR_LAW = 6, /**< CSV: fcovcp_change_error_law() for each change. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_FORMAT_MAX_ENUM = 0x7FFFFFFF
} fcovcp_format;

/** @name The handle
 * @{ */
/** Makes a report for results that come from `options`. It states them as the settings of the run,
 * so they must be those of the detector and of its dataset. */
FCOVCP_API fcovcp_status fcovcp_report_create(const fcovcp_options *options,
                                              fcovcp_report **report);
/** Ends a report. */
FCOVCP_API void fcovcp_report_destroy(fcovcp_report *report);
/** @} */

/** @name Describing the run
 * @{ */
/** Names an input file, for the page and for the command that repeats the run. */
FCOVCP_API fcovcp_status fcovcp_report_add_input(fcovcp_report *report, const char *path);
/** Records a setting that the options do not hold, such as "rate" or "channels". A NULL `text` is a
 * switch. */
FCOVCP_API fcovcp_status fcovcp_report_add_setting(fcovcp_report *report, const char *name,
                                                   const char *text);
/** Marks an event on the time axis, from `onset` for `duration` seconds (may be 0). */
FCOVCP_API fcovcp_status fcovcp_report_add_annotation(fcovcp_report *report, double onset,
                                                      double duration, const char *text);
/** Takes the units, annotations and notes of a `reader` that has been read, and whether it gave
 * curves. */
FCOVCP_API fcovcp_status fcovcp_report_add_reader(fcovcp_report *report,
                                                  const fcovcp_reader *reader);
/** The `count` `times` in [0, 1] at which ::FCOVCP_FORMAT_SURFACES gives values (j / 50). */
FCOVCP_API fcovcp_status fcovcp_report_set_surface_times(fcovcp_report *report, const double *times,
                                                         size_t count);
/** The largest error in ::FCOVCP_FORMAT_ERROR_LAW, in epochs (0: twice the width of the change's
 * interval, at least 20, and at most the number of epochs). */
FCOVCP_API fcovcp_status fcovcp_report_set_reach(fcovcp_report *report, size_t epochs);
/** @} */

/** @name Writing
 * @{ */
/** Writes `results` to `file` and flushes it. A lost byte is ::FCOVCP_ERROR_FILE. */
FCOVCP_API fcovcp_status fcovcp_report_print(const fcovcp_report *report,
                                             const fcovcp_results *results, fcovcp_format format,
                                             FILE *file);
/** Writes `results` to the file at `path`, which is replaced only once the new one is whole. */
FCOVCP_API fcovcp_status fcovcp_report_save(const fcovcp_report *report,
                                            const fcovcp_results *results, fcovcp_format format,
                                            const char *path);
/** @} */

FCOVCP_END_DECLS

#endif
