/* What a cell holds. */
#ifndef FCP_IO_TEXT_VALUE_H
#define FCP_IO_TEXT_VALUE_H

#include "io/text/span.h"

typedef enum {
    FCP_VALUE_NUMBER,
    /* Empty, or a word for "no value"; the value is NaN. */
    FCP_VALUE_MISSING,
    /* A time of day, perhaps with a date; the value is in seconds. */
    FCP_VALUE_STAMP,
    FCP_VALUE_TEXT,
    FCP_VALUE_KINDS
} fcp_value_kind;

/* Reads a cell as spreadsheets write numbers: the decimal `mark` is '.' or ',', the other of the
 * two may part thousands, and a negative number may be in brackets. */
fcp_value_kind fcp_value_read(fcp_span cell, char mark, double *value);

/* The same with whichever mark makes it a number. */
fcp_value_kind fcp_value_guess(fcp_span cell, double *value);

int fcp_value_is_missing(fcp_span cell);

/* Reads [date] [hours:]minutes:seconds [AM|PM] [zone]. Only a date that begins with its year
 * counts, since 01/02/2024 can be either of two days; the zone is ignored. */
int fcp_stamp_read(fcp_span cell, double *seconds);

#endif
