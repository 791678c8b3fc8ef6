/* Results in words, the same in every format. */
#ifndef FCP_IO_REPORT_SUMMARY_H
#define FCP_IO_REPORT_SUMMARY_H

#include "io/report/document.h"
#include "io/settings/number.h"

enum {
    FCP_SENTENCE_SIZE = 320
};

/* The changes to show: those found, or else the one best estimate. A failed result has one row,
 * whose change is NULL. */
size_t fcp_row_count(const fcovcp_result *result);
const fcovcp_change *fcp_row_change(const fcovcp_result *result, size_t row);

/* The variance over all frequencies, or NaN if the change has none. */
double fcp_total_power_before(const fcovcp_change *change);
double fcp_total_power_after(const fcovcp_change *change);

/* After over before. It is notable when it is far enough from 1 to be called a change in power. */
double fcp_power_ratio(const fcovcp_change *change);
int fcp_ratio_is_notable(double ratio);

/* Such as "x4.1". */
fcp_phrase fcp_ratio_text(double ratio);

/* Such as "power x4.1" or "phase or coupling". */
fcp_phrase fcp_change_nature(const fcovcp_change *change);

/* A time, to a hundredth of an epoch at least. */
fcp_phrase fcp_time_text(const fcovcp_result *result, double time);

/* Writes the times of the interval's `ends`, or returns 0 if intervals were switched off. */
int fcp_interval_times(const fcovcp_result *result, const fcovcp_change *change, double ends[2]);
fcp_phrase fcp_interval_text(const fcovcp_result *result, const double ends[2]);

/* The titles of the columns of times and of intervals. */
fcp_phrase fcp_time_title(const fcovcp_report *report);
fcp_phrase fcp_interval_title(const fcovcp_report *report);

/* Prints the line "Cz [alpha] and 3 more: `text`". */
void fcp_print_remark(FILE *stream, const fcovcp_result *result, size_t others, const char *text);

/* A word for a kind of warning. */
const char *fcp_warning_word(fcovcp_warning warning);

/* Writes the verdict to `sentence`, which holds FCP_SENTENCE_SIZE bytes. */
fcovcp_status fcp_summarise(const fcp_document *document, char *sentence);

#endif
