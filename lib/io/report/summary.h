/* Results in words, the same in every format. */
#ifndef FCP_IO_REPORT_SUMMARY_H
#define FCP_IO_REPORT_SUMMARY_H

#include "io/report/report.h"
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

/* Such as "power x4.1" or "phase or coupling". */
fcp_phrase fcp_change_nature(const fcovcp_change *change);

/* A time, to a hundredth of an epoch at least. */
fcp_phrase fcp_time_text(const fcovcp_result *result, double time);

/* A word for a kind of warning. */
const char *fcp_warning_word(fcovcp_warning warning);

/* Writes the closing sentence to `sentence`, which holds FCP_SENTENCE_SIZE bytes. */
fcovcp_status fcp_summarise(const fcp_document *document, char *sentence);

#endif
