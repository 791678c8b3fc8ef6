/* The table of formats. A new format is a folder beside this file, and a row in table.c. */
#ifndef FCP_IO_FORMATS_TABLE_H
#define FCP_IO_FORMATS_TABLE_H

#include "io/source/source.h"

/* Lists are parted by '|', and any member but `name` may be left out. */
typedef struct {
    /* It follows "it is" in a message. */
    const char *name;
    /* NULL for a format that is not read, or whose library was left out of the build. */
    const fcp_format *format;
    /* What such a file may begin with. */
    const char *signatures;
    /* Endings that tell the format when no signature has. */
    const char *endings;
    /* The ending of the file that is looked for in a folder, and beside a data file. */
    const char *header;
    /* Such files hold anything, so a folder gives one only if it has no recording of any kind. */
    int is_last_in_folder;
    /* The endings of its data files, which have the name of their header otherwise. */
    const char *data;
    /* With no `format`: how to convert the file, or which package the build needs. */
    const char *advice;
} fcp_format_row;

/* In the order in which they are tried; a row with no name ends them. */
extern const fcp_format_row FCP_FORMATS[];

/* The format that the user states, and the one for whatever no row claims. */
extern const fcp_format_row FCP_RAW_ROW;
extern const fcp_format_row FCP_TEXT_ROW;

#endif
