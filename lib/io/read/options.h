#ifndef FCP_IO_READ_OPTIONS_H
#define FCP_IO_READ_OPTIONS_H

#include <fcovcp/io/reader.h>

/* What a format needs to know to open a file. */
typedef struct {
    double rate;
    int curves;
    fcovcp_sample_type raw_type;
    size_t raw_channels;
} fcp_read_settings;

struct fcovcp_reader_options {
    fcp_read_settings settings;
    char **names;
    size_t name_count;
    size_t name_capacity;
};

#endif
