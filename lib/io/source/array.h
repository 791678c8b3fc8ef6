/* A binary array of rows x channels x points, for the formats that store one. In a plain recording
 * a row is a frame, with one point for each channel; otherwise it is an epoch. */
#ifndef FCP_IO_SOURCE_ARRAY_H
#define FCP_IO_SOURCE_ARRAY_H

#include "io/source/element.h"
#include "io/source/source.h"

/* For frames that go on until the input ends. */
#define FCP_ROWS_UNKNOWN UINT64_MAX

typedef struct {
    const fcp_element *element;
    /* Whether its byte order is not the machine's; see fcp_is_big_endian(). */
    int swapped;
    /* Whether the row is the fastest index and the point the slowest, and not the reverse: all of
     * one channel comes before the next. The rows must then be known. */
    int fortran_order;
    uint64_t rows;
    size_t channels;
    size_t points;
    int has_epochs;
} fcp_array_layout;

typedef struct {
    fcp_array_layout layout;
    fcp_bytes *bytes;
    uint64_t first_byte;
    size_t row_bytes;
    double rows_per_second;
    uint64_t rows_read;
    /* The first row after the last gap, and its time. */
    uint64_t stretch_row;
    double stretch_time;
    int after_gap;
} fcp_array;

/* Prepares to read an array from where `bytes` now stand, checks it against the file's size, and
 * sets the source's duration. The channels have been added, with one rate; the `place` of each is
 * its index in the array. */
fcovcp_status fcp_array_begin(fcp_file_source *source, fcp_array *array, fcp_bytes *bytes,
                              fcp_array_layout layout);

/* Reads the next block, which stops short of row `end` (FCP_ROWS_UNKNOWN for no such bound). */
fcovcp_status fcp_array_read(fcp_file_source *source, fcp_array *array, uint64_t end,
                             fcp_block *block);

/* Turns a block's stored numbers into values. fcp_array_read() does this itself. */
void fcp_apply_gains(const fcp_file_source *source, fcp_block *block);

/* The time of the next row. */
double fcp_array_time(const fcp_array *array);

/* Puts a gap of `seconds`, which may be 0, before the next row. */
void fcp_array_mark_gap(fcp_array *array, double seconds);

/* The operations of a format that is one array with no labels, and whose state is an fcp_array.
 * With the curves setting, the channels of a plain recording become the points of one channel. */
fcovcp_status fcp_array_open_bare(fcp_file_source *source, fcp_array_layout layout);
fcovcp_status fcp_array_read_bare(fcp_file_source *source, fcp_block *block);

#endif
