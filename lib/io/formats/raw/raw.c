/* Bare frames, whose sample type and number of channels the user states. */
#include "io/source/array.h"

static fcovcp_status open_raw(fcp_file_source *source) {
    static const fcp_element TYPES[] = {[FCOVCP_SAMPLE_DOUBLE] = {'f', 8, NULL},
                                        [FCOVCP_SAMPLE_FLOAT] = {'f', 4, NULL},
                                        [FCOVCP_SAMPLE_INT16] = {'i', 2, NULL},
                                        [FCOVCP_SAMPLE_INT32] = {'i', 4, NULL}};
    const fcp_element *type = &TYPES[source->settings->raw_type];
    return fcp_array_open_bare(
        source, (fcp_array_layout){.element = fcp_element_find(type->kind, type->size),
                                   .rows = FCP_ROWS_UNKNOWN,
                                   .channels = source->settings->raw_channels,
                                   .points = 1});
}

const fcp_format fcp_raw_format = {
    .open = open_raw,
    .read = fcp_array_read_bare,
    .state_size = sizeof(fcp_array),
    .takes_curves = 1,
};
