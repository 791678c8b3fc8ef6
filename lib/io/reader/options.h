#ifndef FCP_IO_READER_OPTIONS_H
#define FCP_IO_READER_OPTIONS_H

#include "io/source/source.h"

#include <fcovcp/io/reader.h>

struct fcovcp_reader_options {
    fcp_read_settings settings;
    char **names;
    size_t name_count;
    size_t name_capacity;
};

#endif
