/* Text in aligned columns: measure every row, then print the titles and the rows. */
#ifndef FCP_IO_REPORT_COLUMNS_H
#define FCP_IO_REPORT_COLUMNS_H

#include "io/settings/number.h"

#include <stdio.h>

enum {
    FCP_MOST_COLUMNS = 10,
    /* What a table for a screen should stay within. */
    FCP_SCREEN_WIDTH = 100
};

/* A cell is its `borrowed` text, or else its `own`. */
typedef struct {
    const char *borrowed[FCP_MOST_COLUMNS];
    fcp_phrase own[FCP_MOST_COLUMNS];
} fcp_text_row;

typedef struct {
    /* Bit c is set if column c is aligned to the right. */
    unsigned right;
    /* Bit c is set if one space, and not two, stands before column c. */
    unsigned close;
    /* A column in which no row has anything stays 0, and is left out with its title. */
    size_t widths[FCP_MOST_COLUMNS];
} fcp_text_table;

void fcp_measure_row(fcp_text_table *table, const fcp_text_row *row);

/* Comes after all rows were measured, and before they are printed. */
void fcp_print_titles(FILE *stream, fcp_text_table *table, fcp_text_row titles);

/* Prints the first `count` cells, with no end of line. Returns the spaces that would lead to the
 * next column. */
size_t fcp_print_cells(FILE *stream, const fcp_text_table *table, const fcp_text_row *row,
                       size_t count);

void fcp_print_row(FILE *stream, const fcp_text_table *table, const fcp_text_row *row);

/* As many of `count` names as fit in `width` columns, and at least one: "T3, T5 +12". */
fcp_phrase fcp_name_list(const char *const *names, size_t count, size_t width);

/* A p-value to four places, or with an exponent. */
fcp_phrase fcp_p_text(double p);

#endif
