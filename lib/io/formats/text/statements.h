/* What comments and titles say, such as "%Sample Rate = 250 Hz". */
#ifndef FCP_IO_FORMATS_TEXT_STATEMENTS_H
#define FCP_IO_FORMATS_TEXT_STATEMENTS_H

#include "io/text/span.h"

/* Each member is 0 until a line states it. */
typedef struct {
    double rate;
    /* Whether the rate is one over a stated interval, which may have been rounded. */
    int is_from_interval;
    /* How clearly the rate was stated. If this is not 0 and the rate is, the clearest statements
     * disagree or can be read in two ways. */
    int weight;
    size_t channels;
    /* What follows a word such as "labels:". It lasts as long as the line does. */
    fcp_span labels;
} fcp_statements;

/* Reads what `line` states, and says whether it states anything. */
int fcp_statement_read(fcp_span line, fcp_statements *stated);

/* Seconds for each unit that `text` names in one of its words, or 0 if it names none. */
double fcp_time_unit_in(fcp_span text);

#endif
