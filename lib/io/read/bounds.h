/* What the readers refuse. docs/formats.md lists the same figures. */
#ifndef FCP_IO_READ_BOUNDS_H
#define FCP_IO_READ_BOUNDS_H

enum {
    FCP_MAX_CHANNELS = 10000,
    FCP_MAX_COLUMNS = 1 << 18,
    FCP_MAX_LINE_BYTES = 1 << 23,
    FCP_MAX_TEXT_HEAD_BYTES = 1 << 23,
    FCP_MAX_NPY_HEADER_BYTES = 1 << 16,
    /* In one EDF record, or in one epoch of an array, all channels counted. */
    FCP_MAX_RECORD_SAMPLES = 1 << 23,
    FCP_MAX_LABEL_BYTES = 1024,
    FCP_MAX_ANNOTATIONS = 200000,
    FCP_MAX_NOTES = 100
};

#endif
