/* The values of the head's rows, column by column, and what they show. */
#ifndef FCP_IO_FORMATS_TEXT_SURVEY_H
#define FCP_IO_FORMATS_TEXT_SURVEY_H

#include "core/memory.h"
#include "io/formats/text/table.h"

typedef struct {
    size_t kinds[FCP_VALUE_KINDS];
    size_t empty_cells;
    /* Rows whose cell is written otherwise than the one above, and a hash of the latest. */
    size_t changes;
    uint64_t latest;
    /* Pairs of numbers in neighbouring rows, and those of them that rise, fall, and rise by 1. */
    size_t steps;
    size_t rises;
    size_t falls;
    size_t unit_steps;
    int is_whole;
    double least;
    double least_but_zero;
    double most;
} fcp_column_facts;

typedef struct {
    /* Column i has its values at values[i * room]; NaN stands for any that is no number. */
    double *values;
    size_t room;
    size_t rows;
    fcp_column_facts *facts;
} fcp_survey;

/* The survey's memory comes from `scratch`. */
fcovcp_status fcp_table_survey(fcp_text_table *table, fcp_arena *scratch, fcp_survey *survey);

static inline double *fcp_survey_values(const fcp_survey *survey, size_t column) {
    return column == FCP_NO_COLUMN ? NULL : survey->values + column * survey->room;
}

static inline int fcp_holds_text(const fcp_column_facts *facts) {
    return facts->kinds[FCP_VALUE_TEXT] >
           facts->kinds[FCP_VALUE_NUMBER] + facts->kinds[FCP_VALUE_STAMP];
}

int fcp_label_is_time(fcp_span label);
int fcp_label_is_index(fcp_span label);

/* If the rows hold one value each of several channels, sets the table's reshaping to give a row for
 * each time. */
fcovcp_status fcp_table_find_long_form(fcp_text_table *table, const fcp_survey *survey);

/* Gives the columns their roles. */
fcovcp_status fcp_table_find_roles(fcp_text_table *table, const fcp_survey *survey);

/* Decides which rows are no samples, and takes them out of the survey's values. */
void fcp_table_find_surplus(fcp_text_table *table, fcp_survey *survey);

/* Measures the time and index columns, and sets the rate. */
fcovcp_status fcp_table_find_rate(fcp_text_table *table, const fcp_survey *survey);

#endif
