/* What labels say about a channel, and the habits of the devices and programs that export tables
 * and EDF. A device is a row of the table in devices.c; the parsers name none. */
#ifndef FCP_IO_SOURCE_DEVICES_H
#define FCP_IO_SOURCE_DEVICES_H

#include "io/text/span.h"

#include <stdint.h>

/* Each text but `name` is a list of patterns for fcp_span_matches(), or NULL. */
typedef struct {
    const char *name;

    /* It is known by a line above the data, or by having a label of each of two kinds. */
    const char *banner;
    const char *telltales[2];
    /* Or by a table of this width with no header, which has a counter first and Unix times next to
     * last. */
    size_t bare_width;

    /* The labels of its only signals, or else of the channels that are none. */
    const char *signals;
    const char *extras;
    /* Columns that look like a clock, and are only a part of one. */
    const char *false_clocks;
    /* With no labels, its signals follow a counter. They are as many as the file states, or else
     * this many, halved until `trailing_columns` fit after them. */
    size_t unlabelled_signals;
    size_t trailing_columns;

    /* A row with a time and no other number is an event, even if it has no text. */
    int has_event_rows;
    /* Each sensor has rows of its own, in which the signals' cells are empty. */
    int has_sensor_rows;
    /* The line "N channels" is followed by a line with the label and one with the unit of each. */
    int lists_channels;
    /* The row under the labels gives the number of samples in each column. */
    int counts_samples;
    /* Rows of settings stand between the labels and the data, and again before each later run.
     * These are their first cells, and those of the rows with the labels and the units. */
    const char *settings;
    const char *labels_row;
    const char *units_row;
} fcp_device;

/* What has been seen of a file. It starts as {0}. */
typedef struct {
    /* A bit for each row of the table. */
    uint32_t known;
    uint32_t telltales[2];
} fcp_device_clues;

void fcp_device_see_line(fcp_device_clues *clues, fcp_span line);
void fcp_device_see_label(fcp_device_clues *clues, fcp_span label);
void fcp_device_see_bare_table(fcp_device_clues *clues, size_t width);

/* The first device that fits, or else one with no name and no habits. */
const fcp_device *fcp_device_of(const fcp_device_clues *clues);

/* Whether a label is that of the device's housekeeping, such as a battery or a motion sensor. */
int fcp_device_is_extra(const fcp_device *device, fcp_span label);

/* Whether a label says that its channel holds events or remarks. */
int fcp_label_is_marker(fcp_span label);

#endif
